import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { basename, dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { buildTimeout, checkout, createProject, expectRightAnswers, pathWithOnly, run } from "./project.js";

const scratch = scratchFolder();
const project = scratch("project");
const installed = join(project, "node_modules", "rayfacet");
const prebuild = join(installed, "prebuilds", `${process.platform}-${process.arch}`);
const tool = (name) => join(checkout, "node_modules", ".bin", name);

let tarball;
let noCompiler;
const asUser = (program, ...args) => run(project, program, args, noCompiler);
const command = (...args) => asUser(join(project, "node_modules", ".bin", "rayfacet"), ...args);

beforeAll(async () => {
  const [{ filename }] = JSON.parse(await run(checkout, "npm", ["pack", "--json", "--pack-destination", scratch("")]));
  tarball = scratch(filename);
  createProject(project);
  noCompiler = { PATH: await pathWithOnly(scratch("bin"), ["node", "npm", "sh"]), LD_LIBRARY_PATH: "" };
  await asUser("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", tarball);
}, buildTimeout);

describe("installed with no scripts and no compiler", () => {
  test.each(["import.mjs", "require.cjs"])("%s casts rays, measures a mesh and traces", async (program) => {
    expectRightAnswers(JSON.parse(await asUser("node", program)).answers);
  });

  test("Embree and oneTBB come from beside the addon", async () => {
    const { libraries } = JSON.parse(await asUser("node", "import.mjs"));
    expect(libraries.map((path) => basename(path))).toEqual(
      expect.arrayContaining(["rayfacet.node", "libembree4.so.4", "libtbb.so.12", "libtbbmalloc.so.2"]),
    );
    expect(new Set(libraries.map((path) => realpathSync(dirname(path))))).toEqual(new Set([realpathSync(prebuild)]));
  });

  test("the command measures a mesh", async () => {
    await command("sdf", "ball.obj", "--out", "diameters.csv");
    expect(readFileSync(join(project, "diameters.csv"), "utf8").trim().split("\n")).toHaveLength(1 + 642);
  });

  test("the command traces a scene and writes its report", async () => {
    const output = await command("trace", "scene.yml", "--photons", "1000", "--json", "--report", "report.html");
    expect(JSON.parse(output).fates.exited).toBe(1000);
    expect(readFileSync(join(project, "report.html"), "utf8")).toContain("three.js authors");
  });

  test("the queue's library is not installed, and the command that needs it says how to get it", async () => {
    expect(existsSync(join(project, "node_modules", "bullmq"))).toBe(false);
    const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    await expect(command("worker", "--queue", `redis://127.0.0.1:${server.address().port}`)).rejects.toThrow(
      "npm install bullmq",
    );
  });

  test("the types hold in ES modules and in CommonJS", async () => {
    const sources = ["typed.mts", "typed.cts"];
    for (const name of sources) cpSync(join(project, "typed.ts"), join(project, name));
    const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
    expect(await asUser(tool("tsc"), ...options, ...sources)).toBe("");
  });

  test("the install script, where it is allowed, finds nothing to build", async () => {
    await run(installed, "npm", ["run", "install"], noCompiler);
    expect(existsSync(join(installed, "build"))).toBe(false);
  });
});

describe("the package", () => {
  test("passes publint", async () => {
    expect(await run(checkout, tool("publint"), ["run", "--strict", tarball])).toContain("All good");
  });

  test("carries the licences of all that it includes", () => {
    const read = (...path) => readFileSync(join(...path), "utf8");
    expect(read(installed, "LICENSE")).toContain("MIT License");
    expect(read(prebuild, "licenses", "Apache-2.0.txt")).toContain("Apache License");
    expect(read(prebuild, "THIRD_PARTY_NOTICES.md")).toContain("`libembree4.so.4` is modified");
    expect(read(prebuild, "licenses", "node-addon-api.txt")).toContain("MIT License");
    const embedded = read(installed, "dist/report/viewer/LICENSES.txt").split("\n");
    expect(embedded).toEqual(expect.arrayContaining(["@observablehq/plot", "three", "three-mesh-bvh", "d3-scale"]));
  });
});

describe.runIf(process.platform === "linux" && process.arch === "x64")("the linux-x64 prebuild", () => {
  test.each([
    ["without AVX-512", "Haswell"],
    ["without AVX", "Nehalem"],
    ["without SSE4", "qemu64"],
  ])("gives the same answers on a processor %s", async (_, cpu) => {
    const emulated = await run(project, "qemu-x86_64", ["-cpu", cpu, process.execPath, "import.mjs"]);
    expect(JSON.parse(emulated).answers).toEqual(JSON.parse(await asUser("node", "import.mjs")).answers);
  });

  test("needs no symbol newer than glibc 2.34 and GCC 11's libstdc++", async () => {
    const binaries = readdirSync(prebuild).filter((name) => /\.(node|so)/.test(name));
    const symbols = (await run(prebuild, "nm", ["--dynamic", "--undefined-only", ...binaries])).split("\n");
    const supplied = await run(prebuild, "nm", ["--dynamic", "--defined-only", "libembree-compat.so"]);
    const newest = (library) =>
      symbols
        .flatMap((line) => {
          const [, name, version] = new RegExp(`(\\w+)@${library}_([\\d.]+)$`).exec(line) ?? [];
          return name === undefined || supplied.includes(` ${name}@`) ? [] : [version];
        })
        .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
        .at(-1);
    expect(["GLIBC", "GLIBCXX", "CXXABI"].map(newest)).toEqual(["2.34", "3.4.29", "1.3.13"]);
  });
});

describe("an addon that does not load", () => {
  test.each([
    ["missing", (folder) => rmSync(folder, { recursive: true })],
    ["damaged", (folder) => writeFileSync(join(folder, "rayfacet.node"), "not a library")],
  ])("being %s, names the platform and the remedies", async (name, spoil) => {
    const copy = scratch(name);
    cpSync(project, copy, { recursive: true, verbatimSymlinks: true });
    spoil(prebuild.replace(project, copy));
    const failure = await run(copy, "node_modules/.bin/rayfacet", ["sdf", "ball.obj"]).catch((error) => error.cause);
    expect(failure.code).toBe(1);
    expect(failure.stderr).toContain(`${process.platform}-${process.arch}, Node ${process.versions.node}`);
    expect(failure.stderr).toContain("npm rebuild rayfacet");
    expect(failure.stderr).not.toMatch(/^\s+at /m);
  });

  test("is mended by the rebuild that the message suggests", { timeout: buildTimeout }, async () => {
    const copy = scratch("rebuilt");
    cpSync(project, copy, { recursive: true, verbatimSymlinks: true });
    rmSync(prebuild.replace(project, copy), { recursive: true });
    await run(copy, "npm", ["rebuild", "rayfacet"]);
    expectRightAnswers(JSON.parse(await run(copy, "node", ["import.mjs"])).answers);
  });
});
