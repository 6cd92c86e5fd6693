import { type Command, InvalidArgumentError } from "commander";
import type { Target } from "../../engine/geometry.js";
import { checkWritable, writeOutput } from "../../io/output.js";
import { npyChunks } from "../../io/table/npy.js";
import { readRays } from "../../io/table/ray-file.js";
import { castAllRays } from "../../query/cast-all-rays.js";
import { castRays } from "../../query/cast-rays.js";
import { type HitField, hitFieldNames } from "../../query/hits.js";
import { Scene } from "../../scene/scene.js";
import { hitFields, type Hits, raysThatHit } from "../hit-table.js";
import { addMeshOptions, isSceneFile, loadMesh, type MeshFlags } from "../mesh-options.js";
import { addRunOptions, parseNonNegative, type RunFlags, UsageError } from "../options.js";
import { formatNumber, print, printChunks, printLongJson } from "../print.js";
import { withProgress } from "../progress.js";
import { csvOfFields, outputFormat, refuseOverwritingInputs } from "../table-output.js";

interface CastFlags extends MeshFlags, RunFlags {
  readonly out?: string;
  readonly all?: boolean;
  readonly include?: readonly HitField[];
  readonly minDistance?: number;
  readonly maxDistance?: number;
}

const formats = ["csv", "npy"] as const;

const examples = `
Each ray is a row of ox, oy, oz, dx, dy, dz: its origin and its direction.

Examples:
  rayfacet cast neuron.ply rays.csv > hits.csv
  rayfacet cast scene.yml rays.npy --all --include point,normal --out hits.npy`;

function parseFields(text: string, earlier: readonly HitField[] = []): HitField[] {
  const named = text.split(",").map((word) => {
    const field = hitFieldNames.find((name) => name === word.trim());
    if (!field) throw new InvalidArgumentError(`Expected any of ${hitFieldNames.join(", ")}.`);
    return field;
  });
  return [...earlier, ...named];
}

export function register(program: Command): void {
  const command = program
    .command("cast")
    .description("cast rays at a mesh or a scene, and list what each one hits")
    .argument("<target>", "a mesh, or a scene file (.yml, .yaml or .json)")
    .argument("<rays>", "a CSV or text table, or a NumPy .npy array of shape (N, 6)")
    .option("-o, --out <file>", "save as .csv or .npy (default: CSV on stdout)")
    .option("--all", "list every hit of each ray, nearest first")
    .option("--include <fields>", `further columns, parted by commas: ${hitFieldNames.join(", ")}`, parseFields)
    .option("--min-distance <length>", "pass over nearer hits", parseNonNegative)
    .option("--max-distance <length>", "pass over farther hits", parseNonNegative);
  addRunOptions(addMeshOptions(command)).addHelpText("after", examples).action(cast);
}

async function loadTarget(file: string, flags: MeshFlags): Promise<Target> {
  if (!isSceneFile(file, flags)) return loadMesh(file, flags);
  const { readScene } = await import("../../io/scene/index.js");
  return readScene(file);
}

async function cast(targetFile: string, rayFile: string, flags: CastFlags): Promise<void> {
  const { out, include, minDistance, maxDistance } = flags;
  if ((minDistance ?? 0) > (maxDistance ?? Infinity)) throw new UsageError("--min-distance exceeds --max-distance");
  if (out !== undefined) {
    outputFormat(out, formats);
    await checkWritable(out);
    await refuseOverwritingInputs([out], [targetFile, rayFile]);
  }
  const target = await loadTarget(targetFile, flags);
  const rays = await readRays(rayFile);
  const hits = await withProgress<Hits>(flags, { unit: "rays" }, (options) =>
    (flags.all ? castAllRays : castRays)(target, { ...rays, include, minDistance, maxDistance, ...options }),
  );

  const table = [hitFields(hits), hits.primId.length] as const;
  if (out !== undefined) {
    await writeOutput(out, outputFormat(out, formats) === "npy" ? npyChunks(...table) : csvOfFields(...table));
  }
  if (flags.json) {
    await printLongJson({ ...hits, nodes: target instanceof Scene ? target.nodes.map(({ name }) => name) : undefined });
  } else if (out === undefined) await printChunks(csvOfFields(...table));
  else print(`${formatNumber(raysThatHit(hits))} of ${formatNumber(rays.origins.length / 3)} rays hit. Saved ${out}`);
}
