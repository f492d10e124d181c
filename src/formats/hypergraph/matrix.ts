// The `matrix` format: a cell for each row and column, in delimited text or a workbook. With the same names along both
// sides it is a graph's. Otherwise a row is a hyperedge, and its cells are the weights of the columns' vertices in it.

import { InputError, shown } from "../../core/errors.js";
import { withRoom } from "../../hypergraph/builder.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { numbersFrom } from "../../hypergraph/numbering.js";
import type { Layout, RecordReader, Sink } from "../format.js";
import type { Settings } from "../settings.js";
import { isSummaryName } from "../text/doubts.js";
import { amountOf, FALSE, isSameName, TRUE } from "../text/matrix-layout.js";
import { isMarker } from "../text/missing.js";
import { isComment } from "../text/sample.js";
import type { Fields } from "../text/scanner.js";
import { decimalMarkIn, QUANTITY, WeightParser, wholeNumberIn } from "../text/weights.js";
import { Incidences, usablePinWeights } from "./shared/incidences.js";

const SAME_NAMES = "if it is a graph's adjacency matrix, spell them alike";

export function matrixReader(options: Settings, sink: Sink, layout: Layout): RecordReader {
  return new MatrixReader(options, sink, layout);
}

class MatrixReader implements RecordReader {
  readonly dialect;
  readonly assumed: string[] = [];
  private readonly parser: WeightParser;
  private readonly firstLine: number;
  /** The cells before a row's first amount. */
  private readonly skip: number;
  /** Columns that hold only text, such as a class, by their place in a row. */
  private readonly textColumns = new Set<number>();
  private readonly leftOut: string[] = [];
  private width = 0;
  private columnNames?: string[];
  private readonly rowNames: string[] = [];
  /** The cells that are not 0, row by row. */
  private readonly rowStart = [0];
  private columns = new Uint32Array(1024);
  private values = new Float64Array(1024);
  private count = 0;

  constructor(
    private readonly options: Settings,
    private readonly sink: Sink,
    private readonly layout: Layout,
  ) {
    const { grid, header, hasRowNames } = layout;
    this.dialect = { separators: [grid.separator], marks: false };
    this.skip = Number(hasRowNames ?? false);
    this.firstLine = (header ?? grid.rows.find((row) => !isComment(row) && row.cells.length > 1))?.line ?? 0;
    const amounts = grid.rows
      .filter(({ line }) => line > (header?.line ?? 0))
      .map((row) => ({ ...row, cells: row.cells.slice(this.skip) }));
    this.parser = new WeightParser(grid.separator, options.decimal ?? decimalMarkIn(amounts));
    const isText = (cell = "") => Number.isNaN(amountOf(cell)) && !isMarker(cell) && !QUANTITY.test(cell);
    for (const column of header && amounts.length > 1 ? amounts[0].cells.keys() : [])
      if (amounts.every(({ cells }) => isText(cells.at(column)))) this.textColumns.add(column + this.skip);
  }

  onRecord(fields: Fields): void {
    const { skip, layout, textColumns } = this;
    const { line } = fields;
    if (line < this.firstLine) return;
    let width = fields.count;
    while (width > Math.max(this.width, skip) && fields.isEmpty(width - 1)) width--;
    const textAt = (field: number) =>
      this.sink.decoder.text(fields.bytes, fields.start[field], fields.end[field], line);
    if (!this.columnNames && layout.header) {
      // R leaves out the cell above the row names.
      const first = layout.header.cells[0] === "" && !fields.isEmpty(0) ? 0 : skip;
      const names = Array.from({ length: width - first }, (_, column) => textAt(first + column));
      this.width = skip + names.length;
      this.columnNames = names.filter((_, column) => !textColumns.has(skip + column));
      const leftOut = names.filter((_, column) => textColumns.has(skip + column)).slice(0, 8);
      if (leftOut.length > 0) this.leftOut.push(`the text in ${leftOut.join(", ")} left out`);
      return;
    }
    this.width ||= Math.max(width, layout.grid.width);
    this.columnNames ??= numbersFrom(1, this.width - skip);
    if (width > this.width || (width < this.width && layout.grid.separator !== "cell")) {
      const advice = "correct it or, if this is no matrix, give its `format`";
      if (!/^[#%]/.test(fields.text(0)))
        throw new InputError(`it has ${width} cells, and the matrix has ${this.width}; ${advice}`, { line });
      this.sink.warn("comment", line, () => "it does not fit the matrix, so it is skipped as a comment");
      return;
    }
    for (let field = skip, column = -1; field < width; field++) {
      if (textColumns.size > 0 && textColumns.has(field)) continue;
      column++;
      const value = this.amountAt(fields, field);
      if (value === 0) continue;
      (this.columns = withRoom(this.columns, this.count))[this.count] = column;
      (this.values = withRoom(this.values, this.count))[this.count++] = value;
    }
    this.rowNames.push(skip ? textAt(0) : String(this.rowNames.length + 1));
    this.rowStart.push(this.count);
  }

  judge(): void {
    this.assumed.push(...this.leftOut);
  }

  private amountAt(fields: Fields, field: number): number {
    const whole = wholeNumberIn(fields, field);
    if (whole >= 0) return whole;
    const { line } = fields;
    const text = fields.text(field);
    if (TRUE.test(text) || FALSE.test(text)) return Number(TRUE.test(text));
    if (isMarker(text)) {
      this.sink.warn("missing", line, () => `${shown(text)} is read as 0`);
      return 0;
    }
    const value = this.parser.signed(text, line, "the matrix's value");
    if (value >= 0 || this.options.ignoreWeights) return Math.abs(value);
    throw new InputError(
      `the matrix's value ${shown(text)} is negative; save absolute values, or set those below 0 to 0`,
      { line },
    );
  }

  private eachCell(visit: (row: number, column: number, value: number) => unknown): void {
    const { rowStart, columns, values } = this;
    for (let row = 0; row + 1 < rowStart.length; row++)
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) visit(row, columns[at], values[at]);
  }

  private valueAt(row: number, column: number): number {
    let [low, high] = [this.rowStart[row], this.rowStart[row + 1]];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.columns[middle] === column) return this.values[middle];
      [low, high] = this.columns[middle] < column ? [middle + 1, high] : [low, middle];
    }
    return 0;
  }

  finish(): Partial<Hypergraph> {
    const { rowNames, columnNames = [], options, layout } = this;
    const lastNames = [rowNames, columnNames].map((names) => names.at(-1) ?? "");
    // pandas calls both margins so. On one side alone it is as likely to be a word.
    const sum = lastNames.every((name) => name === "All") ? "All" : lastNames.find(isSummaryName);
    if (sum)
      this.sink.warn("total", undefined, () => `${shown(sum)} is read as data; if it sums up the others, remove it`);
    const isSquare = rowNames.length === columnNames.length;
    if (options.graph && !isSquare) {
      const fault = `a graph's matrix is square, and this is ${rowNames.length} by ${columnNames.length}`;
      throw new InputError(`${fault}; check the file or, if it is no matrix, give its \`format\``);
    }
    if (options.preferTable && !options.graph) return this.asPairs();
    const hasBothNames = layout.header !== undefined && this.skip > 0;
    // pandas numbers both sides of any matrix, and R calls columns V1 and so on.
    const isNamed = hasBothNames && !rowNames.every((name, row) => name === String(row));
    const byName = isSquare && isNamed ? rowsOfColumns(rowNames, columnNames) : undefined;
    const isCounted = (names: string[]) =>
      names.every((name, at) => [at, at + 1].includes(Number(name.replace(/^[VX]/, "") || NaN)));
    const isAnonymous = !hasBothNames || isCounted(rowNames) || isCounted(columnNames);
    const rowOf = byName ?? (isSquare && isAnonymous ? [...rowNames.keys()] : undefined);
    const shape = rowOf && this.shapeOf(rowOf);
    if (rowOf && shape && (options.graph ?? byName ?? (shape.isSymmetric && shape.loops === 0)))
      return this.asGraph(rowOf, shape);
    if (options.graph)
      throw new InputError(
        "the rows and the columns of a graph's matrix have the same names; correct them, or leave out `graph`",
      );
    const isAlike = isSquare && rowNames.every((name, row) => name.toLowerCase() === columnNames[row].toLowerCase());
    if (isAlike && !rowOf)
      this.sink.warn("case", undefined, () => `the rows' names differ from the columns' only in case; ${SAME_NAMES}`);
    if (rowOf && options.graph === undefined && !options.transpose) {
      const advice = "if it is a graph's adjacency matrix, use `graph`";
      this.sink.warn(
        "square",
        undefined,
        () => `the matrix is square, and each row is read as a hyperedge; ${advice}`,
        { graph: true },
      );
    }
    return this.asIncidences();
  }

  /** `rowOf` gives, by column, the row of the same vertex. */
  private shapeOf(rowOf: number[]) {
    const columnOf = new Uint32Array(rowOf.length);
    rowOf.forEach((row, column) => (columnOf[row] = column));
    const shape = { isSymmetric: true, above: 0, below: 0, loops: 0 };
    this.eachCell((row, column, value) => {
      shape[row === rowOf[column] ? "loops" : row < rowOf[column] ? "above" : "below"]++;
      shape.isSymmetric &&= Math.abs(this.valueAt(rowOf[column], columnOf[row]) - value) <= 1e-9 * value;
    });
    return shape;
  }

  private asGraph(rowOf: number[], { isSymmetric, above, below, loops }: ReturnType<MatrixReader["shapeOf"]>) {
    const { builder, warn } = this.sink;
    const { transpose } = this.options;
    const isDirected = !isSymmetric && above > 0 && below > 0;
    const isWeighted = this.isWeighted();
    this.eachCell((row, column, value) => {
      if (isSymmetric && row > rowOf[column]) return;
      builder.addPin(transpose ? rowOf[column] : row);
      if (isDirected) builder.startTargets();
      builder.addPin(transpose ? row : rowOf[column]);
      builder.endEdge(isWeighted ? value : undefined);
    });
    const size = rowOf.length;
    if (
      isWeighted &&
      !this.options.ignoreWeights &&
      isSymmetric &&
      loops === 0 &&
      size > 3 &&
      2 * above === size * (size - 1)
    )
      warn(
        "distances",
        undefined,
        () =>
          "every pair has a value, and a larger one ties it closer; if these are distances, turn them into similarities",
      );
    const direction = transpose ? "directed from column to row" : "directed from row to column";
    const kind = isDirected ? direction : isSymmetric ? "symmetric" : "triangular, read as undirected";
    this.assumed.push(
      `${this.describe("adjacency")}, ${kind}`,
      ...(loops > 0 ? [`loops on its diagonal (${loops})`] : []),
    );
    const vertices = this.skip ? verticesNamed(this.rowNames, "row") : verticesNamed(this.columnNames ?? [], "column");
    return { ...vertices, ...(loops > 0 && { hasLoops: true as const }) };
  }

  private asIncidences() {
    const { builder, warn } = this.sink;
    const { transpose } = this.options;
    const sides = [
      { names: this.columnNames ?? [], name: "column" },
      { names: this.rowNames, name: "row" },
    ];
    const [vertices, edges] = transpose ? sides.reverse() : sides;
    const incidences = new Incidences();
    this.eachCell((row, column, value) => {
      incidences.add(transpose ? column : row, transpose ? row : column, 0, value);
    });
    const { kept, pinWeights } = incidences.addTo(builder, {
      edgeCount: edges.names.length,
      onRepeat: () => false,
      onEmpty: (edge) => {
        warn("empty", undefined, () => `${edges.name} ${shown(edges.names[edge])} is empty, and is left out`);
      },
    });
    this.assumed.push(
      `${this.describe("incidence")}, with a hyperedge a ${edges.name} and a vertex a ${vertices.name} (see \`transpose\`)`,
    );
    const edgeNames = Array.from(kept, (edge) => edges.names[edge]);
    return {
      ...verticesNamed(vertices.names, vertices.name),
      ...usablePinWeights(pinWeights),
      ...(edgeNames.some((name, edge) => name !== String(edge + 1)) && { edgeNames }),
    };
  }

  /** As a table of a row, a column and a weight would be read. */
  private asPairs() {
    const { builder } = this.sink;
    const sides = [verticesNamed(this.rowNames, "row").names, verticesNamed(this.columnNames ?? [], "column").names];
    const { transpose } = this.options;
    const [first, second] = transpose ? sides.reverse() : sides;
    const isWeighted = this.isWeighted();
    this.eachCell((row, column, value) => {
      builder.addPin(transpose ? column : row);
      builder.addPin(first.length + (transpose ? row : column));
      builder.endEdge(isWeighted ? value : undefined);
    });
    this.assumed.push(`a matrix, with a pair of a row and a column for each cell that is not 0 (see \`transpose\`)`);
    const vertexCount = first.length + second.length;
    const types = transpose ? ["column", "row"] : ["row", "column"];
    return {
      vertexCount,
      names: first.concat(second),
      types,
      vertexType: new Uint16Array(vertexCount).fill(1, first.length),
    };
  }

  private isWeighted(): boolean {
    return this.values.subarray(0, this.count).some((value) => value !== 1);
  }

  private describe(kind: string): string {
    return `an ${kind} matrix of ${this.rowNames.length} by ${this.columnNames?.length ?? 0}`;
  }
}

/** By column, the row of its name, if each has one. */
function rowsOfColumns(rowNames: string[], columnNames: string[]): number[] | undefined {
  if (rowNames.every((name, row) => isSameName(name, columnNames[row]))) return [...rowNames.keys()];
  const rows = new Map(rowNames.map((name, row) => [name, row]));
  const rowOf = columnNames.map((name) => rows.get(name) ?? -1);
  return rowOf.includes(-1) || new Set(rowOf).size < rowOf.length ? undefined : rowOf;
}

function verticesNamed(names: string[], side: string) {
  const seen = new Set<string>();
  const at = names.findIndex((name) => name === "" || seen.size === seen.add(name).size);
  if (at < 0) return { vertexCount: names.length, names, vertexType: new Uint16Array(names.length) };
  const fault = names[at] === "" ? "has no name" : `is called ${shown(names[at])}, as is an earlier one`;
  throw new InputError(`${side} ${at + 1} of the matrix ${fault}; give each its own name`);
}
