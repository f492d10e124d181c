// What takes a text chunk by chunk and gives a hypergraph, and the one that serves all formats made of lines.

import { HypergraphBuilder } from "../hypergraph/builder.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { Format, Sink, TextReader } from "./options.js";
import { NameDecoder } from "./text/encoding.js";
import { NameTable } from "./text/names.js";
import { Scanner } from "./text/scanner.js";
import { Warnings, warnOfRunOn } from "./warnings.js";

export interface Parsed {
  format: Format;
  hypergraph: Hypergraph;
  /** What was assumed, as phrases. */
  assumed: string[];
  warnings: string[];
  /** For a table: the types whose case is to be folded. */
  foldedTypes?: number[];
}

export interface Parser {
  push(chunk: Uint8Array): void;
  end(): Parsed;
}

/** `encoding` is what a mark or the user gave. */
export function newSink(encoding: string | undefined): Sink & { warnings: () => string[] } {
  const decoder = new NameDecoder(encoding);
  const warnings = new Warnings();
  return {
    ...{ decoder, names: new NameTable(decoder), builder: new HypergraphBuilder(), warn: warnings.add },
    warnings() {
      decoder.report(warnings.add);
      return warnings.list();
    },
  };
}

export function textParser(encoding: string | undefined, readerOn: (sink: Sink) => TextReader): Parser {
  const sink = newSink(encoding);
  const reader = readerOn(sink);
  const scanner = new Scanner(
    reader.dialect,
    (fields) => {
      warnOfRunOn(fields, sink.warn);
      reader.onRecord(fields);
    },
    reader.flush,
  );
  return {
    push: scanner.push.bind(scanner),
    end() {
      scanner.end();
      const extras = reader.finish?.();
      const { format, types = [""], assumed, foldedTypes } = reader;
      return {
        ...{ format, foldedTypes, warnings: sink.warnings() },
        hypergraph: { ...sink.builder.finish(), ...sink.names.finish(), types, ...extras },
        assumed: scanner.comments > 0 ? [...assumed, `comment lines skipped (${scanner.comments})`] : assumed,
      };
    },
  };
}
