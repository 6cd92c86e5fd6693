// Free of Node's modules, since the report's viewer writes CSV too.
export type Cell = string | number | boolean | null | undefined;

/** Numbers keep every digit; "NaN" and "Infinity" are read as such by NumPy, pandas and R. */
function formatCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet would run text that starts like a formula; the apostrophe marks it as text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLine = (cells: readonly Cell[]): string => cells.map(formatCell).join(",");
