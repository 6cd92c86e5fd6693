// Bundles the report's viewer, with three.js and Observable Plot, into the script and style that every page embeds.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./build/commands.mjs";

/** Their licences ask that these notices go with every copy, and so with every page. */
const bundled = ["three", "three-mesh-bvh", "@observablehq/plot", "d3"];
const notices = bundled.map(
  (name) => `${name}\n\n${readFileSync(join(root, "node_modules", name, "LICENSE"), "utf8")}`,
);

await build({
  absWorkingDir: root,
  entryPoints: ["lib/report/viewer/main.ts", "lib/report/viewer/style.css"],
  outdir: "dist/report/viewer",
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  legalComments: "none",
  // A browser reads CR LF as LF, after which the script would no longer match the hash in the page's policy.
  footer: { js: `/*\n${notices.join("\n").replaceAll("\r", "")}*/` },
  logLevel: "warning",
});
