import { type Command, InvalidArgumentError, Option } from "commander";
import { parseCount } from "../options.js";

export interface ShardFlag {
  readonly index: number;
  readonly count: number;
}

export interface ScaleFlags {
  readonly shard?: ShardFlag;
  readonly queue?: string;
  readonly jobs?: number;
}

function parseShard(text: string): ShardFlag {
  const [, index, count] = (/^\s*(\d{1,15})\s*\/\s*(\d{1,15})\s*$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Expected i/n with i from 1 to n, such as 3/8.");
}

/** It has no parser, since commander quotes a value that its parser refuses, password and all. */
export function queueOption(description: string): Option {
  return new Option("--queue <url>", `${description}, such as redis://host:6379`);
}

/** Adds the flags of `ScaleFlags` to the trace command. */
export function addScaleOptions(command: Command): Command {
  const shard = new Option("--shard <i/n>", "trace only the i-th of n parts of --photons, for rayfacet merge");
  return command
    .addOption(shard.argParser(parseShard).conflicts(["queue", "relativeError"]))
    .addOption(queueOption("have workers trace, through this Redis server").conflicts(["relativeError", "threads"]))
    .option("--jobs <count>", "with --queue, the parts to split each run into (default: up to 1000)", parseCount);
}
