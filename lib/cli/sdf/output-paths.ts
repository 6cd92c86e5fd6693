import { mkdir, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { accessError } from "../../io/file-errors.js";
import { firstRepeat } from "../../validate.js";
import { UsageError } from "../options.js";

const placeholder = "{name}";

/** Each file's name without its extension; with it, where that tells two apart. */
function namesOf(files: readonly string[]): string[] {
  const whole = files.map((file) => basename(file).replace(/\.gz$/i, ""));
  const stems = whole.map((name) => name.replace(/(?<=.)\.[a-z]+$/i, ""));
  const uses = new Map<string, number>();
  for (const stem of stems) uses.set(stem, (uses.get(stem) ?? 0) + 1);
  return stems.map((stem, at) => (uses.get(stem) === 1 ? stem : whole[at]));
}

/** A folder stands for a CSV file in it for each mesh. One written with a last slash is made if need be. */
async function patternOf(out: string): Promise<string> {
  if (/[/\\]$/.test(out)) {
    await mkdir(out, { recursive: true }).catch((error: unknown) => {
      throw accessError("write", out, error);
    });
  }
  const status = await stat(out).catch(() => undefined);
  return status?.isDirectory() ? join(out, `${placeholder}.csv`) : out;
}

/** For each mesh, the path that each of `outs` gives it. */
export async function outputPaths(files: readonly string[], outs: readonly string[]): Promise<string[][]> {
  const patterns = await Promise.all(outs.map(patternOf));
  const fixed = patterns.find((pattern) => !pattern.includes(placeholder));
  if (files.length > 1 && fixed !== undefined) {
    throw new UsageError(`With several meshes, ${fixed} must be a folder, or have ${placeholder} in its name`);
  }
  const paths = namesOf(files).map((name) => patterns.map((pattern) => pattern.split(placeholder).join(name)));
  const repeated = firstRepeat(paths.flat().map((path) => resolve(path)));
  if (repeated !== undefined) throw new UsageError(`Two results would both be written to ${repeated}`);
  return paths;
}
