/** The scene's numbers and spectra as the addon's curves and distributions. */
import { RayfacetError, type Warning } from "../../errors.js";
import { type Spectrum, withoutNegatives } from "../../optics/spectrum.js";
import { Catalogue } from "./catalogue.js";

export type SpectrumRole = "coefficient" | "index" | "response" | "distribution";

/** `owner` names the first thing that uses the spectrum, to start a sentence with. */
export interface SpectrumUse {
  readonly spectrum: Spectrum;
  readonly role: SpectrumRole;
  readonly owner: string;
}

interface SpectrumTable {
  wavelengths: Float64Array;
  values: Float64Array;
  steps: boolean;
  zeroBeyond: boolean;
  use: SpectrumUse;
}

export type CurveTable = number | SpectrumTable;

export class SpectrumTables {
  readonly curves: CurveTable[] = [];
  readonly warnings: Warning[] = [];
  readonly #distributions = new Catalogue<Spectrum, SpectrumTable>();
  readonly #curveIndices = {
    coefficient: new Map<number | Spectrum, number>(),
    index: new Map<number | Spectrum, number>(),
    response: new Map<number | Spectrum, number>(),
  };

  get distributions(): SpectrumTable[] {
    return this.#distributions.entries;
  }

  curve(value: number | Spectrum, role: Exclude<SpectrumRole, "distribution">, owner: string): number {
    const known = this.#curveIndices[role];
    const index =
      known.get(value) ??
      this.curves.push(typeof value === "number" ? value : this.#table({ spectrum: value, role, owner })) - 1;
    known.set(value, index);
    return index;
  }

  distribution(spectrum: Spectrum, owner: string): number {
    return this.#distributions.indexOf(spectrum, () => this.#table({ spectrum, role: "distribution", owner }));
  }

  #table(use: SpectrumUse): SpectrumTable {
    const { spectrum, role, owner } = use;
    if (role === "response") checkShares(use);
    const clipped = withoutNegatives(spectrum);
    if (clipped !== spectrum) {
      const negative = spectrum.values.filter((value) => value < 0);
      const lowest = negative.reduce((a, b) => Math.min(a, b)).toPrecision(3);
      this.warnings.push({
        code: "NEGATIVE_VALUES_CLIPPED",
        message: `${owner} is negative at ${negative.length} of its wavelengths, down to ${lowest}. It is taken as 0 there.`,
      });
    }
    return {
      wavelengths: Float64Array.from(clipped.wavelengths),
      values: Float64Array.from(clipped.values),
      steps: clipped.steps,
      zeroBeyond: role === "coefficient",
      use,
    };
  }
}

function checkShares({ spectrum, owner }: SpectrumUse): void {
  const stray = spectrum.values.findIndex((value) => value < 0 || value > 1);
  if (stray < 0) return;
  const value = spectrum.values[stray];
  const hint = value > 1 ? "Divide percentages by 100" : "Clip noise";
  throw new RayfacetError(
    "INVALID_RESPONSE",
    `${owner} must lie from 0 to 1, but is ${value} at ${spectrum.wavelengths[stray]} nm. ${hint} with spectrum.map().`,
  );
}
