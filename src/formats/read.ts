// From bytes to a hypergraph, as a stream.

import { InputError } from "../errors.js";
import { HypergraphBuilder } from "../hypergraph/builder.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { checkOptions } from "../options.js";
import { Pacer, unlessAborted } from "../pacer.js";
import { readerFor } from "./detect.js";
import { openText } from "./open.js";
import { type Format, type ReadOptions, readRules, type Sink } from "./options.js";
import { type Chunks, chunksOf, peek, type Source } from "./source.js";
import { NameDecoder } from "./text/encoding.js";
import { NameTable } from "./text/names.js";
import { SAMPLE_BYTES } from "./text/sample.js";
import { Scanner } from "./text/scanner.js";
import { Warnings } from "./warnings.js";

export interface ReadHypergraph extends Hypergraph {
  readonly input: {
    format: Format;
    /** One line that says how the input was understood. */
    assumed: string;
    warnings: string[];
  };
}

/** What is known of a source besides its bytes. */
export interface Origin {
  name?: string;
  size?: number;
}

export async function readSource(source: Source, options: ReadOptions, origin?: Origin): Promise<ReadHypergraph> {
  checkOptions(options, readRules);
  options.signal?.throwIfAborted();
  const { name = "", size = 0 }: Origin = origin ?? (source instanceof Blob ? source : {});
  const bytes = watched(chunksOf(source), size, options);
  try {
    return await unlessAborted(parse(bytes, name, options), options.signal);
  } finally {
    // Closes the file or stream after an error. Not awaited: a stream that has stalled would never answer.
    bytes.return().catch(() => undefined);
  }
}

async function* watched(chunks: Chunks, total: number, { onProgress }: ReadOptions): AsyncGenerator<Uint8Array, void> {
  let done = 0;
  for await (const chunk of chunks) {
    onProgress?.({ stage: "read", done: (done += chunk.length), total });
    yield chunk;
  }
}

async function parse(bytes: Chunks, fileName: string, options: ReadOptions): Promise<ReadHypergraph> {
  const text = await openText(bytes, options);
  const { head, chunks } = await peek(text.chunks, SAMPLE_BYTES);
  const empty = () => new InputError("the input holds no hyperedge; check that it is the right file");
  if (head.length < SAMPLE_BYTES && head.every((byte) => byte <= 0x20)) throw empty();

  const decoder = new NameDecoder(text.encoding);
  const warnings = new Warnings();
  const sink: Sink = { decoder, names: new NameTable(decoder), builder: new HypergraphBuilder(), warn: warnings.add };
  const reader = readerFor(
    head,
    fileName,
    text.container ? { ...options, separator: "cell", header: options.header ?? text.container.header } : options,
    sink,
  );
  const scanner = new Scanner(reader.dialect, (fields) => {
    if (fields.lastLine > fields.line) {
      const last = fields.lastLine;
      sink.warn("quote", fields.line, () => `a quoted field runs on to line ${last}; check that its quotes are meant`);
    }
    reader.onRecord(fields);
  });
  const pacer = new Pacer(options.signal);
  for await (const chunk of chunks) {
    scanner.push(chunk);
    await pacer.breathe();
  }
  scanner.end();
  const extras = reader.finish?.();
  if (sink.builder.edgeCount === 0) throw empty();

  const assumed = [...reader.assumed];
  if (scanner.comments > 0) assumed.push(`comment lines skipped (${scanner.comments})`);
  assumed.push(...text.assumed);
  decoder.report(sink.warn);
  const input = { format: reader.format, assumed: assumed.join("; "), warnings: warnings.list() };
  return { ...sink.builder.finish(), ...extras, ...sink.names.finish(), types: reader.types, input };
}
