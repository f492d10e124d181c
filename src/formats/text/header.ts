// Finds a table's separator and header in a sample of its rows.

import { type Grid, gridOf, isComment, type Row } from "./sample.js";
import { type Separator, SEPARATORS } from "./scanner.js";
import { NUMBER } from "./weights.js";

/** A title and comments above the header take at most this many rows. */
const PREAMBLE_ROWS = 30;
/** Of which at most this many are no comments, unless the options name the header's columns. */
const TITLE_ROWS = 4;

const COLUMN_WORD = new RegExp(
  "^#? ?(user|item|tag|label|keyword|resource|url|bookmark|artist|movie|author|paper|product|customer|person|group" +
    "|member|source|target|from|to|weight|count|rating|node|vertex|(hyper)?edge|gene|protein|complex|name|id|date" +
    "|time(stamp)?|cluster|community|class|category)s?[ _-]?(id|name|[ab12])?$",
  "i",
);

export function isColumnWord(cell: string): boolean {
  return COLUMN_WORD.test(cell);
}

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

export function rowsBelow({ rows }: Grid, header: Row | undefined): Row[] {
  return rows.filter(({ line }) => line > (header?.line ?? 0));
}

/** The rows above a header that are not comments. */
export function titleRows({ rows }: Grid, header: Row): Row[] {
  return rows.filter((row) => row.line < header.line && !isComment(row));
}

/** A row near the top in which most cells are usual column names. */
export function rowOfColumnWords(grid: Grid): Row | undefined {
  return grid.rows.slice(0, PREAMBLE_ROWS).find((row) => {
    const names = row.cells.filter(Boolean);
    const known = names.filter(isColumnWord).length;
    if (known < 2 || 2 * known <= names.length || titleRows(grid, row).length > TITLE_ROWS) return false;
    // A comment is the header only if it is glued to its #, and as wide as the data.
    if (isComment(row) && !(/^#\S/.test(row.cells[0]) && row.cells.length === grid.width)) return false;
    return (known === names.length && titleRows(grid, row).length === 0) || couldBeHeader(grid, row);
  });
}

/** The first row that is no comment and, unless `orTitle`, has several cells. */
export function firstRow({ rows }: Grid, orTitle: boolean): Row | undefined {
  return rows
    .slice(0, PREAMBLE_ROWS)
    .find((row) => !isComment(row) && (orTitle || row.cells.filter(Boolean).length > 1));
}

/** `likely`: text above a column of numbers. `possible`: unlike the rows below, but names differ in such ways too. */
export function headerEvidence(grid: Grid, row: Row): "likely" | "possible" | "none" {
  if (row.cells.length !== grid.width || !couldBeHeader(grid, row)) return "none";
  const body = dataBelow(grid, row);
  const columns = row.cells.map((_, column) => body.map(({ cells }) => cells.at(column) ?? ""));
  const mostly = (pattern: RegExp) => (cells: string[]) =>
    cells.filter((cell) => pattern.test(cell)).length > 0.8 * cells.length;
  if (columns.some(mostly(NUMBER))) return "likely";
  const overIds = body.length > 2 && !/\d/.test(row.cells.join("")) && columns.every(mostly(/\d/));
  const overRepeats = body.length >= 5 && columns.some((cells) => 2 * new Set(cells).size <= cells.length);
  return overIds || overRepeats ? "possible" : "none";
}

/** Column names are no numbers or marks, and do not occur in the data. */
function couldBeHeader(grid: Grid, row: Row): boolean {
  const names = row.cells.filter(Boolean);
  if (names.some((cell) => NUMBER.test(cell) || /^[|>]$/.test(cell))) return false;
  return !dataBelow(grid, row).some(({ cells }) => names.some((name) => cells.includes(name)));
}

function dataBelow(grid: Grid, header: Row): Row[] {
  const repeats = ({ cells }: Row) => header.cells.every(isColumnWord) && cells.join() === header.cells.join();
  return rowsBelow(grid, header).filter((row) => !isComment(row) && !repeats(row));
}
