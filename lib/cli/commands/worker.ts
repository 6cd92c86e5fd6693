import type { Command } from "commander";
import { numberFlag, parseCount } from "../options.js";
import { printNote } from "../print.js";
import { queueOption } from "../scale/flags.js";
import { withInterrupt } from "../trace/interrupt.js";

interface WorkerFlags {
  readonly queue: string;
  readonly threads?: number;
  readonly lease: number;
}

const parseLease = numberFlag("seconds from 1 to 86400", (seconds) => seconds >= 1 && seconds <= 86_400);

const examples = `
Example:
  rayfacet worker --queue redis://head-node:6379

A password is read from RAYFACET_QUEUE_PASSWORD where the URL has none.
Ctrl-C or SIGTERM hands the running job back to the queue.`;

export function register(program: Command): void {
  program
    .command("worker")
    .description("carry out the jobs of trace --queue and sdf --queue")
    .addOption(queueOption("the Redis server to take jobs from").makeOptionMandatory())
    .option("--threads <count>", "threads to use (default: all cores)", parseCount)
    .option("--lease <seconds>", "silence after which this worker's job goes to another", parseLease, 30)
    .addHelpText("after", examples)
    .action(async ({ queue, threads, lease }: WorkerFlags) => {
      const { parseAddress } = await import("../../queue/address.js");
      const { runWorker } = await import("../../queue/worker.js");
      const log = (message: string): void => printNote(`${new Date().toISOString()} ${message}`);
      await withInterrupt((stop) => runWorker(parseAddress(queue), { threads, lease, stop, log }));
    });
}
