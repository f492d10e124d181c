// The `edges` format: a hyperedge a line, with SCHype's `|` between sources and targets and `>` before the weight.

import { InputError, shown } from "../../core/errors.js";
import { type Hypergraph, sidesOf } from "../../hypergraph/hypergraph.js";
import type { FormatDefinition, RecordReader, Sink, TextStart, WriteTarget } from "../format.js";
import { inQuotes } from "../io/pieces.js";
import type { Settings } from "../settings.js";
import { columnCalledWeight, namedColumns } from "../text/columns.js";
import { doubtLoneZero } from "../text/counted-header.js";
import { doubtDecimalIds, doubtMarkers, doubtSingletons } from "../text/doubts.js";
import { decodeLoosely } from "../text/encoding.js";
import { holdsMarker } from "../text/missing.js";
import { countsColumns } from "../text/graph-columns.js";
import { doubtCountsOnTop, doubtLines, doubtPositions } from "../text/line-doubts.js";
import { lines } from "../text/lines.js";
import { doubtLinkSigns } from "../text/link-signs.js";
import { NameQueue } from "../text/name-queue.js";
import { opensDictionary, separatorBeforeDictionaries, weightInDictionary } from "../text/networkx.js";
import { SAMPLE_BYTES, sampleRows } from "../text/sample.js";
import { type Delimiter, Field, type Fields } from "../text/scanner.js";
import { detectSeparators } from "../text/separators.js";
import { WeightParser } from "../text/weights.js";
import { joinPins, untypedNames } from "./shared/written-names.js";

/** A first line that settles the format, that there is no header, and that no quote is a stray one. */
export const EDGES_MARK = "# a hyperedge a line";

export const edges = {
  title: "a list of hyperedges",
  options: ["columns", "weight", "lists", "columnNames", "skipIncomplete"],
  isRows: true,
  async reader(options, sink, start) {
    const { header, ...layout } = start.layout();
    if (!header || !layout.isGraph) return edgesReader(options, sink, start);
    return (await import("./graph-table.js")).graphTableReader(options, sink, { ...layout, header });
  },
  writer: {
    endings: ["txt", "edges", "edgelist", ""],
    holds: ["direction", "hyperedge weights"],
    prefixesTypes: true,
    write: (hypergraph, target) => () => edgesText(hypergraph, target),
  },
} satisfies FormatDefinition;

export function edgesReader(options: Settings, sink: Sink, { head, layout }: Omit<TextStart, "file">): RecordReader {
  const { header } = layout();
  const { names, builder } = sink;
  const beforeDictionaries = separatorBeforeDictionaries(head);
  const separator = options.separator ?? beforeDictionaries;
  const separators = separator ? [separator] : detectSeparators(head);
  const dialect = {
    separators,
    marks: true,
    comments: options.comments,
    quotes: separator === "cell" ? undefined : options.quotes,
  };
  if (options.nativeLists?.length) throw new InputError("the file has columns of lists; set `format` to table");
  if (options.lists) {
    const message = "`lists` is for a table, or for `graph` under a header; leave it out, or set `format` to table";
    throw new InputError(message, { code: "bad-option", option: "lists" });
  }
  const commentLines = header || separator === "cell" || options.comments === false ? 0 : commentsOnTop(head);
  const headerLine = header?.line ?? commentLines;
  const body = sampleRows(head, dialect).filter(({ line }) => line > headerLine);
  const chosen = namedColumns(options, header, header?.cells.length ?? Infinity);
  if (!chosen.vertices) chosen.weight ??= columnCalledWeight(header, body);
  const isVertex = chosen.vertices && new Set(chosen.vertices);
  const lastColumn = Math.max(chosen.weight ?? -1, ...(chosen.vertices ?? []));
  const weights = WeightParser.ofRows(options, separators[0], body, chosen.weight);
  let first: { line: number; directed: boolean } | undefined;
  const queue = new NameQueue(names, builder);
  const takesAllFields = lastColumn < 0 && !isVertex && !beforeDictionaries;
  const hasSigns = takesAllFields && !options.format && doubtLinkSigns(body, sink.warn);
  const isDoubted =
    hasSigns || (lastColumn < 0 && doubtLines(body, header !== undefined && !countsColumns(header), sink.warn));
  // Where names in longer lines hold spaces too, a line of one such name is no surprise.
  const namesHaveSpaces = body.some(({ cells }) => cells.length > 1 && cells.some((cell) => cell.includes(" ")));
  const otherSeparator = namesHaveSpaces ? /[\t,]/ : /[\t, ]/;

  function isIncomplete(fields: Fields): boolean {
    let column = 0;
    for (let field = 0; field < fields.count; field++) {
      const isUsed = column === chosen.weight ? !options.ignoreWeights : !isVertex || isVertex.has(column);
      if (fields.isEmpty(field)) {
        if (column <= lastColumn && isEmptyColumn(fields, field, separators)) return true;
      } else if (isUsed && holdsMarker(fields, field)) return true;
      else if (fields.kind[field] < Field.BAR) column++;
    }
    return column <= lastColumn;
  }

  const width = header?.cells.length ?? body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const isWanted = options.conditions?.bind({
    header,
    width,
    body,
    separator: separators[0],
    decimal: options.decimal,
  });
  let incomplete = 0;

  function onRecord(fields: Fields): void {
    if (fields.line <= headerLine) return;
    if (isWanted?.((column) => cellAt(fields, column, separators), fields.line) === false) builder.skipEdge();
    else if (options.skipIncomplete && isIncomplete(fields)) {
      incomplete++;
      builder.skipEdge();
    } else if (takesAllFields && first?.directed === false && queue.addDistinct(fields)) builder.endEdge();
    else onOtherRecord(fields);
  }

  function onOtherRecord(fields: Fields): void {
    queue.flush();
    const refuse = (message: string) => new InputError(message, { line: fields.line });
    let directed = false;
    let weight: number | undefined;
    let column = 0;
    for (let field = 0; field < fields.count; field++) {
      const kind = fields.kind[field];
      if (kind === Field.WEIGHT_MARK) {
        if (chosen.weight !== undefined)
          throw refuse("it has a weight after >, and `weight` names a column too; use one");
        weight = weights.parse(fields, fieldAfterMark(fields, field));
        break;
      } else if (beforeDictionaries && column > 0 && kind === Field.PLAIN && opensDictionary(fields, field)) {
        if (column !== 2)
          sink.warn(
            "ends",
            fields.line,
            () =>
              `it has ${column} names before its attributes, and an edge has two; if a name holds a space, write the file with another delimiter`,
          );
        weight ??= weightInDictionary(fields, field, weights);
        break;
      } else if (kind === Field.BAR) {
        if (directed)
          throw refuse("it has a second |; put quotes around a name that holds one, or set `format` to table");
        if (builder.sideSize === 0) throw refuse("there is no source before the |; add one");
        builder.startTargets();
        directed = true;
      } else if (fields.isEmpty(field)) {
        // Where columns are chosen, skipping an empty one would shift the others.
        if (column <= lastColumn && isEmptyColumn(fields, field, separators))
          throw refuse(`column ${column + 1} is empty; fill it in, or skip such lines with \`skipIncomplete\``);
      } else {
        if (column === chosen.weight) weight = weights.parse(fields, field);
        else if ((isVertex?.has(column) ?? true) && !builder.addPin(names.vertexOf(fields, field, 0))) {
          if (!beforeDictionaries)
            sink.warn("repeat", fields.line, () => `${shown(fields.text(field))} is listed twice, and counts once`);
        }
        column++;
      }
    }
    if (column <= lastColumn)
      throw refuse(`it has no column ${lastColumn + 1}; complete it, or correct \`columns\` or \`weight\``);
    if (builder.sideSize === 0)
      throw refuse(directed ? "there is no target after the |; add one" : "it has no vertex; add one");
    first ??= { line: fields.line, directed };
    if (directed !== first.directed) {
      throw refuse(
        `it has ${directed ? "a" : "no"} |, unlike line ${first.line}; give every hyperedge a direction, or none`,
      );
    }
    if (column === 1 && (options.separator ?? "cell") === "cell" && otherSeparator.test(fields.text(0))) {
      const advice = "if it is several, use one separator throughout";
      sink.warn("one name", fields.line, () => `${shown(fields.text(0))} is read as one name; ${advice}`);
    }
    builder.endEdge(weight);
  }

  const assumed = [
    separators[0] === "cell"
      ? "a hyperedge a row"
      : `a hyperedge a line, ${separators.length > 1 ? "split by tabs, commas or spaces" : `${separators[0]}-separated`}`,
  ];
  if (beforeDictionaries) assumed.push("of the attributes that NetworkX wrote, all but the weight left out");
  if (header?.line) assumed.push(`the header on line ${header.line} skipped`);
  if (commentLines > 0) assumed.push(`the comments down to line ${commentLines} skipped`);
  if (chosen.weight !== undefined) assumed.push(`weights from column ${chosen.weight + 1}`);
  function judge(hypergraph: Hypergraph): void {
    if (options.skipIncomplete) assumed.push(`lines with missing values skipped (${incomplete})`);
    if (!hasSigns) doubtMarkers(hypergraph, sink.warn);
    if (!isDoubted) doubtDecimalIds(hypergraph, sink.warn);
    if (options.header === undefined && !header) doubtLoneZero(layout().grid, hypergraph, sink.warn);
    if (!options.format && !options.columns) doubtSingletons(hypergraph, sink.warn);
    if (options.format || !takesAllFields || isDoubted) return;
    doubtPositions(hypergraph, sink.warn);
    if (options.header === undefined) doubtCountsOnTop(hypergraph, sink.warn);
  }
  return {
    dialect,
    assumed,
    isGraph: beforeDictionaries !== undefined,
    onRecord,
    judge,
    flush: queue.flush.bind(queue),
  };
}

/** The last line of the comments on top: Excel's `sep=,`, or such as `%made by` if no name below begins so. */
function commentsOnTop(head: Uint8Array): number {
  const all = decodeLoosely(head).split(/\r\n?|\n/);
  if (/^sep=.$/.test(all[0])) return 1;
  const count = all.findIndex((line) => !/^([#%]|\s*$)/.test(line));
  const isGlued = count > 0 && all.slice(0, count).some((line) => /^%(?![ %]|[\dA-F]{2})/.test(line));
  return isGlued && !all.slice(count).some((line) => /(^|[\s,;])%/.test(line)) ? count : 0;
}

function fieldAfterMark(fields: Fields, mark: number): number {
  let found = -1;
  for (let field = mark + 1; field < fields.count; field++) {
    if (!fields.isEmpty(field)) found = found === -1 ? field : -2;
  }
  if (found >= 0) return found;
  const remedy = "end the line with > and the weight, and put quotes around a name that holds a >";
  throw new InputError(`> must be followed by exactly one number; ${remedy}`, { line: fields.line });
}

/** Marks and runs of mixed separators leave empty fields that are no columns. */
function isEmptyColumn({ kind, count }: Fields, field: number, separators: Delimiter[]): boolean {
  const isMark = (other: number) => other >= 0 && other < count && kind[other] >= Field.BAR;
  return !separators.includes("space") && !isMark(field - 1) && !isMark(field + 1);
}

function cellAt(fields: Fields, column: number, separators: Delimiter[]): string {
  for (let field = 0, next = 0; field < fields.count; field++) {
    const isColumn =
      fields.kind[field] < Field.BAR && (!fields.isEmpty(field) || isEmptyColumn(fields, field, separators));
    if (isColumn && next++ === column) return fields.text(field);
  }
  return "";
}

/** All that could be taken for a separator, a mark or a comment. */
const NEEDS_QUOTES = /^[#%*{[<]|[\s,;|>"]|::/;

/** With a comment on top if its first line could be taken for something else. */
function* edgesText(hypergraph: Hypergraph, { ending, detect }: WriteTarget): Generator<string> {
  const pieces = edgeLines(hypergraph, ending === "csv" ? "," : "\t")[Symbol.iterator]();
  const first = pieces.next();
  if (first.done) return;
  const found = detect(new TextEncoder().encode(first.value.slice(0, SAMPLE_BYTES)).subarray(0, SAMPLE_BYTES));
  const hasLines = [hypergraph.names, hypergraph.types].some((names) => names.some((name) => /[\n\r]/.test(name)));
  if (found?.layout.format !== "edges" || found.isHeaderInDoubt || hasLines) yield `${EDGES_MARK}\n`;
  yield first.value;
  yield* { [Symbol.iterator]: () => pieces };
}

function edgeLines(hypergraph: Hypergraph, separator: string): Iterable<string> {
  const { edgeCount, pins, weights } = hypergraph;
  const names = untypedNames(hypergraph).map((name) => (NEEDS_QUOTES.test(name) ? inQuotes(name) : name));
  const [sources, targets] = sidesOf(hypergraph).map(
    ({ first, end }) =>
      (edge: number) =>
        joinPins(pins, first[edge], end[edge], names, separator),
  );
  return lines(edgeCount, (edge) => {
    const vertices = hypergraph.targetStart
      ? `${sources(edge)}${separator}|${separator}${targets(edge)}`
      : sources(edge);
    return weights ? `${vertices}${separator}>${separator}${weights[edge]}` : vertices;
  });
}
