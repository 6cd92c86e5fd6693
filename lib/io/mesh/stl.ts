import { malformed } from "../file-errors.js";
import { Scanner } from "../scanner.js";
import { looksLikeText, narrowText } from "../text.js";
import { type MeshData, Polygons, sizeProblem } from "./polygons.js";
import { CoordinateReader, float32Rounding } from "./precision.js";
import { PointSet } from "./weld.js";

const countAt = 80;
const headerBytes = 84;
/** A normal, three corners, and two bytes of attributes. */
const recordBytes = 50;

/** STL repeats each vertex in every face, so equal ones are merged as they are read. Stored normals are ignored. */
export function parseStl(bytes: Buffer, file: string): MeshData {
  // Many binary files start with "solid" too, so that word decides nothing.
  return looksLikeText(bytes) && !fitsBinaryStl(bytes) ? parseText(bytes, file) : parseBinary(bytes, file);
}

/** Whether the size is what the count of faces calls for, give or take a few stray bytes at the end. */
export function fitsBinaryStl(bytes: Buffer): boolean {
  if (bytes.length < headerBytes + recordBytes) return false;
  return bytes.readUInt32LE(countAt) === Math.floor((bytes.length - headerBytes) / recordBytes);
}

function faceCount(bytes: Buffer, file: string): number {
  if (bytes.length < headerBytes) throw malformed(file, `byte ${bytes.length}`, "the file ends within the STL header");
  const room = (bytes.length - headerBytes) / recordBytes;
  const claimed = bytes.readUInt32LE(countAt);
  // Programs that write to a stream cannot go back to fill in the count.
  if (claimed === 0 && Number.isInteger(room)) return room;
  const claim = `the header claims ${claimed} faces, but the file holds ${Math.floor(room)}`;
  if (claimed > room) throw malformed(file, `byte ${bytes.length}`, `${claim}; is it cut short?`);
  const rest = bytes.subarray(headerBytes + claimed * recordBytes);
  const holdsFaces = Number.isInteger(room) || fitsBinaryStl(rest);
  if (holdsFaces && rest.some((byte) => byte !== rest[0]) && !looksLikeText(rest)) {
    throw malformed(file, `byte ${bytes.length - rest.length}`, claim);
  }
  return claimed;
}

function parseBinary(bytes: Buffer, file: string): MeshData {
  const count = faceCount(bytes, file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points = new PointSet();
  const faces = new Uint32Array(3 * count);
  for (let face = 0; face < count; face++) {
    for (let corner = 0; corner < 3; corner++) {
      const at = headerBytes + face * recordBytes + 12 * (corner + 1);
      const x = view.getFloat32(at, true);
      const y = view.getFloat32(at + 4, true);
      const z = view.getFloat32(at + 8, true);
      if (!Number.isFinite(x + y + z)) throw malformed(file, `byte ${at}`, `a corner of face ${face} is not finite`);
      faces[3 * face + corner] = points.add(x, y, z);
    }
  }
  return { vertices: points.coordinates.finish(), faces, tags: new Map(), precision: float32Rounding };
}

function parseText(bytes: Buffer, file: string): MeshData {
  const scanner = new Scanner(narrowText(bytes), file);
  const coordinates = new CoordinateReader(scanner);
  const points = new PointSet();
  const polygons = new Polygons();
  const next = (keyword: string): boolean => scanner.seekWord() && scanner.take(keyword);
  const expect = (keyword: string): void => {
    if (!next(keyword)) throw scanner.expected(`"${keyword}"`);
  };
  const ends = (joined: string, block: string): boolean => {
    if (next(joined)) return true;
    if (!scanner.take("end")) return false;
    expect(block);
    return true;
  };

  const readFacet = (): void => {
    // The normal is not parsed: for a face without area, writers print all manner of NaN.
    while (!next("outer")) {
      if (!scanner.hasWord() || scanner.take("vertex")) throw scanner.expected('"outer loop"');
      do scanner.at++;
      while (!scanner.atWordEnd());
    }
    expect("loop");
    let size = 0;
    for (; next("vertex"); size++) {
      polygons.corners.push(points.add(coordinates.next(), coordinates.next(), coordinates.next()));
    }
    if (!ends("endloop", "loop")) throw scanner.expected('"vertex" or "endloop"');
    const problem = sizeProblem(size);
    if (problem) throw scanner.error(problem);
    polygons.close(size);
    if (!ends("endfacet", "facet")) throw scanner.expected('"endfacet"');
  };

  expect("solid");
  do {
    const name = scanner.restOfLine();
    const first = polygons.count;
    if (next("color")) scanner.skipWords();
    while (next("facet")) readFacet();
    if (!ends("endsolid", "solid")) throw scanner.expected('"facet" or "endsolid"');
    scanner.skipLine();
    if (name !== "") polygons.tag(`solid:${name}`, first);
  } while (next("solid"));

  if (/facet|vertex/i.test(scanner.bytes.toString("latin1", scanner.at, scanner.at + 4096))) {
    throw scanner.expected('"solid" before further faces');
  }
  return polygons.finish(points.coordinates.finish(), coordinates.finish());
}
