// The sink that a reader fills, and the parser that serves all formats made of lines.

import { HypergraphBuilder } from "../../../hypergraph/builder.js";
import type { Parsed, Parser, RecordReader, Sink } from "../../format.js";
import type { Settings } from "../../settings.js";
import { NameDecoder } from "../../text/encoding.js";
import { NameTable } from "../../text/names.js";
import { Scanner } from "../../text/scanner.js";
import { Warnings, warnOfQuotes } from "../../../core/warnings.js";

/** `encoding` is what a mark or the user gave. */
export function newSink(encoding: string | undefined): Sink {
  const decoder = new NameDecoder(encoding);
  const warnings = new Warnings();
  return {
    ...{ decoder, names: new NameTable(decoder), builder: new HypergraphBuilder(), warn: warnings.add },
    report() {
      decoder.report(warnings.add);
      return { warnings: warnings.list(), remedies: warnings.remedies() };
    },
  };
}

export function recordParser(reader: RecordReader, sink: Sink, { quotes }: Settings): Parser {
  const scanner = new Scanner(
    reader.dialect.separators[0] === "cell"
      ? reader.dialect
      : { ...reader.dialect, ...(quotes !== undefined && { quotes }) },
    (fields) => {
      warnOfQuotes(fields, sink.warn);
      reader.onRecord(fields);
    },
    reader.flush,
  );
  return {
    push: scanner.push.bind(scanner),
    end() {
      scanner.end();
      return parsedBy(reader, sink, scanner);
    },
  };
}

/** After the last record. */
export function parsedBy(reader: RecordReader, sink: Sink, { comments = 0, gluedComments = 0 } = {}): Parsed {
  const extras = reader.finish?.();
  const { types = [""], assumed, isGraph, foldedTypes, differsIfPreferred } = reader;
  const hypergraph = { ...sink.builder.finish(), ...sink.names.finish(), types, ...extras };
  const { edgeCount, names } = hypergraph;
  if (gluedComments > 0 && (gluedComments >= Math.max(edgeCount, 2) || names.some((name) => name.startsWith("#")))) {
    const fault = `${comments} of the ${comments + edgeCount} lines are skipped as comments`;
    sink.warn("comments", undefined, () => `${fault}; if names begin with #, turn \`comments\` off`, {
      comments: false,
    });
  }
  reader.judge?.(hypergraph);
  return {
    isGraph,
    foldedTypes,
    differsIfPreferred,
    hypergraph,
    ...sink.report(),
    assumed: comments > 0 ? [...assumed, `comment lines skipped (${comments})`] : assumed,
  };
}
