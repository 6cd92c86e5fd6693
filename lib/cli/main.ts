#!/usr/bin/env node
import { systemCode } from "../io/file-errors.js";
import { run } from "./program.js";

process.stdout.on("error", (error: Error) => {
  // A reader such as `head` has seen enough, which is no failure.
  if (systemCode(error) === "EPIPE") process.exit(0);
  process.stderr.write(`error: Cannot write the output: ${error.message}\n`);
  process.exit(1);
});
// Losing the progress display is no reason to lose the result.
process.stderr.on("error", () => undefined);

process.exitCode = await run(process.argv.slice(2));
