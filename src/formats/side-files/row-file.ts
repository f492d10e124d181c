// Any small file of rows, whole and as text: side files, maps, ballots and points.

import { InputError } from "../../core/errors.js";
import { inMebibytes, LIMITS } from "../../core/limits.js";
import { Yielder } from "../../core/yielding.js";
import { ITEM_MARK } from "../io/container.js";
import { openText, type OpenText } from "../io/open.js";
import { chunksOf, type Source, whole } from "../io/source.js";
import { refuseMarkup } from "../other-formats.js";
import type { SideOptions } from "../settings.js";
import { decodeLoosely, isUtf8, NameDecoder, toUtf8 } from "../text/encoding.js";
import { gridsOf } from "../text/header.js";
import { type Row, SAMPLE_BYTES, sampleRows } from "../text/sample.js";
import { type Delimiter, Field, type Fields, Scanner } from "../text/scanner.js";
import { detectSeparators } from "../text/separators.js";
import { headerOverRowNames, splitTop, TITLE_ROWS, type TopOptions } from "../text/top-rows.js";
import { Warnings, warnOfQuotes } from "../../core/warnings.js";
import { type Decimal, decimalMarkIn, WeightParser } from "../text/weights.js";

export interface RowOptions extends TopOptions, SideOptions {
  signal?: AbortSignal;
  /** For text that is not UTF-8 or UTF-16: the encoding that was given for the input that this file goes with. */
  fallbackEncoding?: string;
  /** Likewise, for a file in which no number settles the mark. */
  fallbackDecimal?: Decimal;
  /** Whether `|` and `>` are cells of their own, and `% ` starts a comment, as in a list of hyperedges. */
  marks?: boolean;
}

export interface RowFile {
  header?: Row;
  /** At least one. Without titles, the header, comments and blank rows. They may differ in width. */
  rows: Row[];
  /** Whether spaces split cells. */
  isSpaced: boolean;
  /** One line that says how the file was understood. */
  assumed: string;
  warnings: string[];
  /** A finite number of either sign, under the file's decimal mark. `what` names it in a refusal. */
  number: (cell: string, line: number, what?: string) => number;
}

export interface SmallText extends Omit<OpenText, "chunks"> {
  bytes: Uint8Array;
}

export async function readRows(source: Source, options: RowOptions = {}): Promise<RowFile> {
  return rowsOf(await smallText(source, options), options);
}

export async function smallText(source: Source, options: RowOptions): Promise<SmallText> {
  const all = async ({ chunks }: Pick<OpenText, "chunks">) => {
    const bytes = await whole(chunks, LIMITS.sideFileBytes);
    if (bytes) return bytes;
    throw new InputError(`it is larger than ${inMebibytes(LIMITS.sideFileBytes)}, the limit for this kind of file`);
  };
  const text = await openText(chunksOf(source), options);
  const bytes = await all(text);
  const encoding = options.fallbackEncoding;
  if (text.encoding !== undefined || encoding === undefined || isUtf8(bytes)) return { ...text, bytes };
  return {
    ...text,
    bytes: await all(await toUtf8(chunksOf(bytes), encoding)),
    encoding,
    assumed: [encoding, ...text.assumed],
  };
}

export async function rowsOf(text: SmallText, options: RowOptions): Promise<RowFile> {
  const { bytes, container } = text;
  const { marks = false, isName } = options;
  if (!container && !options.separator) refuseMarkup(decodeLoosely(bytes.subarray(0, SAMPLE_BYTES)));
  const separators = container
    ? ["cell" as const]
    : options.separator
      ? [options.separator]
      : separatorsOf(bytes, marks, options.quotes);
  const warnings = new Warnings();
  const decoder = new NameDecoder(text.encoding);
  const all: Row[] = [];
  let cellCount = 0;
  /** How many of the first two rows begin with a quote. */
  let quotedTop = 0;
  const scanner = new Scanner({ separators, marks, quotes: container ? undefined : options.quotes }, (fields) => {
    if ((cellCount += fields.count) > LIMITS.sideFileCells) {
      const fault = `the file has over ${LIMITS.sideFileCells} cells, the limit for its kind`;
      throw new InputError(`${fault}; use a part of it`, { line: fields.line });
    }
    warnOfQuotes(fields, warnings.add);
    const cells = cellsOf(fields, decoder, separators.includes("space"), container?.lists);
    const isRemark = /^(#|sep=|%[% ]|%$)/.test(cells[0]) && fields.kind[0] === Field.PLAIN && !isName?.(cells[0], 0);
    if (all.length < 2 && fields.kind[0] === Field.QUOTED) quotedTop++;
    // A header may be glued to a #.
    if (cells.length > 0 && !(isRemark && !(all.length === 0 && /^#\S/.test(cells[0]) && cells.length > 1)))
      all.push({ line: fields.line, cells, width: cells.length, ...(isRemark && { remark: true }) });
  });
  const yielder = new Yielder(options.signal);
  for await (const chunk of chunksOf(bytes)) {
    scanner.push(chunk);
    await yielder.yieldIfDue();
  }
  scanner.end();
  decoder.report(warnings.add);

  const mayHaveRowNames = !marks && options.header !== false;
  const top = container?.header
    ? all.at(0)
    : mayHaveRowNames
      ? headerOverRowNames(all, quotedTop === 2, options)
      : undefined;
  const { header, rows } = top
    ? { header: top, rows: all.slice(1) }
    : splitTop(all, separators[0], options, warnings.add);
  if (rows.length === 0)
    throw new InputError(`the file ${header ? "has only a header" : "is empty"}; check that it is the right one`);
  const parser = new WeightParser(separators[0], options.decimal ?? decimalMarkIn(rows) ?? options.fallbackDecimal);
  const split = separators.length > 1 ? "split by tabs, commas or spaces" : `${separators[0]}-separated`;
  const assumed = [...(container ? [] : [split]), header ? `a header on line ${header.line}` : "no header"];
  return {
    header,
    rows,
    isSpaced: separators.includes("space"),
    assumed: [...assumed, ...text.assumed].join("; "),
    warnings: [...(container?.warning ? [container.warning] : []), ...warnings.list()],
    number: (cell, line, what = "the number") => parser.signed(cell, line, what),
  };
}

/** A Parquet list gives a cell for each item. */
function cellsOf(fields: Fields, decoder: NameDecoder, spaced: boolean, lists: number[] | undefined): string[] {
  const { bytes, start, end, line } = fields;
  let cells: string[] = [];
  for (let field = 0; field < fields.count; field++) {
    if (!spaced || !fields.isEmpty(field)) cells.push(decoder.text(bytes, start[field], end[field], line));
  }
  if (lists?.length) cells = cells.flatMap((cell) => cell.split(ITEM_MARK));
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/**
 * As in a table if the rows are equally wide. Otherwise as in a list of hyperedges, but a title's punctuation does not
 * count, and a bar may be the separator.
 */
function separatorsOf(bytes: Uint8Array, marks: boolean, quotes: boolean | undefined): Delimiter[] {
  const head = bytes.subarray(0, SAMPLE_BYTES);
  const [grid] = gridsOf(head, undefined, quotes);
  const isSplit = grid.rows.filter(({ width }) => width > 1).length > grid.rows.length / 2;
  if (!marks && isSplit && grid.regularity >= 0.9) return [grid.separator];
  const splitBy = (separator: Delimiter) => sampleRows(head, { separators: [separator], marks: false });
  const shareSplit = (separator: Delimiter) => {
    const rows = splitBy(separator);
    return rows.filter(({ cells }) => cells.length > 1).length / rows.length;
  };
  const usual = (["tab", "::", "semicolon", "comma", "bar"] as const).find((separator) => shareSplit(separator) > 0.5);
  if (usual === "bar" && !marks) return [usual];
  const found = detectSeparators(head);
  // A stray tab in one name does not make a file tab-separated.
  if (usual && usual !== "bar" && found.length === 1 && shareSplit(found[0]) <= 0.5) return [usual];
  const isOnlyInTitle =
    found.length === 1 &&
    !splitBy(found[0])
      .slice(TITLE_ROWS)
      .some(({ width }) => width > 1);
  const below = splitBy("space").slice(TITLE_ROWS);
  return isOnlyInTitle && below.length > 1 && below.every(({ cells }) => cells.length > 1) ? ["space"] : found;
}
