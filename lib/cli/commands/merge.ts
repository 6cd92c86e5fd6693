import type { Command } from "commander";
import { addOutputOptions, type OutputFlags } from "../trace/flags.js";

const examples = `
Examples:
  rayfacet trace scene.yml --photons 1e9 --seed 1 --shard 1/2 --out part-1.json
  rayfacet trace scene.yml --photons 1e9 --seed 1 --shard 2/2 --out part-2.json
  rayfacet merge part-1.json part-2.json --out result.json

Given one complete result, it prints that result again or converts it to CSV.`;

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of a run into its result")
    .argument("<results...>", "the files that trace --shard saved, in any order")
    .option("--json", "print the result alone on stdout, as JSON");
  addOutputOptions(command)
    .addHelpText("after", examples)
    .action(async (paths: string[], flags: OutputFlags) => {
      const { mergeCommand } = await import("../scale/merge.js");
      await mergeCommand(paths, flags);
    });
}
