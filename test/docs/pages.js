import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const fence = /^```(\w*)\n(.*?)^```$/gms;

/** A Markdown file as its fenced blocks and the prose around them. `name` is its path from the root. */
export function readPage(name) {
  const text = readFileSync(join(root, name), "utf8").replaceAll("\r\n", "\n");
  const blocks = [...text.matchAll(fence)].map(({ 1: language, 2: code, index }) => ({
    place: `${name}:${text.slice(0, index).split("\n").length}`,
    language,
    code,
  }));
  return { name, blocks, prose: text.replace(fence, "") };
}

const topics = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));

export const pages = ["README.md", ...topics.map((name) => `docs/${name}`)].map(readPage);

export const blocksIn = (language) =>
  pages.flatMap(({ blocks }) => blocks).filter((block) => block.language === language);
