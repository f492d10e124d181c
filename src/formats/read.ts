// From bytes to a hypergraph, as a stream: io/ unpacks and decodes them, detect.ts picks the format from their start,
// and that format's parser is fed chunk by chunk, so that the file is never in memory whole.

import { InputError, LimitError, messageOf } from "../core/errors.js";
import { checkOptions, optionsIn } from "../core/options.js";
import { unlessAborted, Yielder } from "../core/yielding.js";
import { type Filtered, filtered } from "../hypergraph/filter.js";
import { FILTER_OPTIONS } from "../hypergraph/filter-options.js";
import { foldCase } from "../hypergraph/fold-case.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { withLoopsMarked } from "../hypergraph/loops.js";
import { parserFor } from "./detect.js";
import { openText } from "./io/open.js";
import { type Chunks, chunksOf, peek, type Source, type SourceInfo, tallied } from "./io/source.js";
import { READ_OPTIONS, type ReadOptions } from "./options.js";
import { type Format, FORMATS } from "./registry.js";
import { hasFewLines, SAMPLE_BYTES, WIDE_SAMPLE_BYTES } from "./text/sample.js";

/** A warning of a reader, and the options that would mend what it tells of. */
export interface Remedy {
  /** One of `input.warnings`. */
  warning: string;
  /** To be given on top of those that the file was read with. */
  options: ReadOptions;
}

/** A hypergraph from a file, which also tells how that was understood. */
export interface ReadHypergraph extends Hypergraph {
  readonly input: {
    format: Format;
    /** One line that says how the input was understood. */
    assumed: string;
    warnings: string[];
    /** Only with filters: a line for each, which says what it removed. */
    removed?: string[];
    /** Only if options would mend some of the warnings. */
    remedies?: Remedy[];
    /** Only if `preferTable` was left open, and would take other lists or weights from this table. `topics` warns of it. */
    differsIfPreferred?: true;
    /** Only if they were given. They also serve side files that leave them open. */
    encoding?: string;
    decimal?: ReadOptions["decimal"];
  };
}

export async function readSource(source: Source, options: ReadOptions, info?: SourceInfo): Promise<ReadHypergraph> {
  checkOptions(options, READ_OPTIONS);
  options.signal?.throwIfAborted();
  const file: SourceInfo = info ?? (source instanceof Blob ? source : {});
  const total = file.size ?? 0;
  const bytes = tallied(chunksOf(source), (done) => options.onProgress?.({ stage: "read", done, total }));
  try {
    return await unlessAborted(parse(bytes, file, options), options.signal);
  } catch (cause) {
    if (!(cause instanceof RangeError) || options.signal?.aborted) throw cause;
    throw new LimitError(`the input does not fit in memory (${messageOf(cause)}); use a part of it`, { cause });
  } finally {
    // Closes the file or stream after an error. Not awaited: a stream that has stalled would never answer.
    bytes.return().catch(() => undefined);
  }
}

async function parse(bytes: Chunks, file: SourceInfo, options: ReadOptions): Promise<ReadHypergraph> {
  const text = await openText(bytes, options);
  const start = await peek(text.chunks, SAMPLE_BYTES);
  const { head, chunks } = hasFewLines(start.head) ? await peek(start.chunks, WIDE_SAMPLE_BYTES) : start;
  const empty = () => new InputError("the input holds no hyperedge; check that it is the right file");
  if (head.length < SAMPLE_BYTES && head.every((byte) => byte <= 0x20)) throw empty();

  const { container } = text;
  const where = [options.where ?? []].flat();
  const conditions = where.length > 0 ? new (await import("./text/conditions.js")).RowConditions(where) : undefined;
  const settings = container
    ? {
        ...options,
        conditions,
        separator: "cell" as const,
        header: container.header ?? options.header,
        nativeLists: container.lists,
      }
    : { ...options, conditions };
  if (options.listSeparator !== undefined && (options.lists ?? options.explode) === undefined && !options.preferTable)
    throw new InputError("`listSeparator` has no column to split; name one in `lists` or `explode`");
  const parser = await parserFor(head, text.member ?? file, settings, text.encoding);
  const yielder = new Yielder(options.signal);
  for await (const chunk of chunks) {
    parser.push(chunk);
    await yielder.yieldIfDue();
  }
  const parsed = parser.end();
  const { format, assumed, warnings, remedies, foldedTypes, differsIfPreferred } = parsed;
  const asGiven = options.ignoreWeights ? withoutWeights(parsed.hypergraph) : parsed.hypergraph;
  if (conditions && !(conditions.isBound && (FORMATS[format].isRows ?? format === "records"))) throw hasNoRows(format);
  const removedRows = conditions?.describe() ?? [];
  if (asGiven.edgeCount === 0 && FORMATS[format].isRows) throw empty();

  const folded = options.foldCase ? foldCase(asGiven, foldedTypes ?? [...asGiven.types.keys()]) : asGiven;
  const folding = options.foldCase ? [`names merged by case (${asGiven.vertexCount - folded.vertexCount})`] : [];
  const { hypergraph, removed } = withFilters(folded, options);
  removed.unshift(...removedRows);
  if (container?.warning) warnings.unshift(container.warning);
  const input = {
    format,
    assumed: [...assumed, ...(options.ignoreWeights ? ["all weights ignored"] : []), ...folding, ...text.assumed].join(
      "; ",
    ),
    warnings,
    ...(removed.length > 0 && { removed }),
    ...(remedies.length > 0 && { remedies }),
    ...(differsIfPreferred && { differsIfPreferred }),
  };
  const { encoding, decimal } = options;
  const isGraph = asGiven.hasLoops ?? options.graph ?? parsed.isGraph;
  return {
    ...(isGraph ? withLoopsMarked(hypergraph) : hypergraph),
    input: { ...input, ...(encoding && { encoding }), ...(decimal && { decimal }) },
  };
}

function withoutWeights(hypergraph: Hypergraph): Hypergraph {
  return { ...hypergraph, weights: undefined, pinWeights: undefined };
}

function hasNoRows(format: Format): InputError {
  const message = `\`where\` picks rows by their columns, and this is ${format}; pick vertices with \`exclude\` or \`minCount\``;
  return new InputError(message, { code: "bad-option", option: "where" });
}

export function withFilters(hypergraph: Hypergraph, options: ReadOptions): Filtered {
  return filtered(hypergraph, optionsIn(options, FILTER_OPTIONS), Boolean(options.foldCase));
}
