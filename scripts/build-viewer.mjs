// Bundles the report's viewer, with three.js and Observable Plot, into the script and style that every page embeds.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./build/commands.mjs";
import { licencesOf } from "./build/licences.mjs";

const outdir = join(root, "dist/report/viewer");
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["lib/report/viewer/main.ts", "lib/report/viewer/style.css"],
  outdir,
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
});

// The licences ask to go with every copy, and so with every page. They come without CR, which a browser would drop,
// after which the script would no longer match the hash in the page's policy.
const bundled = Object.values(metafile.outputs)
  .flatMap((output) => Object.entries(output.inputs))
  .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
  .flatMap(([path]) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
const licences = licencesOf(new Set(bundled.sort()));
appendFileSync(join(outdir, "main.js"), `/*\n${licences}*/\n`);
writeFileSync(join(outdir, "LICENSES.txt"), licences);
