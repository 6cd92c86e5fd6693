import { readdirSync } from "node:fs";
import { constants } from "node:os";
import { extname } from "node:path";
import { Command, CommanderError } from "commander";
import { RayfacetError } from "../errors.js";
import { packageVersion } from "../version.js";
import { UsageError } from "./options.js";
import { Interrupted, printError, printNote, ReportedFailure } from "./print.js";

interface CommandModule {
  register(program: Command): void;
}

/** Every module in commands/ adds its commands. They import large packages only when run, so that --help is quick. */
async function commandModules(): Promise<CommandModule[]> {
  const folder = new URL("commands/", import.meta.url);
  const names = readdirSync(folder).filter((name) => name.replace(/^[^.]+/, "") === extname(import.meta.url));
  return Promise.all(names.sort().map((name) => import(new URL(name, folder).href) as Promise<CommandModule>));
}

async function createProgram(): Promise<Command> {
  const program = new Command("rayfacet")
    .description("Photon tracing with per-facet behaviour, and ray queries and shape diameter on meshes")
    .version(packageVersion())
    .showHelpAfterError("Add --help to see the usage.")
    .configureOutput({ outputError: (text) => printNote(text.trimEnd()) })
    .exitOverride();
  for (const commands of await commandModules()) commands.register(program);
  return program;
}

/** Runs a command line and gives its exit code: 0, 1 for bad input, 2 for bad usage. */
export async function run(args: readonly string[]): Promise<number> {
  try {
    await (await createProgram()).parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof ReportedFailure) return 1;
    if (error instanceof Interrupted) return 128 + constants.signals[error.signal];
    if (!(error instanceof UsageError || error instanceof RayfacetError)) throw error;
    printError(error.message);
    return error instanceof UsageError ? 2 : 1;
  }
}
