// The `table` format: a row is a hyperedge, and each chosen column is a vertex type with names of its own.

import { InputError, shown } from "../../core/errors.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { FormatDefinition, RecordReader, Sink, TextStart, WriteTarget } from "../format.js";
import { type Cell, ITEM_MARK, type Sheet } from "../io/container.js";
import { inQuotes } from "../io/pieces.js";
import { sheetWriter } from "../io/sheet.js";
import type { Column, Settings } from "../settings.js";
import { indexOfColumn, selectColumns } from "../text/columns.js";
import { doubtLastRow, doubtMarkers, doubtReorderedHeader, doubtSingletons } from "../text/doubts.js";
import { listMarkOf, ListSplitter } from "../text/lists.js";
import { NameQueue } from "../text/name-queue.js";
import { preferredColumns } from "../text/prefer-table.js";
import { SAMPLE_ROWS } from "../text/sample.js";
import type { Fields } from "../text/scanner.js";
import { TableDoubts } from "../text/table-doubts.js";
import { WeightParser } from "../text/weights.js";
import { newSink } from "./shared/parser.js";
import { RowChecker } from "./shared/row-checker.js";

export const table = {
  title: "a table",
  options: ["columns", "weight", "lists", "explode", "columnNames", "skipIncomplete"],
  isRows: true,
  reader: tableReader,
  writer: {
    endings: ["csv", "tsv", "tab", "xlsx", "parquet"],
    holds: ["hyperedge weights"],
    isSheet: true,
    fallback: (hypergraph) => (hypergraph.pinWeights || listTypes(hypergraph).includes(true) ? "incidence" : undefined),
    write: (hypergraph, target) => sheetWriter(tableSheet(hypergraph, target), target.ending),
  },
} satisfies FormatDefinition;

export function tableReader(options: Settings, sink: Sink, { layout }: Pick<TextStart, "layout">): RecordReader {
  const { grid, header } = layout();
  const { separator } = grid;
  const { names, builder } = sink;
  const rows = new RowChecker(layout(), options, sink);
  const { labels, body } = rows;
  const plain = { ...selectColumns(options, header, body, rows.width), lists: options.lists };
  const preferred = options.preferTable === false ? plain : preferredColumns(options, header, body, rows.width);
  const { vertices, weight, lists } = options.preferTable ? preferred : plain;
  const weights = WeightParser.ofRows(options, separator, body, weight);

  const typeOf = (option: string) => (column: Column) => {
    const type = vertices.indexOf(indexOfColumn(column, option, header, rows.width));
    if (type >= 0) return type;
    throw new InputError(`\`${option}\` names column ${shown(column)}, which holds no vertices; add it to \`columns\``);
  };
  const exploded = options.explode === undefined ? -1 : typeOf("explode")(options.explode);
  const listed = [exploded, ...(lists ?? []).map(typeOf("lists"))];
  const splitters = vertices.map((column, type) => {
    if (options.nativeLists?.includes(column)) return new ListSplitter(ITEM_MARK, false);
    if (!listed.includes(type)) return undefined;
    const mark = listMarkOf(options.listSeparator);
    return mark ? new ListSplitter(mark, false) : ListSplitter.detected(body, column, sink.warn);
  });
  const single = vertices.filter((_, type) => !splitters[type]);
  rows.weight = weight;
  rows.mayBeEmpty = vertices.filter((_, type) => splitters[type]);
  if (exploded >= 0) {
    rows.onSkip = (fields) => {
      const items = fields && splitters[exploded]?.split(fields, vertices[exploded]);
      for (let left = items ? new Set(items.texts()).size : 1; left > 0; left--) builder.skipEdge();
    };
  }
  const doubts = new TableDoubts({ vertices, labels, body, weight, lists }, single, sink.warn);
  if (!options.columns) doubts.ofSample();
  else if (header && !options.format) doubts.ofGraph(header);
  doubts.ofLists();

  const queue = new NameQueue(names, builder);

  function onRow(fields: Fields): void {
    if (!rows.holdsData(fields, vertices)) return;
    for (let type = 0; type < vertices.length; type++) queue.addPin(fields, vertices[type], type);
    builder.endEdge(weight === undefined ? undefined : weights.parse(fields, weight));
  }

  function verticesIn(fields: Fields, type: number): number[] {
    const items = splitters[type]?.split(fields, vertices[type]);
    if (!items) return [names.vertexOf(fields, vertices[type], type)];
    const found = new Set<number>();
    for (let item = 0; item < items.count; item++) {
      if (found.size === found.add(names.vertexOf(items, item, type)).size)
        sink.warn("repeat", fields.line, () => `${shown(items.text(item))} is listed twice, and counts once`);
    }
    return [...found];
  }

  function onRowWithLists(fields: Fields): void {
    if (!rows.holdsData(fields, single)) return;
    const value = weight === undefined ? undefined : weights.parse(fields, weight);
    const isEmpty = (type: number) => splitters[type]?.split(fields, vertices[type]).count === 0;
    if (exploded >= 0 ? isEmpty(exploded) : vertices.every((_, type) => isEmpty(type))) {
      sink.warn("empty", fields.line, () => "its list is empty, so it gives no hyperedge");
      return;
    }
    const byType = vertices.map((_, type) => verticesIn(fields, type));
    for (const item of exploded >= 0 ? byType[exploded] : [0]) {
      byType.forEach((all, type) => {
        for (const vertex of type === exploded ? [item] : all) builder.addPin(vertex);
      });
      builder.endEdge(value);
    }
  }

  const types = vertices.map((index) => labels[index]);
  const listPhrase = (splitter: ListSplitter | undefined, type: number) =>
    splitter
      ? [`${type === exploded ? "a hyperedge for each item" : "lists"} in ${types[type]}${splitter.assumed}`]
      : [];
  const assumed = [
    rows.describe("table"),
    `vertices from ${types.join(", ")}`,
    ...splitters.flatMap(listPhrase),
    ...(weight === undefined ? [] : [`weights from ${header ? "" : "column "}${labels[weight]}`]),
    ...(options.columns ? [] : rows.describeLeftOut([...vertices, weight])),
  ];
  return {
    dialect: { separators: [separator], marks: false },
    types,
    assumed,
    differsIfPreferred:
      !options.preferTable &&
      (preferred.vertices.join() !== vertices.join() || preferred.weight !== weight || preferred.lists !== lists),
    foldedTypes: typeof options.foldCase === "object" ? options.foldCase.map(typeOf("foldCase")) : undefined,
    onRecord: single.length === vertices.length ? onRow : onRowWithLists,
    flush: queue.flush.bind(queue),
    judge(hypergraph) {
      assumed.push(...rows.describeSkipped());
      doubtMarkers(hypergraph, sink.warn);
      doubtLastRow(hypergraph, sink.warn);
      doubtReorderedHeader(hypergraph, header, sink.warn);
      // Among the rows that a condition has picked, a column may well be constant.
      if (options.columns ?? options.conditions) return;
      doubts.ofWhole(hypergraph);
      doubtSingletons(hypergraph, sink.warn);
    },
  };
}

/** By type: whether some hyperedge has no vertex of it, or several. */
function listTypes({ edgeCount, pinStart, pins, types, vertexType }: Hypergraph): boolean[] {
  const edgesWith = new Uint32Array(types.length);
  const lastEdge = new Int32Array(types.length).fill(-1);
  const several = types.map(() => false);
  for (let edge = 0; edge < edgeCount; edge++) {
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) {
      const type = vertexType[pins[pin]];
      if (lastEdge[type] === edge) several[type] = true;
      else edgesWith[type]++;
      lastEdge[type] = edge;
    }
  }
  return several.map((isList, type) => isList || edgesWith[type] < edgeCount);
}

/** A column for each type. Where a hyperedge has not exactly one vertex of a type, that column holds lists. */
function tableSheet(hypergraph: Hypergraph, { ending, warnings, detect }: WriteTarget): Sheet {
  const takesLists = ending === "parquet";
  const { edgeCount, pinStart, pins, names, types, vertexType, weights } = hypergraph;
  const isList = listTypes(hypergraph);
  const header = types.map((type) =>
    /^\d+$/.test(type) ? `column${type}` : type || (isList[0] ? "members" : "vertex"),
  );
  const lists = header.filter((_, type) => isList[type]);
  const mark = lists.length > 0 && !takesLists ? listMark(names.filter((_, vertex) => isList[vertexType[vertex]])) : "";
  if (mark) {
    const remedy = `to read it back, set \`lists\` to ${shown(lists.join())} and \`listSeparator\` to ${shown(mark)}`;
    warnings.push(`a table has a cell for each type, so vertices of one type are joined by ${mark}; ${remedy}`);
  }
  if (weights) header.push(header.includes("weight") ? "hyperedge weight" : "weight");
  const row = (edge: number): Cell[] => {
    const items = types.map((): string[] => []);
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) items[vertexType[pins[pin]]].push(names[pins[pin]]);
    const cells = items.map((cell, type) => (isList[type] && takesLists ? cell : cell.join(mark)));
    return weights ? [...cells, weights[edge]] : cells;
  };
  const quoted = (cells: Cell[]) => cells.map((cell) => inQuotes(String(cell))).join("\t");
  const head = [header, ...Array.from({ length: Math.min(edgeCount, SAMPLE_ROWS) }, (_, edge) => row(edge))].map(
    quoted,
  );
  const columns = header.slice(0, types.length).join();
  if (typesAsTable(new TextEncoder().encode(`${head.join("\n")}\n`), detect)?.join() !== columns) {
    warnings.push(
      `these columns would not be detected as they are; to read the table back, set \`columns\` to ${shown(columns)}`,
    );
  }
  return { name: "hyperedges", header, count: edgeCount, row };
}

/** The types that a text that begins so has, if it is read as a table. */
function typesAsTable(head: Uint8Array, detect: WriteTarget["detect"]): string[] | undefined {
  const layout = detect(head)?.layout;
  try {
    return layout?.format === "table" ? tableReader({}, newSink(undefined), { layout: () => layout }).types : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function listMark(names: string[]): string {
  const mark = ["|", ";", ",", "/"].find((each) => !names.some((name) => name.includes(each)));
  if (mark && names.every((name) => name === name.trim())) return mark;
  throw new InputError("these names cannot be listed in a table's cells; write an incidence list or HIF instead");
}
