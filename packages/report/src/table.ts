/** Null is a cell with nothing in it. */
export type Cell = string | number | null;

export interface Column {
  readonly title: string;
  /** Places after the point, in tables for reading. CSV keeps every digit. */
  readonly decimals?: number;
}

export interface Table {
  readonly columns: readonly (string | Column)[];
  readonly rows: readonly (readonly Cell[])[];
}

function columnsOf({ columns }: Table): Column[] {
  return columns.map((column): Column => (typeof column === "string" ? { title: column } : column));
}

/** One line, with nothing that could drive a terminal. */
function readable(cell: Cell | undefined, { decimals }: Column): string {
  if (typeof cell !== "number") return (cell ?? "").replace(/\p{Cc}/gu, " ");
  const text = decimals === undefined ? String(cell) : cell.toFixed(decimals);
  return text.replace(/\d{5,}/, (digits: string, at: number): string =>
    text[at - 1] === "." ? digits : digits.replace(/\B(?=(\d{3})+$)/g, ","),
  );
}

/** The headings and rows as text, and which columns hold numbers. */
export function layOut(table: Table): { lines: string[][]; numeric: boolean[] } {
  const columns = columnsOf(table);
  const rows = [columns.map(({ title }): string => title), ...table.rows];
  return {
    lines: rows.map((row): string[] => columns.map((column, at): string => readable(row[at], column))),
    numeric: columns.map((_, at): boolean => table.rows.some((row): boolean => typeof row[at] === "number")),
  };
}

/** For a terminal, with numbers set to the right. It has no final newline. */
export function textTable(table: Table): string {
  const { lines, numeric } = layOut(table);
  const widths = numeric.map((_, at): number => lines.reduce((most, line) => Math.max(most, line[at].length), 0));
  const pad = (cell: string, at: number): string => (numeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]));
  return lines.map((line): string => line.map(pad).join("  ").trimEnd()).join("\n");
}

/** A Markdown table in which text stays text. It has no final newline. */
export function markdown(table: Table): string {
  const { lines, numeric } = layOut(table);
  const [headings, ...rows] = lines.map((line) => line.map((cell) => cell.replace(/[\\|`*_<[&~$]/g, "\\$&")));
  const rule = numeric.map((right: boolean): string => (right ? "---:" : "---"));
  return [headings, rule, ...rows].map((cells): string => `| ${cells.join(" | ")} |`).join("\n");
}

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const formula = /^(\s*[=+\-@]|[\t\r])/.test(cell) && !/^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(cell);
  const text = formula ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Each line ends in a newline. Text that a spreadsheet would take for a formula is led by an apostrophe. */
export function csv(table: Table): string {
  const headings = columnsOf(table).map(({ title }): string => title);
  return [headings, ...table.rows].map((row): string => `${row.map(csvCell).join(",")}\n`).join("");
}
