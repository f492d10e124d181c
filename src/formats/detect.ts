// Decides from the first bytes, and the options, how a text is to be read.

import { InputError } from "../errors.js";
import { isPosition } from "./columns.js";
import { edgesReader } from "./edges.js";
import { incidenceReader } from "./incidence.js";
import type { Format, Settings, Sink, TextReader } from "./options.js";
import { tableReader } from "./table.js";
import { decodeLoosely } from "./text/encoding.js";
import { firstRow, gridsOf, headerEvidence, rowOfColumnWords, rowWithNames, titleRows } from "./text/header.js";
import type { Grid, Row } from "./text/sample.js";

/** Formats that would pass for a list of hyperedges and be misread: what each is, its file names, and its first bytes. */
const OTHER_FORMATS: [string, RegExp, RegExp?][] = [
  ["JSON", /\.(json|jsonl|hif)$/, /^\s*(\{\s*"[^"\n]*"\s*:|\[\s*[[{])/],
  ["XML or HTML", /\.(xml|graphml|gexf|html)$/, /^\s*<(\?xml|!doctype|html)/i],
  ["a spreadsheet or zip archive", /\.(xlsx?|ods|zip)$/, /^PK\p{Cc}{2}/u],
  ["Parquet", /\.parquet$/, /^PAR1\p{Cc}/u],
  ["Matrix Market", /\.mtx$/, /^%%MatrixMarket/i],
  ["Pajek", /\.(net|paj)$/, /^\*(vertices|network)\s/im],
  ["hMETIS", /\.hgr$/],
  ["METIS", /\.(graph|mgraph|metis)$/],
  ["GMT", /\.gmt$/],
];

/** Without `columns` or `format`, at least this share of the rows must be equally wide to suggest a header. */
const TABLE_REGULARITY = 0.6;

export function readerFor(
  head: Uint8Array,
  fileName: string,
  options: Settings,
  sink: Sink,
): TextReader & { format: Format } {
  if (!options.format && options.separator !== "cell") refuseOtherFormats(head, fileName);
  const asTable =
    options.format === "table" || options.format === "incidence" || (!options.format && options.columns !== undefined);
  // In a list of hyperedges, a bar is a direction.
  const grids = gridsOf(head, options.separator).filter(
    ({ separator }) => asTable || options.separator || separator !== "bar",
  );
  const { grid, header } = findHeader(grids, asTable, options, sink);
  const format = options.format ?? (asTable || header ? "table" : "edges");
  // A title has one cell. A wider row could be data.
  for (const { line, cells } of header ? titleRows(grid, header) : []) {
    if (cells.filter(Boolean).length > 1)
      sink.warn(
        "title",
        line,
        () =>
          `it is above the header on line ${header?.line ?? 0}, and is skipped; if there is no header, turn \`header\` off`,
      );
  }
  if (format === "incidence") return { format, ...incidenceReader(grid, header, options, sink) };
  if (format === "edges") return { format, ...edgesReader(head, header, options, sink) };
  return { format, ...tableReader(grid, header, options, sink) };
}

function findHeader(grids: Grid[], asTable: boolean, options: Settings, sink: Sink): { grid: Grid; header?: Row } {
  const [grid] = grids;
  if (options.header === false) return { grid };
  const names = [...(options.columns ?? []), options.weight ?? 1].filter((column) => !isPosition(column)).map(String);
  for (const each of names.length > 0 ? grids : []) {
    const header = rowWithNames(each, names);
    if (header) return { grid: each, header };
  }
  for (const each of grids) {
    const header = rowOfColumnWords(each);
    if (header && (each === grid || each.regularity > 0)) return { grid: each, header };
  }
  // If a header that was asked for lacks a name, the error will list those that it has.
  if (options.header ?? names.length > 0) return { grid, header: firstRow(grid, names.length === 0) };
  const first = asTable || grid.regularity >= TABLE_REGULARITY ? firstRow(grid, false) : undefined;
  const evidence = first ? headerEvidence(grid, first) : "none";
  if (first && evidence === "possible")
    sink.warn("doubt", first.line, () => "it is read as data; if it names the columns, use `header`");
  if (first && evidence === "probable")
    sink.warn("doubt", first.line, () => "it is read as a header; if it is data, turn `header` off");
  return { grid, header: evidence === "likely" || evidence === "probable" ? first : undefined };
}

function refuseOtherFormats(head: Uint8Array, fileName: string): void {
  const name = fileName.toLowerCase().replace(/\.gz$/, "");
  const start = decodeLoosely(head.subarray(0, 512));
  const other = OTHER_FORMATS.find(([, ending, content]) => ending.test(name) || content?.test(start));
  if (!other) return;
  throw new InputError(
    `this looks like ${other[0]}, and only delimited tables and lists of hyperedges are read; ` +
      "export it as one of those, or, if it is one, give its `format`",
  );
}
