// What a format declares: how its files are recognised, read and written. Each does so in its own file under
// hypergraph/, and has a line in registry.ts.
//
// By the time a reader starts, io/ has undone gzip, archives and encodings, and has turned a workbook or Parquet into text. So
// every reader gets UTF-8, and puts the names, pins and warnings that it finds into a sink.

import type { HypergraphBuilder } from "../hypergraph/builder.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { Pieces } from "./io/pieces.js";
import type { SourceInfo } from "./io/source.js";
import type { Settings } from "./settings.js";
import type { NameDecoder } from "./text/encoding.js";
import type { NameTable } from "./text/names.js";
import type { Grid, Row } from "./text/sample.js";
import type { Dialect, Fields } from "./text/scanner.js";
import type { Warn } from "../core/warnings.js";

export interface FormatDefinition {
  /** For messages, as in "a table cannot hold direction". */
  title: string;
  /** Matches the first 64 KiB of its files, and of no others. This counts for more than any ending. */
  signature?: Pick<RegExp, "test">;
  /** Without the dot, in small letters. */
  endings?: string[];
  /** A guess from the first 64 KiB and the file's name, which counts only if no signature and no ending fits. */
  resembles?: (head: Uint8Array, fileName: string) => boolean;
  /** Its files are also plain columns, and are read as such if `columns` or the like is given. */
  isColumns?: true;
  /** Which it takes of the options that only some formats take. */
  options?: (keyof Settings)[];
  /** It is nothing but rows. So a workbook may hold it, and a file without a hyperedge is taken for a wrong one. */
  isRows?: true;
  /** May `await import(…)` its reader, which then loads only when a file needs it. */
  reader: (options: Settings, sink: Sink, start: TextStart) => RecordReader | Parser | Promise<RecordReader | Parser>;
  writer?: Writer;
}

export interface TextStart {
  /** The first 64 KiB. */
  head: Uint8Array;
  /** The separator and the header, if it is delimited text. */
  layout: () => Layout;
  /** Its name and, for a format of several files, the way to those beside it. */
  file: SourceInfo;
}

export interface Layout {
  grid: Grid;
  header?: Row;
  /** What delimited text is taken for, unless `format` is given. */
  format: "table" | "edges" | "incidence" | "matrix";
  /** Its columns share their names, as the ends of a graph's edges do. The format is then `edges`. */
  isGraph?: boolean;
  /** Of a matrix: its first column names the rows. */
  hasRowNames?: boolean;
}

export interface Sink {
  decoder: NameDecoder;
  names: NameTable;
  builder: HypergraphBuilder;
  warn: Warn;
  /** All warnings, at the end. */
  report: () => Pick<Parsed, "warnings" | "remedies">;
}

/** Reads a format that is made of lines. The scanner splits each into fields, by the dialect. */
export interface RecordReader {
  dialect: Dialect;
  types?: string[];
  /** The types that `foldCase` names. */
  foldedTypes?: number[];
  /** `preferTable` was left open, and would give other columns, lists or weights. */
  differsIfPreferred?: boolean;
  /** It holds a graph, in which a hyperedge of one vertex is a loop. Asked after the last record. */
  isGraph?: boolean;
  /** What was assumed, as phrases. */
  assumed: string[];
  onRecord(fields: Fields): void;
  /** Before the bytes of the records so far are overwritten. */
  flush?: () => void;
  /** After the last record: what adds to, or replaces, the content of the sink. */
  finish?(): Partial<Hypergraph>;
  /** Last of all: warns of any sign that the file was misread. */
  judge?(hypergraph: Hypergraph): void;
}

/** Reads any other text, chunk by chunk. */
export interface Parser<Outcome = Parsed> {
  push: (chunk: Uint8Array) => void;
  end: () => Outcome;
}

export interface Parsed extends Pick<RecordReader, "assumed" | "isGraph" | "foldedTypes" | "differsIfPreferred"> {
  hypergraph: Hypergraph;
  warnings: string[];
  remedies: { warning: string; options: object }[];
}

/** What a hypergraph may have besides its pins, and whether this one has it. */
export const FEATURES = {
  direction: ({ targetStart }) => targetStart,
  "hyperedge weights": ({ weights }) => weights?.some((weight) => weight !== 1),
  "incidence weights": ({ pinWeights }) => pinWeights,
  "vertex weights": ({ vertexWeights }) => vertexWeights,
  "vertices that are in no hyperedge": hasUnusedVertex,
  "display names": ({ displayNames }) => displayNames,
  attributes: ({ attributes }) => attributes,
  "hyperedge names": ({ edgeNames }) => edgeNames?.some((name, edge) => name !== String(edge + 1)),
} satisfies Record<string, (hypergraph: Hypergraph) => unknown>;

export type Feature = keyof typeof FEATURES;

function hasUnusedVertex({ vertexCount, pins }: Hypergraph): boolean {
  const isUsed = new Uint8Array(vertexCount);
  for (let pin = 0; pin < pins.length; pin++) isUsed[pins[pin]] = 1;
  return isUsed.includes(0);
}

export interface Writer {
  /** Those that choose this format. The empty one stands for a name without any. */
  endings: string[];
  /** Of any other feature, the user is warned. */
  holds: Feature[];
  /** It has no vertex types, and writes names as `type:name`. */
  prefixesTypes?: true;
  /** It can also be a workbook or Parquet. */
  isSheet?: true;
  /** Another format, for a hypergraph that suits this one badly, if only the ending chose it. */
  fallback?: (hypergraph: Hypergraph) => string | undefined;
  /** Refuses or warns at once. What it returns makes the file, as often as it is called. */
  write: (hypergraph: Hypergraph, target: WriteTarget) => () => Pieces;
}

export interface WriteTarget {
  ending: string;
  warnings: string[];
  /** How a text that begins so would be read back without options, if as delimited text at all. */
  detect: (head: Uint8Array) => { layout: Layout; isHeaderInDoubt: boolean } | undefined;
}
