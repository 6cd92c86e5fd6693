import { execFile } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect } from "vitest";
import { HitType } from "rayfacet";
import { icosphere } from "../support/meshes.js";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

/** Long enough to compile the addon on one core. */
export const buildTimeout = 1_200_000;

// What `npm run` adds to the environment describes the checkout, which a user's project knows nothing of.
const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)|^NODE_PATH$/.test(name),
  ),
);

/** Gives the program's stdout, and rejects with all its output if it fails. */
export async function run(cwd, program, args, env) {
  const options = { cwd, env: { ...userEnvironment, ...env }, maxBuffer: 1 << 26 };
  try {
    return (await promisify(execFile)(program, args, options)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Makes a user's project, with the programs in consumer/ and a mesh of a unit sphere, but nothing installed. */
export function createProject(folder) {
  cpSync(new URL("consumer", import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "consumer", private: true }));
  const { vertices, faces } = icosphere(3);
  const lines = [];
  for (let i = 0; i < vertices.length; i += 3) lines.push(`v ${vertices.slice(i, i + 3).join(" ")}`);
  for (let i = 0; i < faces.length; i += 3) lines.push(`f ${faces[i] + 1} ${faces[i + 1] + 1} ${faces[i + 2] + 1}`);
  writeFileSync(join(folder, "ball.obj"), `${lines.join("\n")}\n`);
}

/** A folder that serves as a PATH with the named programs and no others. */
export async function pathWithOnly(folder, programs) {
  mkdirSync(folder);
  for (const program of programs) {
    const found = await run(folder, "sh", ["-c", 'command -v "$0"', program]);
    symlinkSync(program === "node" ? process.execPath : found.trim(), join(folder, program));
  }
  return folder;
}

/** Checks what consumer/work.cjs found. */
export function expectRightAnswers({ hitType, distance, diameter, traces }) {
  expect(hitType).toBe(HitType.Vertex);
  expect(distance).toBeCloseTo(1, 12);
  // Chords 2 cos(a), weighted by cos(a) over a cone of half-angle 60 degrees, average 14/9.
  expect(diameter).toBeCloseTo(14 / 9, 1);
  expect(traces).toHaveLength(2);
  for (const { fates } of traces) {
    expect(Object.values(fates).reduce((sum, count) => sum + count)).toBe(5000);
    expect(fates.collected).toBeGreaterThan(0);
    expect(fates.leaked).toBe(0);
  }
}
