/** Stable names for the causes of failure. Programs may switch on them; messages may change. */
export type ErrorCode =
  | "INVALID_ARGUMENT"
  | "INVALID_RAY"
  | "INVALID_MESH"
  | "INVALID_FACET"
  | "INVALID_EXPRESSION"
  | "INVALID_SPECTRUM"
  | "INVALID_SCENE"
  | "INVALID_RESPONSE"
  | "INVALID_RESULT"
  | "OPEN_MESH"
  | "USER_FUNCTION_FAILED"
  | "FILE_ACCESS"
  | "MALFORMED_FILE"
  | "AMBIGUOUS_FILE"
  | "UNSUPPORTED_FORMAT"
  | "LIMIT_EXCEEDED"
  | "OUT_OF_MEMORY"
  | "ABORTED"
  | "DISPOSED"
  | "ADDON_UNAVAILABLE"
  | "QUEUE_FAILED"
  | "INTERNAL";

export class RayfacetError extends Error {
  override readonly name = "RayfacetError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Something that did not stop the work but may make its answer mislead. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
