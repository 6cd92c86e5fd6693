import { InvalidArgumentError, Option } from "commander";

export interface ReportFlags {
  readonly report?: string;
}

/** With the name left out, as in `--report a.ply b.ply`, a page would otherwise replace the user's mesh. */
function parsePageName(text: string): string {
  if (!/\.html?(\.gz)?$/i.test(text)) throw new InvalidArgumentError("Expected a name that ends in .html.");
  return text;
}

export function reportOption(content: string): Option {
  return new Option("--report <file.html>", `write a page that shows ${content}`).argParser(parsePageName);
}
