// Rows under a header whose columns share their names: a graph's edges as Gephi, STRING and BioGRID export them, or
// baskets with an item a column.

import { InputError, shown } from "../../core/errors.js";
import type { Layout, RecordReader, Sink } from "../format.js";
import type { Settings } from "../settings.js";
import { columnCalledWeight, holds, namedColumns, selectColumns } from "../text/columns.js";
import { doubtDecimalIds, doubtMarkers, doubtReorderedHeader } from "../text/doubts.js";
import { graphColumnsOf, namedSides } from "../text/graph-columns.js";
import { doubtListedEnds, doubtManyEnds, doubtUnusedWeight } from "../text/graph-doubts.js";
import { columnKey } from "../text/header.js";
import { holdsMarker, isMissing } from "../text/missing.js";
import { columnOf, type Row } from "../text/sample.js";
import type { Fields } from "../text/scanner.js";
import { QUANTITY, WeightParser } from "../text/weights.js";
import { listedEndsReader } from "./listed-ends.js";
import { RowChecker } from "./shared/row-checker.js";

/** The likeliest first. */
const WEIGHT_NAMES = [
  /^combined[ _]score$/,
  /^(score|value|strength|count|n|w|wt|freq|frequency|confidence|similarity)$|[ _.]weight$/,
];

/** The columns of vertices and of the weight. */
export function graphSelection(options: Settings, header: Row, body: Row[]) {
  const width = header.cells.length;
  const named = namedColumns(options, header, width);
  if (named.vertices) return { vertices: named.vertices, weight: named.weight, isKnown: true };
  const sides = (options.lists ?? options.nativeLists?.at(0)) === undefined ? undefined : namedSides(header);
  const known = (sides ?? graphColumnsOf(header, body))?.filter((column) => column !== named.weight);
  const vertices = known ?? selectColumns(options, header, body, width).vertices;
  const keys = header.cells.map(columnKey);
  const canWeigh = (column: number) =>
    !vertices.includes(column) &&
    holds(body, column, QUANTITY, 0.5) &&
    columnOf(body, column).every((cell) => isMissing(cell) || (QUANTITY.test(cell) && !cell.startsWith("-")));
  // Who asks for a graph names any less usual weight. BioGRID's scores are on a scale of each study's own.
  const usual =
    options.graph || keys.some((key) => key.includes("interactor")) ? WEIGHT_NAMES.slice(0, 1) : WEIGHT_NAMES;
  const guessed = usual
    .map((name) => keys.findIndex((key, column) => name.test(key) && canWeigh(column)))
    .find((column) => column >= 0);
  return {
    vertices,
    weight: named.weight ?? columnCalledWeight(header, body) ?? guessed,
    isKnown: known !== undefined,
  };
}

export function graphTableReader(options: Settings, sink: Sink, layout: Layout & { header: Row }): RecordReader {
  const { grid, header } = layout;
  const { names, builder, warn } = sink;
  const rows = new RowChecker(layout, options, sink);
  const { labels, body } = rows;
  const { vertices, weight, isKnown } = graphSelection(options, header, body);
  const guess = { header, labels, body, vertices, weight };
  if (weight === undefined && !options.ignoreWeights) doubtUnusedWeight(guess, isKnown, options, warn);
  if (options.lists ?? vertices.some((column) => options.nativeLists?.includes(column)))
    return listedEndsReader(options, sink, layout, { rows, vertices, weight });
  const isPairs = vertices.length === 2;
  // A basket may have fewer items than there are columns.
  const needed = isPairs || options.columns ? vertices : vertices.slice(0, 1);
  Object.assign(rows, { weight, mayBeShort: true, mayBeLong: options.graph ?? false });
  const weights = WeightParser.ofRows(options, grid.separator, body, weight);
  // Gephi's column, if it says the same throughout.
  const kind = header.cells.findIndex((name) => columnKey(name) === "type");
  const isDirected = isPairs && !options.graph && kind >= 0 && holds(body, kind, /^directed$/i, 0.9999);

  if (!isKnown) doubtManyEnds(guess, warn);
  if (isPairs) doubtListedEnds(guess, warn);

  let loops = 0;
  function onRecord(fields: Fields): void {
    if (!rows.holdsData(fields, needed)) return;
    if (isDirected && !fields.spells(kind, "Directed") && !/^directed$/i.test(fields.text(kind))) {
      const fault = `its type is ${shown(fields.text(kind))}, and the edges above are directed`;
      throw new InputError(`${fault}; use \`graph\` to read all as undirected`, {
        line: fields.line,
        remedy: { graph: true },
      });
    }
    for (const column of vertices) {
      if (fields.isEmpty(column) || (options.skipIncomplete && holdsMarker(fields, column))) continue;
      if (isDirected && column === vertices[1]) builder.startTargets();
      if (builder.addPin(names.vertexOf(fields, column, 0))) continue;
      if (isPairs) loops++;
      else warn("repeat", fields.line, () => `${shown(fields.text(column))} is listed twice, and counts once`);
    }
    builder.endEdge(weight === undefined ? undefined : weights.parse(fields, weight));
  }

  const assumed = [
    rows.describe(isPairs ? `table of ${isDirected ? "directed" : "undirected"} edges` : "table"),
    `vertices of one kind from ${vertices.map((column) => labels[column]).join(", ")}`,
    ...(weight === undefined ? [] : [`weights from ${labels[weight]}`]),
    ...(options.columns ? [] : rows.describeLeftOut([...vertices, weight, isDirected ? kind : undefined])),
  ];
  return {
    dialect: { separators: [grid.separator], marks: false },
    assumed,
    onRecord,
    isGraph: isPairs,
    judge(hypergraph) {
      assumed.push(
        ...(loops > 0 ? [`loops read as hyperedges of one vertex (${loops})`] : []),
        ...rows.describeSkipped(),
      );
      doubtMarkers(hypergraph, warn);
      doubtDecimalIds(hypergraph, warn);
      doubtReorderedHeader(hypergraph, header, warn);
    },
  };
}
