import { RayfacetError } from "../../errors.js";
import type { Mesh } from "../../geometry/mesh.js";
import type { ShapeDiameters } from "../../query/shape-diameter.js";
import { parseAddress } from "../../queue/address.js";
import { dispatch, type Order } from "../../queue/dispatch.js";
import { parcelOf } from "../../queue/task.js";
import { loadMesh, type MeshFlags } from "../mesh-options.js";
import type { RunFlags } from "../options.js";
import { printNote, ReportedFailure } from "../print.js";
import { withProgress } from "../progress.js";
import { planMeasurement, type Request } from "../sdf/measure.js";
import type { Printer } from "../sdf/printer.js";
import { saveReport } from "../sdf/report.js";
import { save } from "../sdf/save.js";
import { withInterrupt } from "../trace/interrupt.js";
import { queueNotes } from "./notes.js";

export interface Batch {
  readonly files: readonly string[];
  /** For each file, the paths to save its values to. */
  readonly outputs: readonly (readonly string[])[];
  /** Empty, or the path of each file's report. */
  readonly reports: readonly string[];
  readonly request: Request;
  readonly printer: Printer;
}

type MeshOrder = Order & ReturnType<typeof planMeasurement> & { readonly index: number; readonly mesh: Mesh };

/** Meshes are read and saved here and measured by workers. One that fails costs none of the others. */
export async function sdfOnQueue(batch: Batch, queue: string, flags: MeshFlags & RunFlags): Promise<void> {
  const { files, outputs, reports, request, printer } = batch;
  const address = parseAddress(queue);
  const failures = new Map<number, RayfacetError>();
  const noteFailure = (index: number, error: unknown): void => {
    if (!(error instanceof RayfacetError)) throw error;
    failures.set(index, error);
  };

  // Files are read far ahead of the results, but reported in their order.
  let reported = 0;
  async function reportFailures(): Promise<void> {
    for (let error; (error = failures.get(reported)); reported++) await printer.failed(files[reported], error);
  }

  async function* orders(): AsyncGenerator<MeshOrder> {
    for (const [index, file] of files.entries()) {
      try {
        const mesh = await loadMesh(file, flags);
        yield { kind: "sdf", parcel: parcelOf(mesh), ...planMeasurement(mesh, request), index, mesh };
      } catch (error) {
        noteFailure(index, error);
      }
    }
  }

  async function receive({ index, mesh, finish }: MeshOrder, found: ShapeDiameters): Promise<void> {
    const measurement = finish(found);
    for (const path of outputs[index]) await save(path, mesh, request, measurement);
    if (reports.length > 0) await saveReport(reports[index], { file: files[index], mesh }, request, measurement, flags);
    await printer.measured(files[index], measurement, outputs[index]);
    reported++;
  }

  await withInterrupt(async (stop) => {
    try {
      await withProgress(flags, { unit: "meshes" }, async ({ onProgress }) => {
        const onFinished = onProgress && ((done: number) => onProgress({ done, total: files.length }));
        const options = { stop, onFinished, onNote: queueNotes(flags), singleUse: true };
        for await (const delivery of dispatch(address, orders(), options)) {
          await reportFailures();
          const { order } = delivery;
          if ("error" in delivery) noteFailure(order.index, delivery.error);
          else
            await receive(order, delivery.result as ShapeDiameters).catch((error: unknown) =>
              noteFailure(order.index, error),
            );
        }
      });
      await reportFailures();
    } finally {
      printer.finish();
    }
    if (reported < files.length)
      printNote(`Stopped after ${reported} of ${files.length} meshes; the same command resumes`);
  });
  if (failures.size > 0) throw new ReportedFailure();
}
