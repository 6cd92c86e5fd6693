import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/**
 * A temporary folder, removed after the test file. Call at the top level.
 * The function returned gives the path of a name in it, and writes `content` there if given.
 */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "rayfacet-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    const path = join(folder, name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}
