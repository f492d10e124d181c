// pandas calls columns without names 0, 1, 2. Above numbers, that row is also what many lists of edges begin with.

import type { Warn } from "../../core/warnings.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { LEAST_ROWS } from "./doubts.js";
import { countsColumns } from "./graph-columns.js";
import { type Grid, isComment, type Row } from "./sample.js";

/** The first row and those below, if it could be such a header. */
function underCountedRow({ rows, width, regularity }: Grid): Row[] | undefined {
  const data = rows.filter((row) => !isComment(row));
  const fits = data.length > 2 && width > 1 && regularity === 1 && data[0].cells.length === width;
  return fits && countsColumns(data[0]) ? data : undefined;
}

function warnOfCountedRow({ line, cells }: Row, asEdges: boolean, warn: Warn): void {
  const advice = `if pandas wrote it as a header, use \`header\`${asEdges ? " and set `format` to edges" : ""}`;
  warn("doubt", line, () => `the row ${cells.join()} is read as data; ${advice}`, {
    header: true,
    ...(asEdges && { format: "edges" }),
  });
}

/** Data that begins so is sorted, or numbers its vertices as they come. So it goes on with small numbers, and no repeat. */
function standsApart(data: Row[], grid: Grid): boolean {
  const texts = data.map(({ cells }) => cells.join());
  const isOnlyRepeat = texts.includes(texts[0], 1) && new Set(texts).size === texts.length - 1;
  const goesOn = data[1].cells.some((cell) => /^\d+$/.test(cell) && Number(cell) <= grid.width);
  return !goesOn || isOnlyRepeat;
}

export function doubtCountedRow(grid: Grid, asEdges: boolean, warn: Warn): void {
  const data = underCountedRow(grid);
  if (!data || (grid.separator === "space" && data.length < LEAST_ROWS)) return;
  if (standsApart(data, grid)) warnOfCountedRow(data[0], asEdges, warn);
}

/** In a CSV file whose vertices count from 1, only that row has a 0. A path or a tree may well begin at a leaf. */
export function doubtLoneZero(grid: Grid, { pins, edgeCount, vertexCount, names }: Hypergraph, warn: Warn): void {
  const data = /comma|semicolon|cell/.test(grid.separator) ? underCountedRow(grid) : undefined;
  const hasCycles = pins.length - edgeCount >= vertexCount;
  if (data && !standsApart(data, grid) && hasCycles && names[pins[0]] === "0" && !pins.includes(pins[0], 1))
    warnOfCountedRow(data[0], true, warn);
}
