import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { nodePrefix, root, run } from "./commands.mjs";
import { licencesOf } from "./licences.mjs";

/** Makes prebuilds/<platform>-<arch>/: the addon, the libraries that it cannot count on, and their licences. */
export function prebuild() {
  const output = join(root, "prebuilds", `${process.platform}-${process.arch}`);
  rmSync(output, { recursive: true, force: true });

  // node-gyp begins by deleting ./build, so it runs elsewhere.
  const work = mkdtempSync(join(tmpdir(), "rayfacet-prebuild-"));
  try {
    cpSync(join(root, "binding.gyp"), join(work, "binding.gyp"));
    const prebuildify = createRequire(import.meta.url).resolve("prebuildify/bin.js");
    const options = ["--napi", "--name", "rayfacet", "--target", process.version, "--out", root];
    run(process.execPath, [prebuildify, ...options], {
      cwd: work,
      // Without a nodedir, node-gyp downloads headers that this build does not use.
      env: { ...process.env, GYP_DEFINES: `source=${JSON.stringify(root)}`, npm_config_nodedir: nodePrefix },
    });
  } finally {
    rmSync(work, { recursive: true, force: true });
  }

  for (const name of ["THIRD_PARTY_NOTICES.md", "licenses"]) {
    cpSync(join(root, name), join(output, name), { recursive: true });
  }
  writeFileSync(join(output, "licenses", "node-addon-api.txt"), licencesOf(["node-addon-api"]));
}
