import type { Cell } from "../../io/csv-line.js";
import { formatMeasured, formatNumber } from "../format.js";
import type { Figures, Measured, Table, TableCell } from "../page.js";
import { card } from "./card.js";
import { button, element } from "./dom.js";

const FIRST_ROWS = 25;
const MORE_ROWS = 1000;
/** A cell of more characters than this would push others out of half a page. */
const LONG_TEXT = 30;

const isMeasured = (cell: TableCell): cell is Measured => typeof cell === "object" && cell !== null;

function cellContent(cell: TableCell): (string | HTMLElement)[] {
  if (!isMeasured(cell)) return [typeof cell === "number" ? formatNumber(cell) : (cell ?? "–")];
  const [value, error] = formatMeasured(cell);
  return error ? [value, element("span", "error", ` ± ${error}`)] : [value];
}

/** An error gets a column of its own. */
function csvRows({ columns, rows }: Table): Cell[][] {
  const hasError = columns.map((_, i) => rows.some((row) => isMeasured(row[i])));
  const header = columns.flatMap((name, i) => (hasError[i] ? [name, `${name} error`] : [name]));
  const flatten = (cell: TableCell, i: number): Cell[] =>
    isMeasured(cell) ? [cell.value, cell.error] : hasError[i] ? [cell, null] : [cell];
  return [header, ...rows.map((row) => row.flatMap(flatten))];
}

export function tableCard(table: Table): HTMLElement {
  const { title, note, columns, rows } = table;
  const classes = columns.map((_, i) =>
    rows.some((row) => row[i] !== null && typeof row[i] !== "string") ? "number" : "",
  );
  const head = element("thead", "", element("tr", "", ...columns.map((name, i) => element("th", classes[i], name))));
  const body = element("tbody", "");
  const more = button("", () => addRows(MORE_ROWS));
  function addRows(count: number): void {
    for (const row of rows.slice(body.rows.length, body.rows.length + count)) {
      body.append(element("tr", "", ...row.map((cell, i) => element("td", classes[i], ...cellContent(cell)))));
    }
    more.textContent = `Show more (${formatNumber(body.rows.length)} of ${formatNumber(rows.length)} rows)`;
    more.hidden = body.rows.length === rows.length;
  }
  addRows(FIRST_ROWS);
  const made = card(
    title,
    note,
    () => csvRows(table),
    element("div", "scroll", element("table", "", head, body)),
    more,
  );
  const hasLongText = rows.some((row) => row.some((cell) => typeof cell === "string" && cell.length > LONG_TEXT));
  made.classList.toggle("wide", columns.length > 4 || hasLongText);
  return made;
}

export function figureRow({ figures }: Figures): HTMLElement {
  const items = figures.map(({ label, value, unit }) =>
    element("div", "", element("dt", "", label), element("dd", "", ...cellContent(value), !!unit && ` ${unit}`)),
  );
  return element("dl", "card wide figures", ...items);
}
