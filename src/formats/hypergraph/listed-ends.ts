// Rows whose columns share their names and hold lists: a hyperedge's sources and targets, or a reaction's two sides.

import { InputError, shown } from "../../core/errors.js";
import type { Layout, RecordReader, Sink } from "../format.js";
import { ITEM_MARK } from "../io/container.js";
import type { Settings } from "../settings.js";
import { indexOfColumn } from "../text/columns.js";
import { doubtMarkers } from "../text/doubts.js";
import { namedSides } from "../text/graph-columns.js";
import { listMarkOf, ListSplitter } from "../text/lists.js";
import type { Row } from "../text/sample.js";
import type { Fields } from "../text/scanner.js";
import { WeightParser } from "../text/weights.js";
import type { RowChecker } from "./shared/row-checker.js";

/** Columns count from 0. */
interface Chosen {
  rows: RowChecker;
  vertices: number[];
  weight?: number;
}

export function listedEndsReader(
  options: Settings,
  { names, builder, warn }: Sink,
  { grid, header }: Layout & { header: Row },
  { rows, vertices, weight }: Chosen,
): RecordReader {
  const { labels, body } = rows;
  const listed = (options.lists ?? []).map((column) => indexOfColumn(column, "lists", header, rows.width));
  const stray = listed.find((column) => !vertices.includes(column));
  if (stray !== undefined)
    throw new InputError(
      `\`lists\` names column ${shown(labels[stray])}, which holds no vertices; add it to \`columns\``,
    );
  const mark = listMarkOf(options.listSeparator);
  const splitters = vertices.map((column) => {
    if (!listed.includes(column) || options.nativeLists?.includes(column)) return new ListSplitter(ITEM_MARK, false);
    return mark ? new ListSplitter(mark, false) : ListSplitter.detected(body, column, warn);
  });
  const isDirected = !options.graph && namedSides(header)?.join() === vertices.join();
  const weights = WeightParser.ofRows(options, grid.separator, body, weight);
  Object.assign(rows, { weight, mayBeEmpty: vertices });

  function onRecord(fields: Fields): void {
    if (!rows.holdsData(fields, [])) return;
    const sides = splitters.map((splitter, side) => splitter.split(fields, vertices[side]));
    const filled = sides.filter(({ count }) => count > 0).length;
    if (filled < (isDirected ? 2 : 1)) {
      warn("empty", fields.line, () => `it lacks ${isDirected ? "sources or targets" : "vertices"}, and is left out`);
      builder.skipEdge();
      return;
    }
    sides.forEach((items, side) => {
      if (isDirected && side === 1) builder.startTargets();
      for (let item = 0; item < items.count; item++) {
        if (!builder.addPin(names.vertexOf(items, item, 0)))
          warn("repeat", fields.line, () => `${shown(items.text(item))} is listed twice, and counts once`);
      }
    });
    builder.endEdge(weight === undefined ? undefined : weights.parse(fields, weight));
  }

  const [first, second] = vertices.map((column) => labels[column]);
  const assumed = [
    rows.describe(`table of ${isDirected ? "directed" : "undirected"} hyperedges`),
    isDirected
      ? `sources from ${first}, targets from ${second}`
      : `vertices of one kind from ${vertices.map((column) => labels[column]).join(", ")}`,
    ...(weight === undefined ? [] : [`weights from ${labels[weight]}`]),
    ...(options.columns ? [] : rows.describeLeftOut([...vertices, weight])),
  ];
  return {
    dialect: { separators: [grid.separator], marks: false },
    assumed,
    onRecord,
    judge(hypergraph) {
      assumed.push(...rows.describeSkipped());
      doubtMarkers(hypergraph, warn);
    },
  };
}
