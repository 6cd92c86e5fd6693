// Runs every suite in bench/suites and prints its ratios beside their targets.
import { mkdtemp, readdir, rm, stat } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { Bench, type Suite } from "./harness/bench.js";
import { formatRows } from "./harness/table.js";

const folder = new URL("suites/", import.meta.url);
const suites = (await readdir(folder)).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []).sort();

const command = new Command("npm run bench --")
  .option("--shared <DIR>", "a folder that holds corpus/ and reference/; without it, inputs are generated")
  .option("--python <PATH>", "a Python that has the peers; may be repeated", collect)
  .option("--only <NAME>", `a suite to run; may be repeated (${suites.join(", ")})`, collect)
  .option("--runs <N>", "timed runs of each contender, 5 or more", Number, 5)
  .parse();

function collect(value: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

const options = command.opts<{ shared?: string; python?: string[]; only?: string[]; runs: number }>();
const { shared, python: pythons = ["python3"], only = suites, runs } = options;
const refuse = (message: string): never => command.error(`error: ${message}`, { exitCode: 2 });
for (const name of only) if (!suites.includes(name)) refuse(`no suite "${name}"; there are ${suites.join(", ")}`);
if (!(Number.isInteger(runs) && runs >= 5)) refuse("--runs takes a whole number of 5 or more");
if (shared !== undefined) await stat(shared).catch(() => refuse(`there is no folder ${shared}`));

const bench = new Bench({ shared, pythons, runs, scratch: await mkdtemp(join(tmpdir(), "rayfacet-bench-")) });
try {
  for (const name of only) {
    console.error(`Running ${name}`);
    try {
      const { default: suite } = (await import(new URL(`${name}.ts`, folder).href)) as { default: Suite };
      await suite(bench);
    } catch (error) {
      console.error(`The suite ${name} failed:`, error);
      process.exitCode = 1;
    } finally {
      await bench.stopPeers();
    }
  }
} finally {
  await rm(bench.scratch, { recursive: true, force: true });
}

console.log(`${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, Node ${process.versions.node}`);
console.log(`Medians of ${runs} interleaved runs, on one thread unless a row says otherwise.\n`);
console.log(formatRows(bench.rows));
for (const note of bench.notes) console.log(note);
if (bench.missing.size > 0) console.log(`Not installed: ${[...bench.missing].join(", ")}`);
