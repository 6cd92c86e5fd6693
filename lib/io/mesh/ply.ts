import { limits } from "../../limits.js";
import { withinLimit } from "../../validate.js";
import { quoted, Scanner } from "../scanner.js";
import { narrowText } from "../text.js";
import { BinaryBody, type Body, listLength, skipProperty, TextBody } from "./ply-body.js";
import {
  axesOf,
  cornerListOf,
  type Element,
  type Header,
  notedPrecision,
  readHeader,
  type Scalar,
} from "./ply-header.js";
import { isLabel, tagColumns } from "./ply-tags.js";
import { indexProblem, type MeshData, Polygons, sizeProblem } from "./polygons.js";

/** Stanford PLY, as text or in either byte order, with faces or triangle strips. */
export function parsePly(content: Buffer, file: string): MeshData {
  const bytes = narrowText(content);
  const scanner = new Scanner(bytes, file);
  const header = readHeader(scanner);
  const { encoding, bodyAt } = header;
  const body =
    encoding === "ascii"
      ? new TextBody(scanner)
      : new BinaryBody(bytes, file, bodyAt, encoding !== "binary_big_endian");
  const vertexElement = checkElements(header, body, scanner);

  const vertices = new Float64Array(3 * vertexElement.count);
  const polygons = new Polygons();
  for (const element of header.elements) {
    if (element === vertexElement) readVertices(body, element, vertices);
    else if (holdsFaces(element)) readFaces(body, element, header, vertexElement.count, polygons);
    else skipElement(body, element);
  }
  if (body.continues()) throw body.error("there are more records than the header lists");
  const types = axesOf(vertexElement).flatMap((axis, at) => (axis < 0 ? [] : [vertexElement.properties[at].type]));
  return polygons.finish(vertices, notedPrecision(header) ?? body.rounding(types, vertices));
}

const holdsFaces = ({ name, count }: Element): boolean => (name === "face" || name === "tristrips") && count > 0;

/** Refuses, before anything is allocated, a header that the body cannot satisfy. Gives the vertex element. */
function checkElements({ elements }: Header, body: Body, scanner: Scanner): Element {
  let needed = 0;
  for (const element of elements) {
    const { name, count, at } = element;
    needed += count * body.leastBytes(element);
    if (holdsFaces(element)) {
      const list = cornerListOf(element);
      if (list < 0) throw scanner.error(`the element ${quoted(name)} has no list "vertex_indices"`, at);
      const corner = { ...element.properties[list], lengthType: undefined };
      if (name === "face") needed += 3 * count * body.leastBytes({ ...element, properties: [corner] });
    }
    if (needed > body.bytesLeft()) {
      const claim = `the header claims ${count} ${quoted(name)} elements`;
      throw scanner.error(`${claim}, more than the file can hold; is it cut short?`, at);
    }
  }
  const found = elements.filter(({ name }) => name === "vertex");
  if (found.length !== 1) throw scanner.error(`the header needs one element "vertex", but has ${found.length}`);
  const held = axesOf(found[0]).filter((axis) => axis >= 0);
  if (held.sort().join() !== "0,1,2") throw scanner.error("the vertices need x, y and z, once each", found[0].at);
  withinLimit("vertices", found[0].count, limits.vertices);
  return found[0];
}

function skipElement(body: Body, { count, properties }: Element): void {
  if (properties.length === 0) return;
  for (let record = 0; record < count; record++) {
    body.beginRecord();
    for (const property of properties) skipProperty(body, property);
    body.endRecord();
  }
}

function readVertices(body: Body, element: Element, vertices: Float64Array): void {
  const { properties } = element;
  const axisOf = axesOf(element);
  for (let first = 0; first < vertices.length; first += 3) {
    body.beginRecord();
    for (let at = 0; at < properties.length; at++) {
      if (axisOf[at] < 0) skipProperty(body, properties[at]);
      else vertices[first + axisOf[at]] = body.coordinate(properties[at].type);
    }
    body.endRecord();
  }
}

function readFaces(body: Body, element: Element, header: Header, vertexCount: number, polygons: Polygons): void {
  const { properties, count } = element;
  const list = cornerListOf(element);
  const readCorners = element.name === "face" ? readPolygon : readStrips;
  const columns = tagColumns(element, header.comments);
  const record = new Float64Array(properties.length);
  withinLimit("faces", count, limits.faces);
  if (element.name === "face") polygons.corners.reserve(3 * count);
  for (let face = 0; face < count; face++) {
    const first = polygons.count;
    body.beginRecord();
    for (let at = 0; at < properties.length; at++) {
      const property = properties[at];
      if (at === list && property.lengthType !== undefined) {
        readCorners(body, property.type, listLength(body, property.lengthType), vertexCount, polygons);
      } else if (isLabel(property)) record[at] = body.value(property.type);
      else skipProperty(body, property);
    }
    body.endRecord();
    for (let at = 0; at < columns.length; at++) columns[at].add(record, first);
  }
  for (const column of columns) column.apply(polygons);
}

function checkIndex(body: Body, index: number, vertexCount: number): number {
  if (index >>> 0 !== index || index >= vertexCount) throw body.error(indexProblem(index, vertexCount));
  return index;
}

function readPolygon(body: Body, type: Scalar, size: number, vertexCount: number, polygons: Polygons): void {
  const problem = sizeProblem(size);
  if (problem) throw body.error(problem);
  for (let corner = 0; corner < size; corner++) polygons.corners.push(checkIndex(body, body.value(type), vertexCount));
  polygons.close(size);
}

/** -1 starts a new strip. A triangle that repeats a vertex only joins two strips, and is no face. */
function readStrips(body: Body, type: Scalar, length: number, vertexCount: number, polygons: Polygons): void {
  let [a, b, inStrip] = [0, 0, 0];
  for (let at = 0; at < length; at++) {
    const c = body.value(type);
    if (c === -1) {
      inStrip = 0;
      continue;
    }
    checkIndex(body, c, vertexCount);
    if (++inStrip >= 3 && a !== b && b !== c && c !== a) {
      for (const corner of inStrip % 2 === 1 ? [a, b, c] : [b, a, c]) polygons.corners.push(corner);
      polygons.close(3);
    }
    [a, b] = [b, c];
  }
}
