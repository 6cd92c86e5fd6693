import { basename } from "node:path";
import { checkScaleFlags, runAnywhere } from "../scale/trace.js";
import type { TraceFlags } from "./flags.js";
import { withInterrupt } from "./interrupt.js";
import { loadStudy } from "./load.js";
import { checkOutputs, deliver } from "./save.js";

export async function traceCommand(path: string, flags: TraceFlags): Promise<void> {
  checkScaleFlags(flags);
  const study = await loadStudy(path, flags);
  await checkOutputs(flags, [path, ...study.file.assets.paths]);
  await withInterrupt(async (stop) =>
    deliver({ ...(await runAnywhere(study, flags, stop)), title: basename(path) }, flags),
  );
}
