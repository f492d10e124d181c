// Finds a table's separator and header in a sample of its rows.

import { type Grid, gridOf, type Row } from "./sample.js";
import { type Separator, SEPARATORS } from "./scanner.js";
import { NUMBER } from "./weights.js";

/** A title and comments above the header take at most this many rows. */
const PREAMBLE_ROWS = 30;

const COLUMN_WORD = new RegExp(
  "^#? ?(user|item|tag|label|keyword|resource|url|bookmark|artist|movie|author|paper|product|customer|person|group" +
    "|member|source|target|from|to|weight|count|rating|node|vertex|(hyper)?edge|gene|protein|complex|name|id|date" +
    "|time(stamp)?)s?[ _-]?(id|name|[ab12])?$",
  "i",
);

/** Column names match in any case, and without the # that marks some headers. */
export function columnKey(name: string): string {
  return name.replace(/^#/, "").trim().normalize().toLowerCase();
}

/** The grids that the sample could be, the likeliest first. Spaces come last: they also occur inside names. */
export function gridsOf(head: Uint8Array, separator: Separator | undefined): Grid[] {
  const grids = (separator ? [separator] : (Object.keys(SEPARATORS) as Separator[])).map((each) => gridOf(head, each));
  const merit = (grid: Grid) => (grid.separator === "space" ? Math.min(grid.regularity, 0.3) : grid.regularity);
  return grids.sort((a, b) => merit(b) - merit(a));
}

export function rowWithNames({ rows }: Grid, names: string[]): Row | undefined {
  const keys = names.map(columnKey);
  return rows.slice(0, PREAMBLE_ROWS).find(({ cells }) => keys.every((key) => cells.map(columnKey).includes(key)));
}

/** The row that is the header if there is one: the first of full width, or a comment of that width just above it. */
export function headerCandidates({ rows, width }: Grid): Row[] {
  const isFull = ({ cells }: Row) => cells.length >= width && cells.filter(Boolean).length >= Math.min(width, 2);
  const first = rows.slice(0, PREAMBLE_ROWS).findIndex((row) => isFull(row) && !row.cells[0].startsWith("#"));
  if (first < 0) return [];
  const above = rows.slice(Math.max(0, first - 1), first);
  return [rows[first], ...above.filter(({ cells }) => /^#\S/.test(cells[0]) && cells.length === width)];
}

export function rowsBelow({ rows }: Grid, header: Row | undefined): Row[] {
  return rows.filter(({ line }) => line > (header?.line ?? 0));
}

/** `likely`: the row reads like column names. `possible`: its cells occur nowhere else, though other rows' do. */
export function headerEvidence(grid: Grid, row: Row): "likely" | "possible" | "none" {
  const names = row.cells.filter(Boolean);
  if (names.some((cell) => NUMBER.test(cell) || /^[|>]$/.test(cell))) return "none";
  const body = rowsBelow(grid, row).filter(({ cells }) => !cells[0].startsWith("#") && cells[0] !== row.cells[0]);
  const columns = row.cells.map((_, column) => body.map(({ cells }) => cells.at(column) ?? ""));
  const known = names.filter((cell) => COLUMN_WORD.test(cell)).length;
  if (known === names.length && known > 1) return "likely";
  if (rowsBelow(grid, row).some(({ cells }) => names.some((name) => cells.includes(name)))) return "none";
  const mostly = (cells: string[], pattern: RegExp) =>
    cells.filter((cell) => pattern.test(cell)).length > 0.8 * cells.length;
  const overNumbers = columns.some((cells) => mostly(cells, NUMBER));
  const overIds = body.length > 2 && !/\d/.test(names.join("")) && columns.some((cells) => mostly(cells, /\d/));
  if (overNumbers || overIds || 2 * known > names.length) return "likely";
  return body.length >= 5 && columns.some((cells) => 2 * new Set(cells).size <= cells.length) ? "possible" : "none";
}
