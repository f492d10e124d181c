// The first rows of a text, from which its layout is detected.

import { InputError } from "../../errors.js";
import { type Dialect, Scanner, type Separator } from "./scanner.js";

export const SAMPLE_BYTES = 2 ** 16;
const SAMPLE_ROWS = 200;

export interface Row {
  line: number;
  /** Without the empty ones at the end. */
  cells: string[];
}

class Enough extends Error {}

/** A fault ends the sample early. If the dialect is chosen all the same, reading reports it. */
export function sampleRows(head: Uint8Array, dialect: Dialect): Row[] {
  const rows: Row[] = [];
  const scanner = new Scanner(dialect, (fields) => {
    const cells = fields.texts();
    while (cells.at(-1) === "") cells.pop();
    if (rows.push({ line: fields.line, cells }) === SAMPLE_ROWS) throw new Enough();
  });
  try {
    scanner.push(head);
    // Otherwise the last line is cut short, unless it is the only one.
    if (head.length < SAMPLE_BYTES || rows.length === 0) scanner.end();
  } catch (error) {
    if (!(error instanceof Enough || error instanceof InputError)) throw error;
  }
  return rows;
}

export interface Grid {
  separator: Separator;
  rows: Row[];
  /** The commonest number of cells, and the share of rows that have it. */
  width: number;
  regularity: number;
}

export function gridOf(head: Uint8Array, separator: Separator): Grid {
  const rows = sampleRows(head, { separators: [separator], marks: false });
  const data = rows.filter(({ cells }) => !cells[0].startsWith("#"));
  const rowsOfWidth = new Map<number, number>();
  for (const { cells } of data) rowsOfWidth.set(cells.length, (rowsOfWidth.get(cells.length) ?? 0) + 1);
  const [width, count] = [...rowsOfWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0) ?? [0, 0];
  // Rows of one cell above all others are a title, and do not count against the grid.
  const title = Math.max(
    0,
    data.findIndex(({ cells }) => cells.length > 1),
  );
  return { separator, rows, width, regularity: width > 1 ? count / (data.length - title) : 0 };
}
