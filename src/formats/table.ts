// The `table` format: a row is a hyperedge, and each chosen column is a vertex type with names of its own.

import { FRACTION, holds, selectColumns } from "./columns.js";
import type { Settings, Sink, TextReader } from "./options.js";
import { RowChecker } from "./rows.js";
import { rowsBelow } from "./text/header.js";
import type { Grid, Row } from "./text/sample.js";
import type { Fields } from "./text/scanner.js";
import { NUMBER, WeightParser } from "./text/weights.js";

export function tableReader(grid: Grid, header: Row | undefined, options: Settings, sink: Sink): TextReader {
  const { separator } = grid;
  const { names, builder } = sink;
  const rows = new RowChecker(grid, header, sink);
  const { labels } = rows;
  const body = rowsBelow(grid, header);
  const { vertices, weight } = selectColumns(options, header, body, rows.width);
  const weights = new WeightParser(separator, options.decimal);

  for (const index of options.columns ? [] : vertices) {
    if (!holds(body, index, NUMBER, 0.9) || !holds(body, index, FRACTION, 0)) continue;
    const advice = "if they are weights or scores, use `weight` or `columns`";
    sink.warn(
      `fractions ${index}`,
      body[0].line,
      () => `the numbers in column ${labels[index]} are read as names; ${advice}`,
    );
  }

  function onRecord(fields: Fields): void {
    if (!rows.holdsData(fields, vertices)) return;
    for (let type = 0; type < vertices.length; type++) builder.addPin(names.vertexOf(fields, vertices[type], type));
    builder.endEdge(weight === undefined ? undefined : weights.parse(fields, weight));
  }

  const unused = labels.filter((_, index) => index !== weight && !vertices.includes(index));
  const types = vertices.map((index) => labels[index]);
  const assumed = [
    rows.describe("table"),
    `vertices from ${types.join(", ")}`,
    ...(weight === undefined ? [] : [`weights from ${labels[weight]}`]),
    ...(unused.length > 0 && !options.columns ? [`${unused.join(", ")} left out`] : []),
  ];
  return { dialect: { separators: [separator], marks: false }, types, assumed, onRecord };
}
