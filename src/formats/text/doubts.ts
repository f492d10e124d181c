// The signs that a text was misread. None is certain, so each gives a warning with the options that would mend it.
// These serve several formats. A table has its own in table-doubts.ts, and a list of hyperedges in line-doubts.ts.

import { shown } from "../../core/errors.js";
import type { Warn } from "../../core/warnings.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { columnKey, isColumnWord, isThingWord } from "./header.js";
import { isNoName, isPlaceholder } from "./missing.js";
import { areDistinct, type Row } from "./sample.js";
import { QUANTITY } from "./weights.js";

/** Seconds or milliseconds from 1989 to 2036. */
export const TIMESTAMP = /^([6-9]\d{8}|(1\d|20)\d{8})(\d{3}|\.\d+)?$/;
/** A year, or a date without marks, as in 20010304. */
export const YEAR = /^(1[89]\d\d|20[0-3]\d)((0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01]))?$/;
const MEASURES =
  "w|n|wt|weights?|ratings?|stars|scores?|value|strength|confidence|similarity|relevance|prob|probability" +
  "|correlation|corr?|rho|pearson|spearman|pcc|cosine|jaccard|coefficient|affinity" +
  "|counts?|cnt|freq|frequency|frequencies|occurr?ences?|hits|votes|clicks|plays|(play|word|term|tag)count" +
  "|tf|idf|tf[ _.-]?idf|bm25|p?pmi|amount|quantity|qty|price|duration";
/** In small letters. It may end a longer name, such as `term_freq`. */
export const MEASURE_NAME = new RegExp(`(^|[ _.-])(${MEASURES})$`);
export const ID_NAME = /(\b|_)id$|I[dD]$/;
/** In a column of counts, this share of the values is at most `SMALL_COUNT`. */
export const SMALL_SHARE = 0.7;
export const SMALL_COUNT = 10;
export const FLAG = /^(0|1|true|false|yes|no)$/i;
const SUMMARY_ROW = /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|mean|average)\s*:?$/i;
/** A vertex in more than this share of the hyperedges sways the clusters. */
const COMMON_SHARE = 0.01;
/** Looking for more column names among the vertices would slow the reading. */
const MOST_JOINED_COLUMNS = 12;
/** With fewer rows, a column may be constant or have no repeat by chance. */
export const LEAST_ROWS = 10;

/** Whether a column's name says that it holds vertices, even if those are numbers. */
export function namesVertices(name: string): boolean {
  return (ID_NAME.test(name) || isColumnWord(name) || isThingWord(name)) && !MEASURE_NAME.test(columnKey(name));
}

const NO_STRENGTHS =
  "[pq][ _.-]?(val|value|adj)|p|fdr|lat|latitude|lon|lng|longitude|[xyz]|time|timestamp|start|end|id" +
  "|width|size|opacity|transparency|curved";
/** Decimals that say how surely, where, when, or how a link is drawn, and not how strongly. */
const NO_STRENGTH = new RegExp(`(^|[ _.-])(${NO_STRENGTHS})$`);

/** Whether a value beside a link could be its weight, going by its name or by its being a decimal. */
export function mayBeWeight(name: string, value: string): boolean {
  const key = columnKey(name);
  if (NO_STRENGTH.test(key)) return false;
  if (MEASURE_NAME.test(key)) return QUANTITY.test(value);
  return /^[+-]?\d*[.,]0*[1-9]\d*(e[+-]?\d+)?$/i.test(value) && !TIMESTAMP.test(value);
}

export function isSummaryName(name: string): boolean {
  return SUMMARY_ROW.test(name);
}

export function doubtMarkers(hypergraph: Hypergraph, warn: Warn): void {
  const marker = hypergraph.names.find(isNoName) ?? commonPlaceholder(hypergraph);
  const advice = "if it marks a missing value, skip those rows with `skipIncomplete`";
  if (marker)
    warn("marker", undefined, () => `${shown(marker)} is read as a vertex; ${advice}`, { skipIncomplete: true });
}

function commonPlaceholder({ names, pins, edgeCount }: Hypergraph): string | undefined {
  const found: number[] = [];
  for (let vertex = 0; vertex < names.length; vertex++) if (isPlaceholder(names[vertex])) found.push(vertex);
  if (found.length === 0) return undefined;
  const uses = new Uint32Array(names.length);
  for (let pin = 0; pin < pins.length; pin++) uses[pins[pin]]++;
  const total = found.reduce((sum, vertex) => sum + uses[vertex], 0);
  const commonest = found.reduce((best, vertex) => (uses[vertex] > uses[best] ? vertex : best));
  return total > Math.max(1, COMMON_SHARE * edgeCount) ? names[commonest] : undefined;
}

/** pandas writes the ids of a column as `7.0` once one is missing, and those of the next column still as `7`. */
export function doubtDecimalIds({ names }: Hypergraph, warn: Warn): void {
  const decimals = names.filter((name) => name.endsWith(".0") && /^\d+\.0$/.test(name));
  if (decimals.length === 0) return;
  const wholes = new Set(decimals.map((name) => name.slice(0, -2)));
  const twin = names.find((name) => wholes.has(name));
  if (twin === undefined) return;
  const advice = "if they are one, save all ids as whole numbers";
  warn("decimal ids", undefined, () => `${shown(twin)} and ${shown(`${twin}.0`)} are read as two vertices; ${advice}`);
}

/** Files that were joined may have their columns in different orders, and then the later header is no plain repeat. */
export function doubtReorderedHeader(
  { names, pins, pinStart, edgeCount }: Hypergraph,
  header: Row | undefined,
  warn: Warn,
): void {
  const columns = header?.line ? header.cells.filter(Boolean) : [];
  if (columns.length > MOST_JOINED_COLUMNS || columns.filter((name) => names.includes(name)).length < 2) return;
  const isColumn = names.map((name) => columns.includes(name));
  for (let edge = 0; edge < edgeCount; edge++) {
    if (!isColumn[pins[pinStart[edge]]]) continue;
    const own = [...pins.subarray(pinStart[edge], pinStart[edge + 1])];
    const row = own.map((vertex) => names[vertex]);
    if (own.length < 2 || !own.every((vertex) => isColumn[vertex]) || !areDistinct(row)) continue;
    const advice = "if files were joined, give them the same columns in the same order";
    warn(
      "reordered",
      undefined,
      () => `the row ${shown(row.join())} is read as data, and looks like another header; ${advice}`,
    );
    return;
  }
}

/** A spreadsheet's sum below the data. */
export function doubtLastRow({ names, pins, pinStart, edgeCount }: Hypergraph, warn: Warn): void {
  if (edgeCount < 3) return;
  const pin = pinStart[edgeCount - 1];
  if (isSummaryName(names[pins[pin]]) && pins.indexOf(pins[pin]) === pin)
    warn(
      "total",
      undefined,
      () => `the last row, ${shown(names[pins[pin]])}, is read as data; if it sums up the others, remove it`,
    );
}

export function doubtSingletons({ edgeCount, pins, names }: Hypergraph, warn: Warn): void {
  if (edgeCount < 2 || pins.length > edgeCount) return;
  const sample = names.slice(0, 100);
  const [separator] =
    Object.entries({ semicolon: ";", bar: "|", comma: ",", space: " " }).find(
      ([, mark]) => 2 * sample.filter((name) => name.includes(mark)).length > sample.length,
    ) ?? [];
  const advice =
    "if a line holds several, give the `separator` or `lists`, and if the file is of another kind, its `format`";
  warn(
    "singletons",
    undefined,
    () => `every hyperedge has one vertex, so nothing links them; ${advice}`,
    separator ? { separator } : undefined,
  );
}
