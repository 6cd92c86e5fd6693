import type { RunFlags } from "./options.js";
import { printable } from "./print.js";

interface Progress {
  readonly done: number;
  readonly total: number;
}

const barWidth = 20;
/** Milliseconds between updates: a terminal redraws one line, a log grows by one each time. */
const interval = { terminal: 100, log: 5000 };

export function formatDuration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function formatProgress({ done, total }: Progress, seconds: number, unit: string): string {
  const share = total > 0 ? Math.min(done / total, 1) : 1;
  const bar = `[${"#".repeat(Math.floor(share * barWidth)).padEnd(barWidth, "-")}] ${Math.floor(100 * share)}%`;
  if (done === 0 || seconds === 0) return bar;
  const rate = (done / seconds).toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
  return `${bar}  ${rate} ${unit}/s  ${formatDuration((seconds * (1 - share)) / share)} left`;
}

/**
 * Runs `work` with the `threads` and `onProgress` that the flags ask for, showing progress on stderr.
 * `unit` names what is counted, such as "photons".
 */
export async function withProgress<T>(
  flags: RunFlags,
  { unit, label }: { unit: string; label?: string },
  work: (options: { threads?: number; onProgress?: (progress: Progress) => void }) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  const { threads } = flags;
  if (flags.quiet || !(stderr.isTTY || flags.progress)) return work({ threads });

  const eraseLine = "\r\x1b[K";
  const start = performance.now();
  let shownAt = -Infinity;
  const onProgress = (progress: Progress): void => {
    const now = performance.now();
    if (now - shownAt < (stderr.isTTY ? interval.terminal : interval.log) && progress.done < progress.total) return;
    shownAt = now;
    const line = `${formatProgress(progress, (now - start) / 1000, unit)}  ${printable(label ?? "")}`.trimEnd();
    stderr.write(stderr.isTTY ? eraseLine + line.slice(0, (stderr.columns || 80) - 1) : `${line}\n`);
  };
  try {
    return await work({ threads, onProgress });
  } finally {
    if (stderr.isTTY) stderr.write(eraseLine);
  }
}
