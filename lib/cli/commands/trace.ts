import type { Command } from "commander";
import { addScaleOptions } from "../scale/flags.js";
import { addOutputOptions, addTraceOptions, type TraceFlags } from "../trace/flags.js";

const examples = `
Examples:
  rayfacet trace scene.yml --photons 1e6 --seed 1
  rayfacet trace scene.yml --out result.json --histograms histograms.csv
  rayfacet trace scene.yml --set plate.size=[20,20,0.5] --sweep dye.coefficient=2,4,8 --csv loading.csv

Ctrl-C prints and saves what has been traced so far.`;

export function register(program: Command): void {
  const command = program
    .command("trace")
    .description("trace photons through a scene file")
    .argument("<scene>", "a scene in YAML or JSON; pvtrace's files run as they are");
  addScaleOptions(addOutputOptions(addTraceOptions(command)))
    .addHelpText("after", examples)
    .action(async (path: string, flags: TraceFlags) => {
      const { traceCommand } = await import("../trace/main.js");
      await traceCommand(path, flags);
    });
}
