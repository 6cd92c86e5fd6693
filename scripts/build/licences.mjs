import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BuildError, packageFolder } from "./commands.mjs";

/**
 * The licences of packages whose code is compiled or bundled in, which leaves their own licence files behind.
 * @param {Iterable<string>} names
 */
export function licencesOf(names) {
  const sections = Array.from(names, (name) => {
    const folder = packageFolder(name);
    const file = folder && readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!folder || !file) throw new BuildError(`Found no licence for ${name}.`);
    return `${name}\n${"=".repeat(name.length)}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return sections.join("\n").replaceAll("\r", "");
}
