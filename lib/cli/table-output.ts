import { stat } from "node:fs/promises";
import { csvChunks } from "../io/csv.js";
import { extensionOf } from "../io/input.js";
import type { Field } from "../io/records.js";
import { UsageError } from "./options.js";

/** The format that the name of an `--out` file asks for. */
export function outputFormat<const Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((known) => known === extensionOf(path));
  if (format) return format;
  throw new UsageError(`The name of --out ${path} must end in one of ${formats.map((end) => `.${end}`).join(", ")}`);
}

/** Compares the files themselves, so that links and other spellings of a path are caught too. */
export async function refuseOverwritingInputs(
  outputs: readonly string[],
  inputs: readonly string[],
  flag = "--out",
): Promise<void> {
  const identityOf = async (path: string): Promise<string | undefined> => {
    const status = await stat(path, { bigint: true }).catch(() => undefined);
    return status?.isFile() ? `${status.dev} ${status.ino}` : undefined;
  };
  const read = new Set(await Promise.all(inputs.map(identityOf)));
  for (const path of outputs) {
    const identity = await identityOf(path);
    if (identity !== undefined && read.has(identity)) throw new UsageError(`${flag} ${path} would overwrite an input`);
  }
}

function* rowsOf(fields: readonly Field[], count: number): Generator<number[]> {
  for (let record = 0; record < count; record++) yield fields.map(({ valueAt }) => valueAt(record));
}

export function csvOfFields(fields: readonly Field[], count: number): Iterable<string> {
  const header = fields.map(({ name }) => name);
  return csvChunks(header, rowsOf(fields, count));
}
