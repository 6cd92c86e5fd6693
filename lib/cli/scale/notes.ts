import type { RunFlags } from "../options.js";
import { printNote } from "../print.js";

/** Prints what a queue has to say, in place of the progress bar where one is on the line. */
export function queueNotes({ quiet }: RunFlags): (message: string) => void {
  return (message) => {
    if (quiet) return;
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    printNote(message);
  };
}
