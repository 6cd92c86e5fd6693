import type { RayfacetError } from "../../errors.js";
import { jsonChunks } from "../../io/json.js";
import { formatTable, print, printChunks, printError, printWarnings } from "../print.js";
import type { Measurement } from "./measure.js";

/** Shows the outcome for each mesh of a call. JSON is printed as it comes, so that no values are kept. */
export class Printer {
  private readonly json: boolean;
  private readonly several: boolean;
  private readonly rows: (string | number)[][] = [];
  private readonly saved: string[] = [];
  private entries = 0;

  constructor(json: boolean, meshCount: number) {
    this.json = json;
    this.several = meshCount > 1;
  }

  async measured(file: string, measurement: Measurement, saved: readonly string[]): Promise<void> {
    printWarnings(measurement.warnings.map(({ code, message }) => ({ code, message: `${file}: ${message}` })));
    const { count, finiteCount, min, median, mean, max } = measurement.summary;
    const share = `${Math.floor((1000 * finiteCount) / count) / 10}%`;
    this.rows.push([file, measurement.at, count, share, min, median, mean, max]);
    this.saved.push(...saved);
    await this.printEntry({ file, ...measurement });
  }

  async failed(file: string, { code, message }: RayfacetError): Promise<void> {
    printError(message.includes(file) ? message : `${file}: ${message}`);
    if (this.several) await this.printEntry({ file, error: { code, message } });
  }

  finish(): void {
    if (this.entries > 0) print(this.several ? "]" : "");
    if (this.json || this.rows.length === 0) return;
    print(formatTable(["mesh", "at", "count", "with a value", "min", "median", "mean", "max"], this.rows));
    if (this.saved.length === 0) print("\nAdd --out diameters.csv (or .ply, .npy) to save the values.");
    else print(`\nSaved ${this.saved.length > 3 ? `${this.saved.length} files` : this.saved.join(", ")}`);
  }

  private async printEntry(entry: object): Promise<void> {
    if (!this.json) return;
    if (this.several) await printChunks([this.entries === 0 ? "[" : ","]);
    this.entries++;
    await printChunks(jsonChunks(entry));
  }
}
