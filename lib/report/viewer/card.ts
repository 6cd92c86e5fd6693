import { type Cell, csvLine } from "../../io/csv-line.js";
import { button, download, element } from "./dom.js";

/** A titled box whose data can be saved. The first row is the header. */
export function card(
  title: string,
  note: string | undefined,
  rows: () => Cell[][],
  ...body: HTMLElement[]
): HTMLElement {
  const save = button("CSV", () => {
    // The byte-order mark tells Excel that ° and users' names are UTF-8.
    const lines = ["\uFEFF", ...rows().map((row) => `${csvLine(row)}\n`)];
    download(`${title}.csv`, new Blob(lines, { type: "text/csv" }));
  });
  save.title = "Save the data as CSV";
  const heading = element("header", "", element("h3", "", title), save);
  return element("article", "card", heading, ...body, !!note && element("p", "note", note));
}
