// The signs that a table's columns were misread. Some show in the sample of first rows. Others need the whole
// hypergraph: in a sorted file, any column begins constant.

import { shown } from "../../core/errors.js";
import type { Warn } from "../../core/warnings.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { Column } from "../settings.js";
import { columnCalledWeight, FRACTION, holds, NEGATIVE } from "./columns.js";
import {
  FLAG,
  ID_NAME,
  LEAST_ROWS,
  MEASURE_NAME,
  namesVertices,
  SMALL_COUNT,
  SMALL_SHARE,
  TIMESTAMP,
} from "./doubts.js";
import { areNamedAlike, namedEnds, shareNames } from "./graph-columns.js";
import { columnKey, isColumnWord } from "./header.js";
import { holdsLists, holdsSpacedLists } from "./list-columns.js";
import { columnOf, type Row } from "./sample.js";
import { NUMBER } from "./weights.js";

/** Names such as "Smith, J." have a space after their comma. */
export const LIST = /\S[|;,]\S|^[[{].*, .*[\]}]$|^\(['"\d].*, .*\)$|^<.*> ?<.*>$/;
/** So many columns of amounts are a matrix, and fewer if they are often 0. */
const MATRIX_COLUMNS = 5;
const SPARSE_COLUMNS = 3;
const ZERO = /^(0|false)$/i;
const MOST_COMPARED = 8;
/** Beyond this, comparing all names would slow the reading. */
const MOST_COMPARED_NAMES = 2 ** 17;
/** So many rows, spread over the file, show what a column mostly holds. */
const MOST_COUNTED_ROWS = 10_000;

/** What a table was taken to be. Columns count from 0. */
export interface Guess {
  vertices: number[];
  /** Of all columns. */
  labels: string[];
  body: Row[];
  weight?: number;
  lists?: readonly Column[];
}

export class TableDoubts {
  /** The columns that have got a warning. */
  private readonly doubted = new Set<number>();
  private hasLists: boolean;
  private hasWarnedOfSharing = false;

  /** `single` are the columns of vertices that are not split. */
  constructor(
    private readonly guess: Guess,
    private readonly single: number[],
    private readonly warn: Warn,
  ) {
    this.hasLists = single.length < guess.vertices.length;
  }

  /** `columns` makes a table, and takes no weights, even under a graph's header. */
  ofGraph(header: Row): void {
    const { vertices, labels, body, weight } = this.guess;
    const unused = weight === undefined ? columnCalledWeight(header, body) : undefined;
    if (unused === undefined || vertices.includes(unused) || !namedEnds(header)?.every((end) => vertices.includes(end)))
      return;
    const advice = "to read a weighted graph, name it in `weight` and use `graph`";
    this.warn("graph", undefined, () => `column ${labels[unused]} is left out; ${advice}`, {
      graph: true,
      weight: unused + 1,
    });
  }

  ofLists(): void {
    const { labels, body, lists = [] } = this.guess;
    for (const column of this.single) {
      const rowsLike = (pattern: RegExp) =>
        body.filter(({ cells }) => pattern.test(cells.at(column) ?? "") && !NUMBER.test(cells[column]));
      const [tight, spaced] = [rowsLike(LIST), rowsLike(/[|;] /)];
      const isSpaced =
        spaced.length > 0.3 * body.length && holdsLists(columnOf(body, column), columnKey(labels[column]));
      if (tight.length <= 0.3 * body.length && !isSpaced) {
        if (lists.length === 0) this.ofSpacedLists(column);
        continue;
      }
      const { line, cells } = (isSpaced ? spaced : tight)[0];
      const advice = `if column ${labels[column]} holds lists, name it in \`lists\` or \`explode\``;
      this.warn(`lists ${column}`, line, () => `${shown(cells[column])} is read as one name; ${advice}`, {
        lists: [...lists, column + 1],
      });
      this.hasLists = true;
    }
  }

  private ofSpacedLists(column: number): void {
    const { labels, body } = this.guess;
    const row = body.find(({ cells }) => cells.at(column)?.includes(" "));
    if (!row || !holdsSpacedLists(columnOf(body, column), columnKey(labels[column]))) return;
    const advice = `if column ${labels[column]} holds lists, name it in \`lists\` and set \`listSeparator\` to space`;
    this.warn(`lists ${column}`, row.line, () => `${shown(row.cells[column])} is read as one name; ${advice}`, {
      lists: [column + 1],
      listSeparator: "space",
    });
    this.hasLists = true;
  }

  ofSample(): void {
    const { labels, body, weight } = this.guess;
    const amounts = this.single.filter(
      (column) =>
        !ID_NAME.test(labels[column]) &&
        holds(body, column, { test: (cell) => NUMBER.test(cell) || FLAG.test(cell) }, 0.9),
    );
    const isSparse = amounts.filter((column) => holds(body, column, ZERO, 0.3)).length >= SPARSE_COLUMNS;
    if ((isSparse || amounts.length >= MATRIX_COLUMNS) && amounts.length >= 0.7 * this.single.length) {
      const advice = "if they are amounts, set `format` to matrix, or else choose the `columns`";
      this.warn("matrix", body[0].line, () => `the values in ${amounts.length} columns are read as names; ${advice}`, {
        format: "matrix",
      });
      for (const column of this.single) this.doubted.add(column);
      return;
    }
    for (const column of this.single) {
      const isMeasure = holds(body, column, FRACTION, 0) || MEASURE_NAME.test(columnKey(labels[column]));
      const isTime = amounts.includes(column) && body.length >= 3 && holds(body, column, TIMESTAMP, 0.99);
      if (!isTime && !(isMeasure && holds(body, column, NUMBER, 0.9))) continue;
      const advice = isTime
        ? "if they are timestamps, leave it out by `columns`"
        : "if they are weights or scores, use `weight` or `columns`";
      const canWeigh = !isTime && weight === undefined && !holds(body, column, NEGATIVE, 0);
      const remedy = canWeigh ? { weight: column + 1 } : this.leavingOut([column]);
      this.warn(
        `numbers ${column}`,
        body[0].line,
        () => `the numbers in column ${labels[column]} are read as names; ${advice}`,
        remedy,
      );
      this.doubted.add(column);
    }
    this.ofSharing((column) => columnOf(body, column));
  }

  ofWhole(hypergraph: Hypergraph): void {
    const { edgeCount, vertexCount, names, vertexType, types } = hypergraph;
    const { vertices, labels } = this.guess;
    if (edgeCount < LEAST_ROWS || types.length < 2) return;
    const namesOf = (column: number) => {
      const type = vertices.indexOf(column);
      return names.filter((_, vertex) => vertexType[vertex] === type);
    };
    if (vertexCount <= MOST_COMPARED_NAMES) this.ofSharing(namesOf);
    // The id of a row that holds lists is what links its items.
    if (this.hasLists) return;
    const sizes = new Uint32Array(types.length);
    for (let vertex = 0; vertex < vertexCount; vertex++) sizes[vertexType[vertex]]++;
    const mayBeIds = edgeCount >= 2 * LEAST_ROWS && types.length > 2 && sizes.some((size) => size < edgeCount);
    const bySign = new Map<string, number[]>();
    vertices.forEach((column, type) => {
      if (this.doubted.has(column)) return;
      const few = sizes[type] <= 2 ? namesOf(column).sort() : [];
      let sign = "";
      if (few.length === 1) sign = `${shown(few[0])} in every row, which joins them all`;
      else if (few.length === 2 && few.every((name) => FLAG.test(name)) && !isColumnWord(types[type]))
        sign = `only ${few.join(" and ")}, which are read as two vertices`;
      else if (sizes[type] === edgeCount && mayBeIds) sign = "another name in every row, as an id of rows would";
      if (sign) bySign.set(sign, [...(bySign.get(sign) ?? []), column]);
    });
    for (const [sign, columns] of bySign) {
      const listed = columns.map((column) => labels[column]).join(", ");
      const message =
        columns.length > 1
          ? `columns ${listed} hold ${sign}; if they hold no vertices, leave them out by \`columns\``
          : `column ${listed} holds ${sign}; if it holds no vertices, leave it out by \`columns\``;
      this.warn(`column ${columns[0]}`, undefined, () => message, this.leavingOut(columns));
      for (const column of columns) this.doubted.add(column);
    }
    this.ofCounts(hypergraph);
  }

  /** A third column of small numbers, where no other has such. A few ids would hardly fill most rows. */
  private ofCounts({ edgeCount, names, pins, types }: Hypergraph): void {
    const { vertices, labels, body, weight } = this.guess;
    if (types.length < 3 || weight !== undefined || pins.length !== edgeCount * types.length) return;
    const step = Math.ceil(edgeCount / MOST_COUNTED_ROWS);
    const small = vertices.filter((column, type) => {
      if (!holds(body, column, NUMBER, 0.99)) return false;
      let count = 0;
      for (let edge = 0; edge < edgeCount; edge += step)
        if (Number(names[pins[edge * types.length + type]]) <= SMALL_COUNT) count += step;
      return count >= SMALL_SHARE * edgeCount;
    });
    const [column] = small;
    if (small.length !== 1 || column === vertices[0] || this.doubted.has(column) || namesVertices(labels[column]))
      return;
    const fault = `the small numbers in column ${labels[column]} are read as names`;
    const remedy = holds(body, column, NEGATIVE, 0) ? this.leavingOut([column]) : { weight: column + 1 };
    this.warn(
      "counts",
      undefined,
      () => `${fault}; if they are counts or ratings, use \`weight\` or \`columns\``,
      remedy,
    );
  }

  private ofSharing(namesOf: (column: number) => string[]): void {
    if (this.hasWarnedOfSharing) return;
    const some = this.single.filter((column) => !this.doubted.has(column)).slice(0, MOST_COMPARED);
    const columns = some.map((column) => ({ label: this.guess.labels[column], names: namesOf(column) }));
    const pairs = columns.flatMap((a, at) => columns.slice(at + 1).map((b) => [a, b]));
    const isPairs = some.length === 2;
    const pair = pairs.find(([a, b]) => shareNames(a.names, b.names, isPairs && areNamedAlike(a.label, b.label)));
    if (!pair) return;
    const fault = `columns ${pair[0].label} and ${pair[1].label} share most of their names, and are read as different kinds of vertex`;
    this.warn("shared", undefined, () => `${fault}; if they are one kind, use \`graph\``, { graph: true });
    this.hasWarnedOfSharing = true;
  }

  /** Options that also keep the weight, which `columns` alone would drop. */
  private leavingOut(unwanted: number[]): object | undefined {
    const { vertices, weight } = this.guess;
    const columns = vertices.filter((each) => !unwanted.includes(each)).map((each) => each + 1);
    return columns.length > 0 ? { columns, ...(weight !== undefined && { weight: weight + 1 }) } : undefined;
  }
}
