// Traces every case with a known answer, and prints the tables of docs/validation.md.
import { Command } from "commander";
import { formatTable, print, printError } from "../../lib/cli/print.js";
import { cases } from "./cases.js";
import { ALLOWED_ERRORS, type Row, runCase } from "./check.js";

const HEADER = ["Case", "Quantity", "rayfacet", "Error", "Reference", "Deviation"];

function cellsOf({ name, quantity, value, error, reference, deviation, tolerance, passed }: Row): string[] {
  const off = tolerance === undefined ? `${deviation.toFixed(1)} σ` : `${(100 * deviation).toFixed(2)} points`;
  const known = reference.toFixed(tolerance === undefined ? 6 : 3);
  return [name, quantity, value.toFixed(6), error.toFixed(6), known, passed ? off : `${off} FAILED`];
}

function markdownTable(rows: string[][]): string {
  return [HEADER, ["-", "-", "-:", "-:", "-:", "-:"], ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const { markdown } = new Command("validate")
  .option("--markdown", "print the tables as Markdown")
  .parse()
  .opts<{ markdown?: boolean }>();

const all: Row[] = [];
for (const [heading, group] of Object.entries(cases)) {
  const rows: Row[] = [];
  for (const entry of group) rows.push(...(await runCase(entry)));
  const cells = rows.map(cellsOf);
  print(markdown ? `## ${heading}\n\n${markdownTable(cells)}\n` : `${heading}\n${formatTable(HEADER, cells)}\n`);
  all.push(...rows);
}

const failed = all.filter((row) => !row.passed).length;
if (failed === 0) {
  print(
    `All ${all.length} agree: within ${ALLOWED_ERRORS} standard errors, or 1.2 points of a value read off a graph.`,
  );
} else {
  printError(`${failed} of ${all.length} values disagree with their reference, or come from a run that leaked photons`);
  process.exitCode = 1;
}
