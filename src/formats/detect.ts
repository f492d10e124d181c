// Decides from the first bytes, and the options, how a text is to be read.

import { InputError } from "../errors.js";
import { isPosition } from "./columns.js";
import { edgesReader } from "./edges.js";
import type { Format, ReadOptions, Sink, TextReader } from "./options.js";
import { tableReader } from "./table.js";
import { decodeLoosely } from "./text/encoding.js";
import { gridsOf, headerCandidates, headerEvidence, rowWithNames } from "./text/header.js";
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

/** Without `columns` or `format`, at least this share of the rows must be equally wide for a header to count. */
const TABLE_REGULARITY = 0.6;

export function readerFor(
  head: Uint8Array,
  fileName: string,
  options: ReadOptions,
  sink: Sink,
): TextReader & { format: Format } {
  if (!options.format) refuseOtherFormats(head, fileName);
  const asTable = options.format === "table" || (!options.format && options.columns !== undefined);
  // In a list of hyperedges, a bar is a direction.
  const grids = gridsOf(head, options.separator).filter(
    ({ separator }) => asTable || options.separator || separator !== "bar",
  );
  const { grid, header } = findHeader(grids, asTable, options, sink);
  const format = options.format ?? (asTable || header ? "table" : "edges");
  if (format === "edges") return { format, ...edgesReader(head, header, options, sink) };
  return { format, ...tableReader(grid, header, options, sink) };
}

function findHeader(grids: Grid[], asTable: boolean, options: ReadOptions, sink: Sink): { grid: Grid; header?: Row } {
  const [grid] = grids;
  if (options.header === false) return { grid };
  const names = [...(options.columns ?? []), options.weight ?? 1].filter((column) => !isPosition(column)).map(String);
  for (const each of names.length > 0 ? grids : []) {
    const header = rowWithNames(each, names);
    if (header) return { grid: each, header };
  }
  const candidates = headerCandidates(grid);
  // A header was asked for. If it lacks a name, the error will list those that it has.
  if (options.header ?? names.length > 0) return { grid, header: candidates.at(0) };
  if (!asTable && grid.regularity < TABLE_REGULARITY) return { grid };
  const header = candidates.find((row) => headerEvidence(grid, row) === "likely");
  const doubtful = header ? undefined : candidates.slice(0, 1).find((row) => headerEvidence(grid, row) === "possible");
  if (doubtful)
    sink.warn("doubt", doubtful.line, () => "it is read as a hyperedge; if it names the columns, use `header`");
  return { grid, header };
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
