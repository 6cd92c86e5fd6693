import { RayfacetError } from "../../errors.js";
import { Scanner } from "../scanner.js";
import { narrowText } from "../text.js";
import { indexProblem, type MeshData, Polygons, sizeProblem } from "./polygons.js";
import { CoordinateReader } from "./precision.js";

/** The prefixes announce texture coordinates, colours, normals, a fourth coordinate, and any dimension. */
export const offKeyword = /^(?:ST)?C?N?C?(4?n?)OFF/i;

/** "0 0 0\n" and "3 0 1 2\n". */
const leastBytes = { vertex: 6, face: 8 };

/** Geomview's Object File Format, as text. What follows the coordinates or the corners on a line is passed over. */
export function parseOff(bytes: Buffer, file: string): MeshData {
  const scanner = new Scanner(narrowText(bytes), file);
  const { vertexCount, faceCount } = readHeader(scanner);

  const coordinates = new CoordinateReader(scanner);
  const vertices = new Float64Array(3 * vertexCount);
  for (let at = 0; at < vertices.length;) {
    scanner.seekWord();
    for (let axis = 0; axis < 3; axis++) vertices[at++] = coordinates.next();
    scanner.skipWords();
  }

  const polygons = new Polygons();
  polygons.corners.reserve(3 * faceCount);
  while (polygons.count < faceCount) {
    if (!scanner.seekWord()) throw scanner.error(`the file ends after ${polygons.count} of its ${faceCount} faces`);
    const size = scanner.integer("the number of a face's corners");
    const problem = sizeProblem(size);
    if (problem) throw scanner.error(problem);
    for (let corner = 0; corner < size; corner++) {
      const index = scanner.integer("a vertex number");
      if (index < 0 || index >= vertexCount) throw scanner.error(indexProblem(index, vertexCount));
      polygons.corners.push(index);
    }
    polygons.close(size);
    scanner.skipWords();
  }
  if (anotherFaceFollows(scanner)) throw scanner.error(`there are more faces than the ${faceCount} in the header`);
  return polygons.finish(vertices, coordinates.finish());
}

function readHeader(scanner: Scanner): { vertexCount: number; faceCount: number } {
  scanner.seekWord();
  const start = scanner.at;
  // The keyword is optional, and ModelNet's files have the first count glued to it.
  const [keyword, dimension] = offKeyword.exec(scanner.word()) ?? ["", ""];
  scanner.at = start + keyword.length;
  scanner.seekWord();
  if (dimension !== "" || scanner.take("binary")) {
    throw new RayfacetError(
      "UNSUPPORTED_FORMAT",
      `${scanner.file}: only OFF as text, in three dimensions, can be read`,
    );
  }
  const vertexCount = scanner.integer(keyword === "" ? '"OFF" or the number of vertices' : "the number of vertices");
  const faceCount = scanner.integer("the number of faces");
  scanner.skipWords();
  if (vertexCount < 0 || faceCount < 0) throw scanner.error("the counts in the header are negative");
  if (vertexCount * leastBytes.vertex + faceCount * leastBytes.face > scanner.bytes.length - scanner.at) {
    const claim = `the header claims ${vertexCount} vertices and ${faceCount} faces`;
    throw scanner.error(`${claim}, more than the file can hold; is it cut short?`);
  }
  return { vertexCount, faceCount };
}

/** A list of edges, or stray text, may follow the faces. */
function anotherFaceFollows(scanner: Scanner): boolean {
  if (!scanner.seekWord()) return false;
  const size = scanner.integerPrefix();
  let corners = 0;
  while (scanner.hasWord() && scanner.numberPrefix() >= 0) corners++;
  return size >= 3 && corners >= size;
}
