import { REFERENCE_PHOTONS, referenceScenes } from "../../bench/scenes.js";
import type { Case, Check } from "./check.js";

export const pvtraceScenes: Case[] = Object.entries(referenceScenes).map(([name, { build, emission, expected }]) => ({
  name,
  build,
  options: { photons: 4e6, emission },
  checks: Object.entries(expected).map(([quantity, reference]) => ({
    quantity,
    reference,
    referenceError: Math.sqrt((reference * (1 - reference)) / REFERENCE_PHOTONS),
    total: ({ recorders }) => recorders[quantity].photons,
  })),
}));

// Read off a graph in Rahul Bose's thesis, as pvtrace's validation notebook quotes it, so good to about a point.
const CODES = ["ICL ray trace", "ICL flux model", "ECN ray trace"];
const FACES: [face: string, total: Check["total"], shares: number[]][] = [
  ["bottom", ({ recorders }) => recorders["plate-bottom"].photons, [0.492, 0.499, 0.497]],
  // The top includes the first reflection. The two errors add, which overstates that of the sum.
  ["top", ({ recorders, history }) => recorders["plate-top"].photons + history.reflected, [0.136, 0.138, 0.136]],
  ["long edge", ({ recorders }) => recorders["plate-north"].photons, [0.073, 0.071, 0.072]],
  ["short edge", ({ recorders }) => recorders["plate-east"].photons, [0.066, 0.058, 0.064]],
];

export const concentratorComparison: Case = {
  name: "Fluro Red plate",
  build: referenceScenes["lsc-fluro-red"].build,
  options: { photons: 4e6, emission: "redshift" },
  checks: FACES.flatMap(([face, total, shares]) =>
    shares.map((reference, i) => ({ quantity: `${face}, ${CODES[i]}`, reference, tolerance: 0.012, total })),
  ),
};
