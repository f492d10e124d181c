// The signs that lines which were read as hyperedges hold more than vertices.

import { shown } from "../../core/errors.js";
import type { Warn } from "../../core/warnings.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { countsRows, FRACTION, holds } from "./columns.js";
import { FLAG, LEAST_ROWS, TIMESTAMP, YEAR } from "./doubts.js";
import { shareNames } from "./graph-columns.js";
import { TIME_VALUE } from "./header.js";
import { areDistinct, columnOf, type Row } from "./sample.js";
import { NUMBER } from "./weights.js";

/** A wider file without a header is hardly a table with a column to leave out. */
const MOST_COLUMNS = 8;
/** These many hyperedges show what more would. */
const JUDGED_EDGES = 100_000;

/** Lines that are equally long may be a table without its header, with columns that hold no vertices. True if it warned. */
export function doubtLines(rows: Row[], hasHeader: boolean, warn: Warn): boolean {
  const width = rows.at(0)?.cells.length ?? 0;
  if (width < 3 || rows.some(({ cells }) => cells.length !== width || cells.includes(">"))) return false;
  const all = [...rows[0].cells.keys()];
  const signs = width > MOST_COLUMNS || rows[0].cells.includes("|") ? [] : all.map((column) => signOf(rows, column));
  const odd = all.filter((column) => signs[column]);
  const kept = all.filter((column) => !signs[column]).map((column) => column + 1);
  const endsInNumbers = holds(rows, -1, NUMBER, 0.99);
  const endsInWeights =
    endsInNumbers &&
    (hasHeader || holds(rows, -1, FRACTION, 0) || !holds(rows, 0, NUMBER, 0) || (width === 3 && areSmallCounts(rows)));
  const isOnlyWeights = odd.every((column) => column === width - 1 && !/timestamps|years/.test(signs[column] ?? ""));
  const numeric = all.filter((column) => holds(rows, column, NUMBER, 0.99));
  const hasWords = all.some((column) => !holds(rows, column, NUMBER, 0));
  const repeats = rows.filter(({ cells }) => new Set(cells).size < width);
  if (width === 3 && odd.length === 0 && areContacts(rows)) {
    const advice = "if they are times, set `columns` to 2,3 and `format` to edges";
    warn("columns", rows[0].line, () => `the rising numbers that begin each line are read as vertices; ${advice}`, {
      columns: [2, 3],
      format: "edges",
    });
  } else if (endsInWeights && isOnlyWeights && (numeric.length === 1 || !hasWords))
    warnOfWeights(width, rows[0].line, warn);
  else if (odd.length > 0 && kept.length >= 2) {
    const found = odd.map((column) => `column ${column + 1} seems to hold ${signs[column] ?? ""}`).join(", and ");
    const advice = `to read a table, set \`columns\` to ${kept.join()}, and for a graph set \`format\` to edges too`;
    const [from, to] = kept.map((column) => columnOf(rows, column - 1));
    // Numbers that two columns share may be users and items, but beside a year they are mostly a graph's.
    const isGraph =
      kept.length === 2 &&
      (signs.includes("years or dates") ? from.some((name) => to.includes(name)) : shareNames(from, to));
    warn("columns", rows[0].line, () => `all fields are read as vertices of one kind, but ${found}; ${advice}`, {
      columns: kept,
      ...(isGraph && { format: "edges" }),
    });
  } else if (signs.length > 0 && rows.length >= LEAST_ROWS && numeric.length >= 2 && (hasWords || repeats.length > 1)) {
    const advice = "if the columns are different things, set `format` to table, or choose the `columns`";
    const fault = `a number in column ${numeric[0] + 1} is the same vertex as in column ${numeric[1] + 1}`;
    warn("kinds", rows[0].line, () => `${fault}; ${advice}`, { format: "table" });
  } else return false;
  return true;
}

/** What a column holds, if it seems to be no vertices. */
function signOf(rows: Row[], column: number): string | undefined {
  const cells = columnOf(rows, column);
  if (rows.length < 2) return undefined;
  if (holds(rows, column, TIME_VALUE, 0.8) || holds(rows, column, TIMESTAMP, 0.99)) return "timestamps";
  if (areYears(rows, column)) return "years or dates";
  if (rows.length < 3) return undefined;
  if (holds(rows, column, NUMBER, 0.99) && holds(rows, column, FRACTION, 0)) return "measurements";
  const own = new Set(cells);
  const isApart = rows.every((row) => row.cells.every((cell, other) => other === column || !own.has(cell)));
  if (column === 0) return isApart && areRowNumbers(rows) ? "row numbers" : undefined;
  if (rows.length >= LEAST_ROWS && own.size === 1 && new Set(columnOf(rows, column - 1)).size > 1)
    return "one value throughout";
  if (rows.length >= LEAST_ROWS && cells.every((cell) => FLAG.test(cell))) return "only yes and no";
  const isBetweenEnds = column === 1 && isApart && shareNames(columnOf(rows, 0), columnOf(rows, 2));
  return isBetweenEnds && 2 * own.size <= rows.length ? "kinds of link" : undefined;
}

/** Ids may lie among the years too, but then those of the other columns would. */
function areYears(rows: Row[], column: number): boolean {
  const others = [...rows[0].cells.keys()].filter((other) => !holds(rows, other, YEAR, 0.5));
  return columnOf(rows, column).every((cell) => YEAR.test(cell)) && others.length >= 2;
}

/** A first column that counts from the start, or that has a new number in each row beside nothing but words. */
function areRowNumbers(rows: Row[]): boolean {
  const first = columnOf(rows, 0);
  if (countsRows("first", first) && Number(first[0]) <= 1) return true;
  const isNumberedWords = ({ cells }: Row) => cells.every((cell, column) => NUMBER.test(cell) === (column === 0));
  return rows.length >= LEAST_ROWS && areDistinct(first) && rows.every(isNumberedWords);
}

/** As in records of contacts: a rising time, and two ids of one kind. */
function areContacts(rows: Row[]): boolean {
  const [times, first, second] = [0, 1, 2].map((column) => columnOf(rows, column));
  const ids = new Set([...first, ...second]);
  const shared = [...ids].filter((id) => first.includes(id) && second.includes(id));
  const rises = times.every((time, row) => Number(time) >= Number(times[Math.max(row - 1, 0)]));
  // In a sorted list of triples, the first vertex rises too, but is not above the others.
  const isAbove = [...ids].every((id) => Number(id) < Number(times[0]));
  return rows.length >= 2 * LEAST_ROWS && rises && isAbove && shared.length >= 3;
}

/** Whether a third column has few values, and small ones, beside two of ids. */
function areSmallCounts(rows: Row[]): boolean {
  const counts = columnOf(rows, 2).map(Number);
  const ids = new Set(rows.flatMap(({ cells }) => [Number(cells[0]), Number(cells[1])]));
  const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];
  return (
    rows.length >= 4 &&
    2 * new Set(counts).size <= ids.size &&
    median(counts) <= 10 &&
    median(counts) < median([...ids])
  );
}

/** The first fields of a long file may be sorted and few, so this looks beyond the sample. */
export function doubtPositions(hypergraph: Hypergraph, warn: Warn): void {
  const { names, pins, pinStart, vertexCount } = hypergraph;
  const edgeCount = Math.min(hypergraph.edgeCount, JUDGED_EDGES);
  if (edgeCount < LEAST_ROWS || hypergraph.targetStart) return;
  const pinCount = pinStart[edgeCount];
  // By vertex: a bit for each of the first two places, and one for any later place.
  const places = new Uint8Array(vertexCount);
  let isUniform = true;
  for (let edge = 0; edge < edgeCount; edge++) {
    isUniform &&= pinStart[edge + 1] - pinStart[edge] === pinStart[1];
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++)
      places[pins[pin]] |= 1 << Math.min(pin - pinStart[edge], 2);
  }
  const counts = new Array<number>(8).fill(0);
  for (let vertex = 0; vertex < vertexCount; vertex++) counts[places[vertex]]++;
  const [, first, second, firstTwo, later] = counts;
  const others = vertexCount - counts[0] - first;
  if (!isUniform && first === edgeCount && 3 * others <= 2 * (pinCount - edgeCount)) {
    const advice = "if it names the hyperedge, remove it, or for gene sets set `format` to gmt";
    warn(
      "named",
      undefined,
      () => `each line's first field, such as ${shown(names[pins[0]])}, occurs nowhere else; ${advice}`,
    );
  }
  const isLastApart =
    5 * (counts[5] + counts[6] + counts[7]) <= later && 2 * firstTwo > Math.min(first, second) + firstTwo;
  const endsInNumbers = () =>
    pins.subarray(0, 3 * LEAST_ROWS).every((vertex, pin) => pin % 3 < 2 || NUMBER.test(names[vertex]));
  if (isUniform && pinStart[1] === 3 && edgeCount >= 5 * LEAST_ROWS && isLastApart && endsInNumbers())
    warnOfWeights(3, undefined, warn);
}

/** A graph's edge list may begin with the numbers of its vertices and its edges. */
export function doubtCountsOnTop({ names, pins, pinStart, edgeCount }: Hypergraph, warn: Warn): void {
  if (edgeCount <= LEAST_ROWS || pinStart[1] !== 2) return;
  const [vertices, edges] = [names[pins[0]], names[pins[1]]];
  const fits = (vertex: number, pin: number) => pin < 2 || Number(names[vertex]) <= Number(vertices);
  if (edges !== String(edgeCount - 1) || !pins.every(fits)) return;
  const advice = "if it counts the vertices and the edges, skip it with `header` and set `format` to edges";
  warn("counts", undefined, () => `the first line, ${shown(`${vertices} ${edges}`)}, is read as an edge; ${advice}`, {
    header: true,
    format: "edges",
  });
}

function warnOfWeights(column: number, line: number | undefined, warn: Warn): void {
  const advice = `if they are weights, set \`weight\` to ${column}`;
  warn("weights", line, () => `the numbers that end each line are read as vertices; ${advice}`, { weight: column });
}
