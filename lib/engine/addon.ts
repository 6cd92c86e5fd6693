import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { type ErrorCode, messageOf, RayfacetError } from "../errors.js";

declare const handleKind: unique symbol;

/** A native object, opaque to JavaScript. `Kind` keeps different ones apart for the type checker. */
export interface Handle<Kind extends string = string> {
  readonly [handleKind]: Kind;
}

type NativeFunctions = Record<string, (...args: unknown[]) => unknown>;

let loaded: NativeFunctions | undefined;

/**
 * The addon, loaded at the first call. Each engine file names the functions that it uses in an interface of its own:
 * `addon<RayFunctions>().castRays(...)`. They throw RayfacetErrors.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- C++ has no types to infer this from
export function addon<Functions>(): Functions {
  loaded ??= withRayfacetErrors(load());
  return loaded as Functions;
}

/** Lets go of a native object now, not at collection. Jobs that use it finish first. Harmless to repeat. */
export function disposeHandle(handle: Handle): void {
  addon<{ dispose(handle: Handle): void }>().dispose(handle);
}

export function fromNativeError(error: unknown): RayfacetError {
  if (error instanceof RayfacetError) return error;
  const code = (error as { code?: unknown } | null | undefined)?.code;
  if (typeof code === "string" && !code.startsWith("ERR_"))
    return new RayfacetError(code as ErrorCode, messageOf(error));
  return new RayfacetError("INTERNAL", messageOf(error), { cause: error });
}

function withRayfacetErrors(functions: NativeFunctions): NativeFunctions {
  const wrapped = Object.entries(functions).map(([name, call]) => {
    const guarded = (...args: unknown[]): unknown => {
      try {
        return call(...args);
      } catch (error) {
        throw fromNativeError(error);
      }
    };
    return [name, guarded] as const;
  });
  return Object.fromEntries(wrapped);
}

function load(): NativeFunctions {
  try {
    const loadFrom = createRequire(import.meta.url)("node-gyp-build") as (folder: string) => NativeFunctions;
    // node-gyp-build looks in $RAYFACET_PREBUILD instead where that is set.
    return loadFrom(fileURLToPath(new URL("../..", import.meta.url)));
  } catch (error) {
    const message = [
      `Could not load rayfacet's native addon on ${describePlatform()}: ${messageOf(error).trim()}`,
      "Possible remedies:",
      "- Use a platform that has a prebuild, such as Linux x64 with glibc 2.34 or later (not Alpine).",
      '- Install CMake, a C++20 compiler, Embree 4 and oneTBB, then run "npm rebuild rayfacet".',
      '- In a checkout of rayfacet, run "npm run build".',
      "- With a bundler, mark rayfacet as external.",
    ];
    throw new RayfacetError("ADDON_UNAVAILABLE", message.join("\n"), { cause: error });
  }
}

function describePlatform(): string {
  const platform = `${process.platform}-${process.arch}, Node ${process.versions.node}`;
  if (process.platform !== "linux") return platform;
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return `${platform}, ${header.glibcVersionRuntime === undefined ? "no glibc" : `glibc ${header.glibcVersionRuntime}`}`;
}
