import { messageOf, RayfacetError } from "../errors.js";

const reasons = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EISDIR", "it is a folder, not a file"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EBUSY", "another program has it open"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ENAMETOOLONG", "the name is too long"],
]);

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

export function accessError(action: "read" | "write", path: string, error: unknown): RayfacetError {
  if (error instanceof RayfacetError) return error;
  const reason = reasons.get(systemCode(error) ?? "") ?? messageOf(error);
  return new RayfacetError("FILE_ACCESS", `Cannot ${action} ${path}: ${reason}`, { cause: error });
}

/** `place` is such as "line 12" or "byte 840". */
export function malformed(file: string, place: string | undefined, problem: string): RayfacetError {
  return new RayfacetError("MALFORMED_FILE", `${file}${place === undefined ? "" : `, ${place}`}: ${problem}`);
}

/** Runs `work`, turning a typed array that cannot be allocated into a RayfacetError. */
export function allocating<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError) || !/allocat|array (buffer )?length/i.test(error.message)) throw error;
    throw new RayfacetError("OUT_OF_MEMORY", `Not enough memory to read ${file}`, { cause: error });
  }
}
