import { join } from "node:path";
import * as rayfacet from "rayfacet";
import ts from "typescript";
import { expect, test } from "vitest";
import { readPage, root } from "./pages.js";

const codeSpans = readPage("docs/api.md").prose.match(/`[^`\n]+`/g);
const named = new Set(codeSpans.map((span) => /^`(?:new )?([\w.]*)/.exec(span)[1]));
const unnamed = (names) => names.filter((name) => !named.has(name));

const entry = join(root, "lib", "index.ts");
const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
const checker = program.getTypeChecker();
const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));

test("the reference names every class, function and constant", () => {
  const builtInSpectra = Object.keys(rayfacet.spectra).map((name) => `spectra.${name}`);
  expect(unnamed([...Object.keys(rayfacet), ...builtInSpectra])).toEqual([]);
});

test("the reference names every type", () => {
  const types = declared.map(({ name }) => name).filter((name) => !(name in rayfacet));
  expect(types).toContain("TraceResult");
  expect(unnamed(types)).toEqual([]);
});

test("the reference names every error code", () => {
  const errorCode = checker.getAliasedSymbol(declared.find(({ name }) => name === "ErrorCode"));
  const codes = checker.getDeclaredTypeOfSymbol(errorCode).types.map(({ value }) => value);
  expect(codes).toContain("ABORTED");
  expect(unnamed(codes)).toEqual([]);
});
