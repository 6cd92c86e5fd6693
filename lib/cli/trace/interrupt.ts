import { Interrupted } from "../print.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** Milliseconds. Launchers such as npx pass on a Ctrl-C that the terminal has already delivered. */
const ECHO = 1000;

/**
 * Runs `work` with a signal that Ctrl-C or SIGTERM aborts, and throws `Interrupted` afterwards if one did.
 * A second Ctrl-C ends the process at once.
 */
export async function withInterrupt(work: (stop: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  let first: { signal: NodeJS.Signals; time: number } | undefined;
  const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, listener));
  const listener = (signal: NodeJS.Signals): void => {
    first ??= { signal, time: performance.now() };
    controller.abort();
    if (performance.now() - first.time < ECHO) return;
    stopListening();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  await work(controller.signal).finally(stopListening);
  if (first) throw new Interrupted(first.signal);
}
