// The `incidence` format: rows of a hyperedge, one of its vertices, and optionally that vertex's weight in it.

import { InputError, shown } from "../errors.js";
import { withRoom } from "../hypergraph/builder.js";
import { groupByKey } from "../hypergraph/groups.js";
import { namedColumns } from "./columns.js";
import type { Settings, Sink, TextReader } from "./options.js";
import { RowChecker } from "./rows.js";
import { NameTable } from "./text/names.js";
import type { Grid, Row } from "./text/sample.js";
import type { Fields } from "./text/scanner.js";
import { WeightParser } from "./text/weights.js";

export function incidenceReader(grid: Grid, header: Row | undefined, options: Settings, sink: Sink): TextReader {
  const rows = new RowChecker(grid, header, sink);
  const named = namedColumns(options, header, rows.width);
  const columns = named.vertices ?? [0, 1, 2].filter((index) => index !== named.weight).slice(0, 2);
  const weight = named.weight ?? (named.vertices || rows.width < 3 ? undefined : 2);
  if (columns.length !== 2 || Math.max(...columns) >= rows.width || (!named.vertices && rows.width > 3)) {
    throw new InputError(
      "an incidence list has a hyperedge, a vertex and perhaps a weight in each row; name the first two with `columns`",
    );
  }
  const parser = new WeightParser(grid.separator, options.decimal);
  const edgeNames = new NameTable(sink.decoder);
  let [edges, vertices, lines, weights] = [
    new Uint32Array(1024),
    new Uint32Array(1024),
    new Uint32Array(1024),
    new Float64Array(1024),
  ];
  let count = 0;

  function onRecord(fields: Fields): void {
    if (!rows.holdsData(fields, columns)) return;
    (edges = withRoom(edges, count))[count] = edgeNames.vertexOf(fields, columns[0], 0);
    (vertices = withRoom(vertices, count))[count] = sink.names.vertexOf(fields, columns[1], 0);
    (lines = withRoom(lines, count))[count] = fields.line;
    (weights = withRoom(weights, count))[count++] = weight === undefined ? 1 : parser.parse(fields, weight);
  }

  /** A hyperedge's rows may lie anywhere, so the hypergraph is built at the end. */
  function finish() {
    const { start, items } = groupByKey(edges.subarray(0, count), edgeNames.count);
    const kept: number[] = [];
    for (let edge = 0; edge < edgeNames.count; edge++) {
      for (const row of items.subarray(start[edge], start[edge + 1])) {
        if (sink.builder.addPin(vertices[row])) kept.push(row);
        else if (weight === undefined)
          sink.warn("repeat", lines[row], () => "it repeats an earlier row, and counts once");
        else
          throw new InputError("this vertex already has a weight in this hyperedge; keep one of the two rows", {
            line: lines[row],
          });
      }
      sink.builder.endEdge();
    }
    return weight === undefined ? {} : { pinWeights: Float64Array.from(kept, (row) => weights[row]) };
  }

  const label = (index: number) => (header ? shown(header.cells[index]) : `column ${index + 1}`);
  const assumed = [
    rows.describe("incidence list"),
    `hyperedges from ${label(columns[0])}, vertices from ${label(columns[1])}`,
    ...(weight === undefined ? [] : [`incidence weights from ${label(weight)}`]),
  ];
  return { dialect: { separators: [grid.separator], marks: false }, types: [""], assumed, onRecord, finish };
}
