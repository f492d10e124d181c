// Headers as programs write them: behind a comment's mark, with a graph's ends, or beside row names.

import { countsRows } from "./columns.js";
import { countsColumns, namedEnds, numberedColumns } from "./graph-columns.js";
import { couldBeHeader, dataBelow, headerEvidence, isColumnWord, titleRows } from "./header.js";
import { areDistinct, columnOf, type Grid, isComment, type Row } from "./sample.js";
import { NUMBER } from "./weights.js";

/** The last comment above the data, if it names the columns. */
export function commentedHeader(grid: Grid): Row | undefined {
  const below = grid.rows.findIndex((row) => !isComment(row));
  if (below < 1 || grid.regularity < 0.9) return undefined;
  const comment = grid.rows[below - 1];
  const [first, ...rest] = comment.cells;
  const name = first.replace(/^[#%]+\s*/, "");
  const cells = name === "" && grid.separator === "space" ? rest : [name, ...rest];
  const row = { ...comment, cells };
  if (cells.length !== grid.width || !couldBeHeader(grid, row) || !areDistinct(cells)) return undefined;
  // Two ends and nothing else, as in SNAP's files, are what a list of hyperedges is anyway.
  if (namesGraph(grid, row)) return cells.length > 2 ? row : undefined;
  const known = cells.filter(isColumnWord).length;
  if (known === cells.length || (grid.separator !== "space" && known >= 2 && 2 * known > cells.length)) return row;
  // A sentence with commas has spaces after them.
  const isTight =
    /comma|semicolon/.test(grid.separator) && cells.length > 2 && !cells.some((cell) => cell.includes(" "));
  const isGlued = /^#[^\s#]/.test(first) && grid.separator !== "space";
  return (isGlued || isTight) && !/^#/.test(rest[0]) && headerEvidence(grid, row) === "likely" ? row : undefined;
}

/** pandas calls columns without names 0, 1, 2 and so on. Above numbers, such a row may as well be data. */
export function countingHeader(grid: Grid): Row | undefined {
  const first = grid.rows.find((row) => !isComment(row));
  if (!first || grid.width < 2 || first.cells.length !== grid.width || !countsColumns(first)) return undefined;
  const body = dataBelow(grid, first);
  const isOverWords = first.cells.some((_, column) => !columnOf(body, column).some((cell) => NUMBER.test(cell)));
  return body.length >= 2 && grid.regularity === 1 && isOverWords ? first : undefined;
}

/** A bar is a direction, unless it splits usual column names above rows that could not be two sides of a hyperedge. */
export function isTableWithBars(grid: Grid): boolean {
  const [first, ...body] = grid.rows;
  if (body.length === 0 || grid.regularity < 1 || first.cells.length < 2 || !first.cells.every(isColumnWord))
    return false;
  return grid.width > 2 || !body.some(({ cells }) => cells.some((cell) => /[\s,>]/.test(cell)));
}

/** A row near the top that names a graph's ends, or numbers the items of a basket. */
export function graphHeader(grid: Grid): Row | undefined {
  return grid.rows
    .slice(0, 60)
    .find(
      (row) =>
        (!isComment(row) || isGluedBelowTitle(row)) &&
        namesGraph(grid, row) &&
        row.cells.length >= grid.width &&
        titleRows(grid, row).every(isTitle) &&
        couldBeHeader(grid, row),
    );

  function isGluedBelowTitle(row: Row) {
    return /^#[^\s#]/.test(row.cells[0]) && row.cells.length > 2 && titleRows(grid, row).length > 0;
  }

  // BioGRID's oldest format has a page of text above its header.
  function isTitle({ cells }: Row) {
    return cells.filter(Boolean).length < grid.width;
  }
}

function namesGraph(grid: Grid, row: Row): boolean {
  if (namedEnds(row)) return true;
  const { stem, columns } = numberedColumns(row) ?? {};
  if (!stem || !columns || !/^(\p{L}{3,}([ _.]?id)?|id|v|x)$/u.test(stem)) return false;
  // Above `gene3,gene4`, the row `gene1,gene2` is data.
  const isLike = (cell: string) =>
    cell.toLowerCase().startsWith(stem) && /^[ _.-]?(\d+|[AB])$/.test(cell.slice(stem.length));
  const isCounted = columns.every(
    (column, at) =>
      /(\d+|[ab])$/i.exec(row.cells[column])?.[0].toLowerCase() ===
      (/\d$/.test(row.cells[column]) ? String(at + 1) : "ab"[at]),
  );
  const body = dataBelow(grid, row);
  return isCounted && body.length > 1 && !body.some(({ cells }) => cells.some(isLike));
}

/**
 * The first row, with an empty name above the row names. pandas and R's `write.csv` write that name, and R's
 * `write.table` leaves it out. `isQuoted` says that the file begins with a quote, as R's do.
 */
export function headerBesideRowNames(grid: Grid, isQuoted: boolean): Row | undefined {
  const first = grid.rows.find((row) => !isComment(row));
  const body = first ? dataBelow(grid, first) : [];
  const rowNames = columnOf(body, 0);
  if (!first || body.length < 2 || grid.width < 3 || !areDistinct(rowNames)) return undefined;
  if (first.cells[0] === "")
    return first.cells.length === grid.width &&
      areDistinct(first.cells.slice(1)) &&
      (grid.separator !== "space" || isQuoted)
      ? first
      : undefined;
  if (!areDistinct(first.cells) || body.some(({ cells }) => cells.length !== first.cells.length + 1)) return undefined;
  const row = { ...first, cells: ["", ...first.cells] };
  const isSquare = rowNames.every((name, at) => name === first.cells[at]);
  const isNamed = first.cells.every(isColumnWord) || namesGraph(grid, row);
  const isCounted = rowNames[0] === "1" && countsRows("id", rowNames);
  return isSquare ||
    ((isQuoted || isCounted) && (isNamed || (couldBeHeader(grid, row) && (isQuoted || grid.separator !== "space"))))
    ? row
    : undefined;
}
