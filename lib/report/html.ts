import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { RayfacetError } from "../errors.js";
import type { ArrayReference, Page } from "./page.js";

/** This module is two folders below the package's root, whether it runs from lib/ or from dist/. */
const BUNDLE = new URL("../../dist/report/viewer/", import.meta.url);

async function readBundle(name: string): Promise<string> {
  try {
    return await readFile(new URL(name, BUNDLE), "utf8");
  } catch (cause) {
    const remedy = 'In a checkout, run "npm run build:dist"; otherwise install rayfacet again';
    throw new RayfacetError("FILE_ACCESS", `Cannot read the report's viewer, ${name}. ${remedy}`, { cause });
  }
}

/** The page as JSON in which no "<" can end a script element, and the bytes of its typed arrays. */
function serialize(page: Page): { json: string; bytes: Buffer } {
  const chunks: Uint8Array[] = [];
  let offset = 0;
  const json = JSON.stringify(page, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as Float32Array | Float64Array | Uint32Array;
    const reference: ArrayReference = { arrayType: array[Symbol.toStringTag], offset, length: array.length };
    // Every array starts at a multiple of eight bytes, as a Float64Array must.
    const padding = new Uint8Array(array.byteLength % 8);
    chunks.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), padding);
    offset += array.byteLength + padding.length;
    return reference;
  });
  return { json: json.replaceAll("<", "\\u003c"), bytes: Buffer.concat(chunks) };
}

const escapeText = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

export async function pageAsHtml(page: Page): Promise<string> {
  const [script, style] = await Promise.all([readBundle("main.js"), readBundle("style.css")]);
  const { json, bytes } = serialize(page);
  const arrays = (await promisify(gzip)(bytes)).toString("base64");
  const hash = createHash("sha256").update(script).digest("base64");
  // The browser itself then refuses any request, and any script but the viewer.
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="rayfacet">
<title>${escapeText(page.title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. Save it and open it in a browser.</noscript>
<script type="application/json" id="page">${json}</script>
<script type="application/gzip" id="arrays">${arrays}</script>
<script>${script}</script>
</body>
</html>
`;
}
