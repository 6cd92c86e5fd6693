// Reads every mesh of a corpus and compares it with the corpus's manifest.
// Usage: npx tsx scripts/check-corpus.ts FOLDER, where FOLDER/meshes.json lists { file, triangles, area?, tags }.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Mesh, readMesh } from "rayfacet";

interface Entry {
  file: string;
  triangles: number;
  area?: number;
  /** The number of triangles that have each tag. */
  tags: Record<string, number>;
}

/** Readers differ in whether they round the text of a PLY "float" to float32. */
const areaTolerance = 1e-6;

function differences(mesh: Mesh, { triangles, area, tags }: Entry): string[] {
  const found: string[] = [];
  if (mesh.faceCount !== triangles) found.push(`${mesh.faceCount} triangles, expected ${triangles}`);
  if (area !== undefined && !(Math.abs(mesh.area / area - 1) < areaTolerance)) {
    found.push(`area ${mesh.area}, expected ${area}`);
  }
  const expected = new Map(Object.entries(tags));
  for (const name of new Set([...expected.keys(), ...mesh.tags.keys()])) {
    const [has, wanted] = [mesh.tags.get(name)?.length ?? 0, expected.get(name) ?? 0];
    if (has !== wanted) found.push(`${has} faces tagged ${JSON.stringify(name)}, expected ${wanted}`);
  }
  return found;
}

async function problemsOf(path: string, entry: Entry): Promise<string[]> {
  try {
    const byContent = differences(await readMesh(await readFile(path)), entry);
    return [...differences(await readMesh(path), entry), ...byContent.map((text) => `without its name: ${text}`)];
  } catch (error) {
    return [String(error)];
  }
}

if (process.argv.length !== 3) {
  console.error("Usage: npx tsx scripts/check-corpus.ts FOLDER");
  process.exit(2);
}
const folder = process.argv[2];
const entries = JSON.parse(await readFile(join(folder, "meshes.json"), "utf8")) as Entry[];
let passed = 0;
for (const entry of entries) {
  const problems = await problemsOf(join(folder, entry.file), entry);
  for (const problem of problems) console.error(`${entry.file}: ${problem}`);
  if (problems.length === 0) passed++;
}
console.log(`${passed} of ${entries.length} meshes have the expected triangles, area and tags`);
if (passed < entries.length || entries.length === 0) process.exitCode = 1;
