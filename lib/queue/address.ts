import { RayfacetError } from "../errors.js";

/** Where a Redis server is. */
export interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly secure: boolean;
  readonly username: string | undefined;
  readonly password: string | undefined;
  /** The URL without credentials, for messages. */
  readonly label: string;
}

const DEFAULT_PORT = 6379;
/** Credentials run to the last @, so that a password need not have its /, # or @ escaped. */
const FORM = /^(rediss?):\/\/(?:([^:]*)(?::(.*))?@)?(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/(\d{1,4})?)?$/is;

function unescaped(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    return text;
  }
}

/** Never quotes the URL: in a faulty one, nobody can tell which part is the password. */
export function parseAddress(url: unknown, environment = process.env): Address {
  const match = typeof url === "string" ? FORM.exec(url.trim()) : null;
  const [, scheme = "", username, password, host = "", port = DEFAULT_PORT, db = 0] = match ?? [];
  if (!match || Number(port) < 1 || Number(port) > 65_535) {
    throw new RayfacetError(
      "INVALID_ARGUMENT",
      "Expected the queue's URL in the form redis://host:port/database, or rediss:// for TLS. " +
        "The port and the database are optional, and user:password and an at sign may precede the host.",
    );
  }
  return {
    host: host.replace(/^\[|\]$/g, ""),
    port: Number(port),
    db: Number(db),
    secure: scheme.toLowerCase() === "rediss",
    username: unescaped(username),
    password: unescaped(password) ?? (environment.RAYFACET_QUEUE_PASSWORD || undefined),
    label: `${scheme.toLowerCase()}://${host}:${port}${Number(db) > 0 ? `/${db}` : ""}`,
  };
}

/** For what a server or its client says, which may quote the command that logs in. */
export function withoutCredentials(message: string, { username, password }: Address): string {
  // Without a colon, what stands before the @ may well have been meant as the password.
  const secret = password ?? username;
  return secret === undefined ? message : message.replaceAll(secret, "***");
}
