// Decides from its first rows how a delimited text is to be read.

import { InputError } from "../../../core/errors.js";
import {
  commentedHeader,
  countingHeader,
  graphHeader,
  headerBesideRowNames,
  isTableWithBars,
} from "../../text/exported-headers.js";
import { doubtCountedRow } from "../../text/counted-header.js";
import { graphColumnsOf, namedSides } from "../../text/graph-columns.js";
import { matrixLayout } from "../../text/matrix-layout.js";
import { isPlainTable } from "../../text/prefer-table.js";
import type { Layout } from "../../format.js";
import type { Settings } from "../../settings.js";
import { isPosition } from "../../text/columns.js";
import {
  dataBelow,
  firstRow,
  gridsOf,
  headerEvidence,
  rowBelowWideTitles,
  rowOfColumnWords,
  rowWithNames,
  titleRows,
} from "../../text/header.js";
import { type Grid, isComment, type Row, SAMPLE_BYTES } from "../../text/sample.js";
import type { Warn } from "../../../core/warnings.js";
import { incidenceColumns } from "../incidence.js";

/** Without `columns` or `format`, at least this share of the rows must be equally wide to suggest a header. */
const TABLE_REGULARITY = 0.6;

export function layoutOf(head: Uint8Array, options: Settings, warn: Warn): Layout {
  const given = options.format ?? (options.graph ? "edges" : undefined);
  const asTable =
    given === "table" ||
    given === "incidence" ||
    (!given && (namesColumns(options) || options.columnNames !== undefined));
  const gridsIn = (bytes: Uint8Array) =>
    gridsOf(bytes, options.separator, options.separator === "cell" ? undefined : options.quotes).filter(
      // In a list of hyperedges, a bar is a direction.
      (grid) => asTable || options.separator || grid.separator !== "bar" || (!options.format && isTableWithBars(grid)),
    );
  const grids = gridsIn(head.subarray(0, SAMPLE_BYTES));
  const isQuoted = head[0] === 0x22;
  const mayBeMatrix =
    !options.format &&
    !namesColumns(options) &&
    (options.weight ?? options.columnNames) === undefined &&
    !options.nativeLists?.length;
  const matrix =
    (given === "matrix" || mayBeMatrix) &&
    matrixLayout((head.length > SAMPLE_BYTES ? gridsIn(head) : grids)[0], isQuoted, given === "matrix", options.header);
  if (matrix) return matrix;
  const { grid, header } = options.columnNames
    ? givenHeader(grids, options.columnNames, options)
    : findHeader(grids, { asTable, isQuoted }, options, warn);
  // A title has one cell. A wider row could be data.
  for (const { line, cells } of header ? titleRows(grid, header) : []) {
    if (cells.filter(Boolean).length > 1)
      warn(
        "title",
        line,
        () =>
          `it is above the header on line ${header?.line ?? 0}, and is skipped; if there is no header, turn \`header\` off`,
        { header: false },
      );
  }
  return layoutUnder(grid, header, options);
}

function namesColumns({ columns, lists, explode }: Settings): boolean {
  return (columns ?? lists ?? explode) !== undefined;
}

/** What rows under this header are, unless the options say so. */
export function layoutUnder(grid: Grid, header: Row | undefined, options: Settings): Layout {
  const { format, graph } = options;
  if (format) return { grid, header, format: format === "table" || format === "incidence" ? format : "edges" };
  if (graph) return { grid, header, format: "edges", isGraph: header !== undefined };
  if (namesColumns(options)) return { grid, header, format: "table" };
  if (options.preferTable && !options.transpose && (header ?? isPlainTable(grid)))
    return { grid, header, format: "table" };
  if (!header) return { grid, format: "edges" };
  if (incidenceColumns(header)) return { grid, header, format: "incidence" };
  const mayBeGraph = graph === undefined && typeof options.foldCase !== "object";
  const columns = options.nativeLists?.length ? namedSides(header) : graphColumnsOf(header, dataBelow(grid, header));
  const isGraph = mayBeGraph && columns !== undefined;
  return { grid, header, format: isGraph ? "edges" : "table", isGraph };
}

/** A header of `columnNames`, which stands on no line unless it replaces one. */
function givenHeader(grids: Grid[], names: readonly string[], { header }: Settings): { grid: Grid; header: Row } {
  const grid = grids.find(({ width }) => width === names.length);
  if (grid)
    return {
      grid,
      header: { line: (header && firstRow(grid, false)?.line) || 0, cells: [...names], width: names.length },
    };
  const fault = `\`columnNames\` has ${names.length} names, and the file has ${grids[0].width} columns`;
  throw new InputError(`${fault}; name them all`, { code: "bad-option", option: "columnNames" });
}

function findHeader(
  grids: Grid[],
  { asTable, isQuoted }: { asTable: boolean; isQuoted: boolean },
  options: Settings,
  warn: Warn,
): { grid: Grid; header?: Row } {
  const [grid] = grids;
  if (options.header === false) return { grid };
  // Parquet, whose first row is its schema.
  if (options.nativeLists) return { grid, header: grid.rows.at(0) };
  const exported = headerBesideRowNames(grid, isQuoted) ?? countingHeader(grid);
  if (exported) return { grid, header: exported };
  const names = [options.columns, options.lists, options.explode, options.weight, options.foldCase]
    .flat()
    .filter((column) => typeof column === "string")
    .filter((column) => !isPosition(column));
  for (const each of names.length > 0 ? grids : []) {
    const header = rowWithNames(each, names);
    if (header)
      return {
        grid: each,
        header: isComment(header) && header.cells[0].length === 1 ? (commentedHeader(each) ?? header) : header,
      };
  }
  for (const each of grids) {
    const header = rowOfColumnWords(each);
    if (header && (each === grid || each.regularity > 0)) return { grid: each, header };
  }
  for (const each of grids.filter((other) => other === grid || other.regularity > 0.3)) {
    const header = graphHeader(each);
    if (header) return { grid: each, header };
  }
  const commented = commentedHeader(grid);
  const below = commented && firstRow(grid, false);
  if (below && headerEvidence(grid, below) !== "likely") return { grid, header: commented };
  // If a header that was asked for lacks a name, the error will list those that it has.
  if (names.length > 0) return { grid, header: firstRow(grid, false) };
  const isRegular = asTable || grid.regularity >= TABLE_REGULARITY;
  const belowTitles = isRegular ? rowBelowWideTitles(grid) : undefined;
  if (belowTitles ?? options.header) return { grid, header: belowTitles ?? firstRow(grid, true) };
  const first = isRegular ? firstRow(grid, false) : undefined;
  const isRemark = grid.separator === "space" && first?.cells[0].startsWith("%");
  const evidence = first && !isRemark ? headerEvidence(grid, first) : "none";
  if (first) doubtCountedRow(grid, !asTable && !options.preferTable, warn);
  if (first && evidence === "possible")
    warn("doubt", first.line, () => "it is read as data; if it names the columns, use `header`", { header: true });
  if (first && evidence === "probable")
    warn("doubt", first.line, () => "it is read as a header; if it is data, turn `header` off", { header: false });
  return { grid, header: evidence === "likely" || evidence === "probable" ? first : undefined };
}
