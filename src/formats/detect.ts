// Decides from a file's name, its first bytes and the options which format it has, and starts that format's reader.
// In order: the option `format`, a signature, an ending, a resemblance. What none of these claims is delimited text.

import { InputError } from "../core/errors.js";
import type { Layout, Parser, Sink, WriteTarget } from "./format.js";
import { EDGES_MARK } from "./hypergraph/edges.js";
import { layoutOf } from "./hypergraph/shared/layout.js";
import { newSink, recordParser } from "./hypergraph/shared/parser.js";
import { endingOf } from "./io/pieces.js";
import type { SourceInfo } from "./io/source.js";
import { refuseOtherFormats } from "./other-formats.js";
import { type Format, FORMAT_NAMES, FORMATS } from "./registry.js";
import { type ParsedAs, rivalsOf, withRivals } from "./rivals.js";
import type { Settings } from "./settings.js";
import { decodeLoosely } from "./text/encoding.js";
import { SAMPLE_BYTES } from "./text/sample.js";

/** `encoding` is what a mark or the user gave. */
export async function parserFor(
  wideHead: Uint8Array,
  file: SourceInfo,
  given: Settings & { format?: Format },
  encoding?: string,
): Promise<Parser<ParsedAs>> {
  const head = wideHead.subarray(0, SAMPLE_BYTES);
  const isMarked = decodeLoosely(head.subarray(0, EDGES_MARK.length)) === EDGES_MARK && !given.columns;
  const options = isMarked
    ? { ...given, format: given.format ?? "edges", header: given.header ?? false, quotes: given.quotes ?? true }
    : given;
  const ownSink = newSink(encoding);
  let layout: Layout | undefined;
  const start = { head, file, layout: () => (layout ??= layoutOf(wideHead, options, ownSink.warn)) };
  async function parserOf(format: Format, sink: Sink): Promise<Parser<ParsedAs>> {
    const reader = await FORMATS[format].reader(options, sink, start);
    const { push, end } = "push" in reader ? reader : recordParser(reader, sink, options);
    return { push, end: () => ({ ...end(), format }) };
  }

  const isContainer = options.separator === "cell";
  const format =
    options.format ?? (isContainer ? undefined : formatOf(head, file.name ?? "", options)) ?? start.layout().format;
  if (isContainer && !FORMATS[format].isRows)
    throw new InputError(`a workbook or Parquet file holds rows, and not ${format}; correct \`format\``);
  checkOptionsFor(format, options);
  const parser = await parserOf(format, ownSink);
  const isGuess =
    (options.format ?? options.columns ?? options.weight ?? options.separator ?? options.header) === undefined;
  const rivals = rivalsOf(format, head, isGuess).map((rival) => parserOf(rival, newSink(encoding)));
  return rivals.length > 0 ? withRivals(format, parser, await Promise.all(rivals)) : parser;
}

function formatOf(head: Uint8Array, fileName: string, options: Settings): Format | undefined {
  if (options.nverts) return "simplices";
  const ending = endingOf(fileName);
  const start = decodeLoosely(head);
  const wantsColumns =
    (options.columns ?? options.lists ?? options.explode ?? options.columnNames ?? options.header) !== undefined;
  const names = FORMAT_NAMES.filter((name) => !(wantsColumns && FORMATS[name].isColumns));
  const bySignature = names.find((name) => FORMATS[name].signature?.test(start));
  if (bySignature) return bySignature;
  refuseOtherFormats(start, ending);
  return (
    names.find((name) => FORMATS[name].endings?.includes(ending)) ??
    names.find((name) => FORMATS[name].resembles?.(head, fileName))
  );
}

function checkOptionsFor(format: Format, options: Settings): void {
  for (const option of FORMAT_NAMES.flatMap((name) => FORMATS[name].options ?? [])) {
    if (!options[option] || FORMATS[format].options?.includes(option)) continue;
    const takers = FORMAT_NAMES.filter((name) => FORMATS[name].options?.includes(option)).join(", ");
    const fault = `\`${option}\` is for the formats ${takers}, and this is ${format}`;
    throw new InputError(`${fault}; leave it out, or give the \`format\``, { code: "bad-option", option });
  }
  if (!FORMATS[format].options?.includes("explode") && typeof options.foldCase === "object")
    throw new InputError(`\`foldCase\` names columns, and this is ${format} and no table; fold all names instead`);
}

/** For writers, which check that their file will be read back as it was meant. */
export const detectDelimited: WriteTarget["detect"] = (head) => {
  try {
    if (formatOf(head, "", {}) !== undefined) return undefined;
    const warned = new Set<string>();
    return { layout: layoutOf(head, {}, (kind) => warned.add(kind)), isHeaderInDoubt: warned.has("doubt") };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
};
