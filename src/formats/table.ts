// The `table` format: a row is a hyperedge, and each chosen column is a vertex type with names of its own.

import { InputError, shown } from "../errors.js";
import { FRACTION, holds, selectColumns } from "./columns.js";
import type { ReadOptions, Sink, TextReader } from "./options.js";
import { rowsBelow } from "./text/header.js";
import type { Grid, Row } from "./text/sample.js";
import type { Fields } from "./text/scanner.js";
import { NUMBER, WeightParser } from "./text/weights.js";

export function tableReader(grid: Grid, header: Row | undefined, options: ReadOptions, sink: Sink): TextReader {
  const { separator } = grid;
  const { names, builder } = sink;
  const width = header?.cells.length ?? grid.width;
  const body = rowsBelow(grid, header);
  const { vertices, weight } = selectColumns(options, header, body, width);
  const labels = columnLabels(header, width);
  const weights = new WeightParser(separator === "semicolon" ? "comma" : "point", options.decimal);
  const headerLine = header?.line ?? 0;
  const headerBytes = new TextEncoder().encode(header?.cells[vertices[0]] ?? "").length;

  for (const index of options.columns ? [] : vertices) {
    if (!holds(body, index, NUMBER, 0.9) || !holds(body, index, FRACTION, 0)) continue;
    const advice = "if they are weights or scores, use `weight` or `columns`";
    sink.warn(
      `fractions ${index}`,
      body[0].line,
      () => `the numbers in column ${labels[index]} are read as names; ${advice}`,
    );
  }

  const isRepeatedHeader = (fields: Fields) =>
    fields.end[vertices[0]] - fields.start[vertices[0]] === headerBytes &&
    header?.cells.every((name, index) => fields.spells(index, name));

  /** Returns false for a comment. */
  function checkWidth(fields: Fields): boolean {
    let count = fields.count;
    while (count > width && fields.isEmpty(count - 1)) count--;
    if (count === width) return true;
    if (fields.text(0).startsWith("#")) {
      sink.warn(
        "comment",
        fields.line,
        () => "it starts with # and does not fit the table, so it is skipped as a comment",
      );
      return false;
    }
    const remedy = count > width ? `put quotes around a name that holds a ${separator}` : "complete or remove the line";
    const expected = `${header ? "the header has" : "most lines have"} ${width}`;
    throw new InputError(`it has ${count} of the ${separator}-separated fields, and ${expected}; ${remedy}`, {
      line: fields.line,
    });
  }

  function onRecord(fields: Fields): void {
    if (fields.line <= headerLine || (fields.count !== width && !checkWidth(fields))) return;
    if (isRepeatedHeader(fields)) {
      sink.warn("header", fields.line, () => "it repeats the header, and is skipped");
      return;
    }
    for (let type = 0; type < vertices.length; type++) {
      if (fields.isEmpty(vertices[type])) {
        const remedy = "fill it in, remove the line, or leave the column out of `columns`";
        throw new InputError(`column ${shown(labels[vertices[type]])} is empty; ${remedy}`, { line: fields.line });
      }
      builder.addPin(names.vertexOf(fields, vertices[type], type));
    }
    builder.endEdge(weight === undefined ? undefined : weights.parse(fields, weight));
  }

  const unused = labels.filter((_, index) => index !== weight && !vertices.includes(index));
  const types = vertices.map((index) => labels[index]);
  const assumed = [
    `a ${separator}-separated table with ${header ? `its header on line ${header.line}` : "no header"}`,
    `vertices from ${types.join(", ")}`,
    ...(weight === undefined ? [] : [`weights from ${labels[weight]}`]),
    ...(unused.length > 0 && !options.columns ? [`${unused.join(", ")} left out`] : []),
  ];
  return { dialect: { separators: [separator], marks: false }, types, assumed, onRecord };
}

/** Distinct names for all columns: the header's, or else positions. */
function columnLabels(header: Row | undefined, width: number): string[] {
  const cells = header?.cells ?? new Array<string>(width).fill("");
  return cells.map((name, index) => {
    if (name === "") return String(index + 1);
    return cells.indexOf(name) === cells.lastIndexOf(name) ? name : `${name} (${index + 1})`;
  });
}
