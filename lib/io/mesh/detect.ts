import { RayfacetError } from "../../errors.js";
import { malformed } from "../file-errors.js";
import { extensionOf, type Input } from "../input.js";
import { Scanner } from "../scanner.js";
import { looksLikeText, narrowText } from "../text.js";
import { fitsFragment } from "./neuroglancer.js";
import { offKeyword } from "./off.js";
import { fitsBinaryStl } from "./stl.js";

export const meshFormats = ["obj", "ply", "stl", "off", "neuroglancer"] as const;
export type MeshFormat = (typeof meshFormats)[number];

/** Files that get taken for meshes, with what to do about each. */
const lookalikes: readonly (readonly [RegExp, string])[] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the mesh with "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, "a web page; download the raw file instead"],
  [/^PK\p{Cc}{2}/u, "a zip archive (or 3MF); unpack it, or export a mesh"],
  [/^glTF/, "glTF; export it as PLY, OBJ, STL or OFF"],
  [/^DRACO/, "Draco-compressed; decode it to PLY or OBJ"],
  [/^Kaydara FBX/, "FBX; export it as PLY, OBJ, STL or OFF"],
  [/^ISO-10303-21/, "a STEP model; export it as STL or OBJ"],
];

/** The first word that is in no comment. */
function firstWord(bytes: Buffer): string {
  const scanner = new Scanner(narrowText(bytes.subarray(0, 2 ** 18)), "");
  return scanner.seekWord() ? scanner.word() : "";
}

/** @internal */
export function isJson(bytes: Buffer): boolean {
  return looksLikeText(bytes) && firstWord(bytes).startsWith("{");
}

function formatOfContent(bytes: Buffer, named: MeshFormat | undefined): MeshFormat | undefined {
  const word = firstWord(bytes);
  if (fitsBinaryStl(bytes) && (named === "stl" || !fitsFragment(bytes))) return "stl";
  if (/^ply$/i.test(word)) return "ply";
  if (!looksLikeText(bytes) && fitsFragment(bytes)) return "neuroglancer";
  if (/^solid$/i.test(word)) return "stl";
  if (!looksLikeText(bytes) && named !== undefined) return undefined;
  if (offKeyword.test(word)) return "off";
  if (/^(v[nt]?|[fgos]|mtllib|usemtl)$/i.test(word)) return "obj";
  return isJson(bytes) ? "neuroglancer" : undefined;
}

/** The content decides. The extension counts only where the content says nothing, as in a damaged file. @internal */
export function detectFormat({ bytes, name, path }: Input): MeshFormat {
  if (bytes.length === 0) throw malformed(name, undefined, "the file is empty");
  const extension = extensionOf(path);
  const named = extension === "ngmesh" ? "neuroglancer" : meshFormats.find((format) => format === extension);
  const found = formatOfContent(bytes, named);
  if (found !== undefined) return found;

  const head = bytes.toString("latin1", 0, 100);
  const lookalike = lookalikes.find(([signature]) => signature.test(head));
  if (lookalike) throw new RayfacetError("UNSUPPORTED_FORMAT", `${name} is ${lookalike[1]}`);
  if (named !== undefined) return named;
  throw new RayfacetError(
    "UNSUPPORTED_FORMAT",
    `Cannot tell the format of ${name}: it is not a whole OBJ, PLY, STL, OFF or Neuroglancer mesh. ` +
      "If it should be, name the format to learn what is wrong with it",
  );
}
