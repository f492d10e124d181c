// The `incidence` format: rows of a hyperedge, one of its vertices, and optionally that vertex's weight in it.

import { InputError, shown } from "../../core/errors.js";
import { groupOfEach } from "../../hypergraph/groups.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { FormatDefinition, RecordReader, Sink, TextStart } from "../format.js";
import type { Sheet } from "../io/container.js";
import { sheetWriter } from "../io/sheet.js";
import type { Settings } from "../settings.js";
import { holds, namedColumns } from "../text/columns.js";
import { doubtMarkers, mayBeWeight, MEASURE_NAME } from "../text/doubts.js";
import { columnKey } from "../text/header.js";
import { NameTable } from "../text/names.js";
import type { Row } from "../text/sample.js";
import type { Fields } from "../text/scanner.js";
import { WeightParser } from "../text/weights.js";
import { Incidences } from "./shared/incidences.js";
import { RowChecker } from "./shared/row-checker.js";
import { distinctEdgeNames, untypedNames } from "./shared/written-names.js";

const COLUMN_NAMES = [/^(hyper)?edges?([ _-]?id)?$/, /^(vertex|vertices|nodes?)([ _-]?id)?$/, /^weights?$/];
/** Beyond this, names of hyperedges would take more memory than the hypergraph. */
const MOST_EDGE_NAMES = 2 ** 22;

export const incidence = {
  title: "an incidence list",
  options: ["columns", "weight", "transpose", "columnNames", "skipIncomplete"],
  isRows: true,
  reader: incidenceReader,
  writer: {
    endings: [],
    holds: ["incidence weights", "hyperedge names"],
    prefixesTypes: true,
    isSheet: true,
    write: (hypergraph, { ending }) => sheetWriter(incidenceSheet(hypergraph), ending),
  },
} satisfies FormatDefinition;

/** The places of the hyperedge, the vertex and the weight, if a header names at least the first two. */
export function incidenceColumns(header: Row | undefined): number[] | undefined {
  const keys = header?.cells.map(columnKey) ?? [];
  const [edge, vertex, weight] = COLUMN_NAMES.map((name) => keys.findIndex((key) => name.test(key)));
  if (edge < 0 || vertex < 0) return undefined;
  return weight < 0 ? [edge, vertex] : [edge, vertex, weight];
}

export function incidenceReader(options: Settings, sink: Sink, { layout }: Pick<TextStart, "layout">): RecordReader {
  const { grid, header } = layout();
  const rows = new RowChecker(layout(), options, sink);
  const named = namedColumns(options, header, rows.width);
  const known = incidenceColumns(header);
  const usual = known ?? [0, 1, 2].slice(0, rows.width);
  const columns = named.vertices ?? usual.filter((index) => index !== named.weight).slice(0, 2);
  const weight = named.weight ?? (named.vertices ? undefined : usual.at(2));
  if (columns.length !== 2 || (!named.vertices && !known && rows.width > 3)) {
    throw new InputError(
      "an incidence list has a hyperedge, a vertex and perhaps a weight in each row; name the first two with `columns`",
    );
  }
  if (columns.some((column) => options.nativeLists?.includes(column)))
    throw new InputError(
      "an incidence list has one vertex a row, and this file has a column of lists; name only that in `columns`",
    );
  if (options.transpose) columns.reverse();
  // A row is a pin, so skipping one moves no hyperedge.
  Object.assign(rows, { weight, onSkip: () => undefined });
  const parser = WeightParser.ofRows(options, grid.separator, rows.body, weight);
  const unused = rows.labels.findIndex(
    (name, column) =>
      !columns.includes(column) &&
      (MEASURE_NAME.test(columnKey(name)) ||
        holds(rows.body, column, { test: (cell) => mayBeWeight(name, cell) }, 0.5)),
  );
  if (weight === undefined && !named.vertices && !options.ignoreWeights && unused >= 0) {
    const advice = "if it holds the vertices' weights in their hyperedges, name it in `weight`";
    sink.warn("weight", undefined, () => `column ${rows.labels[unused]} is left out; ${advice}`, {
      weight: unused + 1,
    });
  }
  const edges = new NameTable(sink.decoder);
  const incidences = new Incidences();
  const label = (index: number) => (header ? shown(header.cells[index]) : `column ${index + 1}`);
  const assumed = [
    rows.describe("incidence list"),
    `hyperedges from ${label(columns[0])}, vertices from ${label(columns[1])}`,
    ...(weight === undefined ? [] : [`incidence weights from ${label(weight)}`]),
    ...(named.vertices ? [] : rows.describeLeftOut([...columns, weight])),
  ];

  function onRecord(fields: Fields): void {
    if (!rows.holdsData(fields, columns)) return;
    const value = weight === undefined ? undefined : parser.parse(fields, weight);
    incidences.add(
      edges.vertexOf(fields, columns[0], 0),
      sink.names.vertexOf(fields, columns[1], 0),
      fields.line,
      value,
    );
  }

  function onRepeat(line: number): boolean {
    if (weight !== undefined && !options.ignoreWeights)
      throw new InputError("this vertex already has a weight in this hyperedge; keep one of the two rows", { line });
    sink.warn("repeat", line, () => "it repeats an earlier row, and counts once");
    return false;
  }

  /** A hyperedge's rows may lie anywhere, so the hypergraph is built at the end. */
  function finish() {
    const { pinWeights } = incidences.addTo(sink.builder, {
      edgeCount: edges.count,
      onRepeat,
      onEmpty: () => undefined,
    });
    if (edges.count > MOST_EDGE_NAMES) assumed.push("the hyperedges' names left out");
    const edgeNames = edges.count > MOST_EDGE_NAMES ? [] : edges.finish().names;
    return {
      ...(pinWeights && { pinWeights }),
      ...(edgeNames.some((name, edge) => name !== String(edge + 1)) && { edgeNames }),
    };
  }

  function judge(hypergraph: Hypergraph): void {
    assumed.push(...rows.describeSkipped());
    doubtMarkers(hypergraph, sink.warn);
  }

  return { dialect: { separators: [grid.separator], marks: false }, assumed, onRecord, finish, judge };
}

function incidenceSheet(hypergraph: Hypergraph): Sheet {
  const { pinStart, pins, pinWeights } = hypergraph;
  const names = untypedNames(hypergraph);
  const edgeNames = distinctEdgeNames(hypergraph);
  const edgeOf = groupOfEach(pinStart);
  const row = (pin: number) => {
    const cells = [edgeNames?.[edgeOf[pin]] ?? String(edgeOf[pin] + 1), names[pins[pin]]];
    return pinWeights ? [...cells, pinWeights[pin]] : cells;
  };
  return { name: "incidences", header: ["edge", "vertex", ...(pinWeights ? ["weight"] : [])], count: pins.length, row };
}
