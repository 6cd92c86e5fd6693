import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BuildError, packageFolder } from "./commands.mjs";

/** Compiled into the addon or bundled into the report's viewer, so that their own licence files are left behind. */
const embedded = ["node-addon-api", "three", "three-mesh-bvh", "@observablehq/plot"];

/** Serve only d3-dsv's command-line programs. */
const neverBundled = ["commander", "iconv-lite", "rw"];

/** The licences of the embedded packages and of all that they depend on, as one text. */
export function embeddedLicences() {
  const names = new Set(embedded);
  const sections = [];
  for (const name of names) {
    const folder = packageFolder(name);
    const file = folder && readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!folder || !file) throw new BuildError(`Found no licence for ${name}.`);
    sections.push(`${name}\n${"=".repeat(name.length)}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`);

    /** @type {unknown} */
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const { dependencies = {} } = /** @type {{ dependencies?: object }} */ (manifest);
    for (const dependency of Object.keys(dependencies)) {
      if (!neverBundled.includes(dependency)) names.add(dependency);
    }
  }
  return sections.join("\n\n");
}
