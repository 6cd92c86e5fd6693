import { GrowingList } from "../growing-list.js";
import { Scanner } from "../scanner.js";
import { narrowText } from "../text.js";
import { notedTags, notePrefix } from "./notes.js";
import { type MeshData, Polygons, sizeProblem } from "./polygons.js";
import { CoordinateReader } from "./precision.js";

const SLASH = 0x2f;

/** In a file with named objects, the object of the faces that come before the first. */
const unnamedObject = "(none)";

type TagKind = "group" | "object" | "material";

/** Wavefront OBJ. Only positions and faces make the surface; normals, textures, lines and points are passed over. */
export function parseObj(bytes: Buffer, file: string): MeshData {
  return new ObjParser(new Scanner(narrowText(bytes), file)).parse();
}

function leadingNotes(scanner: Scanner): string[] {
  const start = `# ${notePrefix}`;
  const notes: string[] = [];
  while (!scanner.hasWord() && scanner.at < scanner.bytes.length) {
    const isNote = scanner.bytes.toString("latin1", scanner.at, scanner.at + start.length) === start;
    if (isNote) notes.push(scanner.restOfLine().slice(2));
    scanner.skipLine();
  }
  return notes;
}

class ObjParser {
  private readonly scanner: Scanner;
  private readonly coordinates: CoordinateReader;
  private readonly vertices = new GrowingList(Float64Array);
  private readonly polygons = new Polygons();
  /** Each kind of name holds until the next of its own kind. */
  private readonly current = new Map<TagKind, { names: readonly string[]; first: number }>();
  /** A face may come before its vertices, so the largest index is checked at the end. */
  private largestIndex = 0;
  private largestIndexAt = 0;
  /** The tags that groups stand for, in a file from `writeMesh`. */
  private readonly noted: Map<unknown, Set<string>>;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    this.coordinates = new CoordinateReader(scanner);
    this.noted = notedTags(leadingNotes(scanner));
  }

  parse(): MeshData {
    const { scanner } = this;
    while (scanner.seekWord()) {
      if (scanner.take("v")) this.vertex();
      else if (scanner.take("f") || scanner.take("fo")) this.face();
      else if (scanner.take("vn") || scanner.take("vt")) scanner.skipWords();
      else if (scanner.take("g")) this.rename("group", this.groupNames());
      else if (scanner.take("o")) this.rename("object", this.wholeName());
      else if (scanner.take("usemtl")) this.rename("material", this.wholeName());
      else this.otherStatement();
    }
    for (const kind of [...this.current.keys()]) this.rename(kind, []);

    const count = this.vertices.length / 3;
    if (this.largestIndex > count) {
      const problem = `a face uses vertex ${this.largestIndex}, but there are ${count} vertices`;
      throw scanner.error(problem, this.largestIndexAt);
    }
    return this.polygons.finish(this.vertices.finish(), this.coordinates.finish());
  }

  private vertex(): void {
    for (let axis = 0; axis < 3; axis++) this.vertices.push(this.coordinates.next());
    while (this.scanner.hasWord()) this.scanner.number("a weight or a colour after the coordinates");
  }

  private face(): void {
    const { scanner } = this;
    let size = 0;
    for (; scanner.hasWord(); size++) {
      const start = scanner.at;
      const index = scanner.integerPrefix();
      for (let slashes = 0; slashes < 2 && scanner.peek() === SLASH; slashes++) {
        scanner.at++;
        scanner.integerPrefix();
      }
      if (!index || !scanner.atWordEnd()) throw scanner.expected("a vertex number, counted from 1", start);
      if (index > this.largestIndex) {
        this.largestIndex = index;
        this.largestIndexAt = start;
      }
      const vertex = index > 0 ? index - 1 : this.vertices.length / 3 + index;
      if (vertex < 0) throw scanner.error(`a face uses vertex ${index}, but only ${vertex - index} come before it`);
      this.polygons.corners.push(vertex);
    }
    const problem = sizeProblem(size);
    if (problem) throw scanner.error(problem);
    this.polygons.close(size);
  }

  private groupNames(): string[] {
    const names = new Set<string>();
    while (this.scanner.hasWord()) names.add(this.scanner.word());
    // The format's name for being in no group.
    names.delete("default");
    return [...names];
  }

  /** Names may hold spaces, and 3ds Max writes "Material #25"; so only a `#` that stands alone starts a comment. */
  private wholeName(): string[] {
    const name = this.scanner
      .restOfLine()
      .split(/(?:^|\s)#(?:\s|$)/, 1)[0]
      .trim();
    return name === "" ? [] : [name];
  }

  private rename(kind: TagKind, names: readonly string[]): void {
    const { names: earlier, first } = this.current.get(kind) ?? {
      names: kind === "object" && names.length > 0 ? [unnamedObject] : [],
      first: 0,
    };
    for (const name of earlier) {
      const noted = kind === "group" ? this.noted.get(name) : undefined;
      for (const tag of noted ?? [`${kind}:${name}`]) this.polygons.tag(tag, first);
    }
    this.current.set(kind, { names, first: this.polygons.count });
  }

  private otherStatement(): void {
    const { scanner } = this;
    const start = scanner.at;
    const keyword = scanner.word();
    if (keyword === "surf") throw scanner.error("free-form (NURBS) surfaces cannot be read; export them as polygons");
    // Exporters add statements of their own. What is no word, though, is a damaged line, and may be a lost face.
    if (!/^[a-z][a-z_]*2?$/i.test(keyword) || /^[vf]2$/i.test(keyword)) {
      throw scanner.expected('an OBJ statement such as "v" or "f"', start);
    }
    if (keyword === "mtllib") scanner.skipLine();
    else scanner.skipWords();
  }
}
