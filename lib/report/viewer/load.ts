import { ARRAY_TYPES, type ArrayReference, type Page } from "../page.js";

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? "";

export async function loadPage(): Promise<Page> {
  const binary = atob(textOf("arrays"));
  const packed = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = await new Response(unpacked).arrayBuffer();
  return JSON.parse(textOf("page"), (_key, value: unknown) => {
    if (typeof value !== "object" || value === null || !("arrayType" in value)) return value;
    const { arrayType, offset, length } = value as ArrayReference;
    return new ARRAY_TYPES[arrayType](bytes, offset, length);
  }) as Page;
}
