// The options of `read`, and what each format's reader is given.

import type { HypergraphBuilder } from "../hypergraph/builder.js";
import { aBoolean, aFunction, aSignal, oneOf, type Rule, type Rules } from "../options.js";
import type { NameDecoder } from "./text/encoding.js";
import type { NameTable } from "./text/names.js";
import { type Delimiter, type Dialect, type Fields, type Separator, SEPARATORS } from "./text/scanner.js";
import { type Decimal, DECIMALS } from "./text/weights.js";
import type { Warn } from "./warnings.js";

export const FORMATS = ["table", "edges", "incidence"] as const;
export type Format = (typeof FORMATS)[number];

/** A name from the header, or a position from 1. */
export type Column = string | number;

export interface ReadOptions {
  /** Default: `table` if there is a header or `columns` is given, else `edges`. */
  format?: Format;
  /** The columns that hold vertices. Default: all but the weight, dates and times. */
  columns?: readonly Column[];
  /** The column that holds each hyperedge's weight. */
  weight?: Column;
  /** Default: detected. */
  separator?: Separator;
  /** Whether a row of column names comes first. Default: detected. */
  header?: boolean;
  /** A label that TextDecoder knows. Default: UTF-8, UTF-16 or Windows-1252, detected. */
  encoding?: string;
  /** The decimal mark of weights. Default: detected. */
  decimal?: Decimal;
  /** A workbook's sheet, by name or position from 1. Default: the first that is not hidden. */
  sheet?: string;
  signal?: AbortSignal;
  /** `total` is 0 if the source does not tell its size. */
  onProgress?: (progress: { stage: string; done: number; total: number }) => void;
}

/** The options, with what a container settles. */
export type Settings = Omit<ReadOptions, "separator"> & { separator?: Delimiter };

const aColumn: Rule = {
  expected: "a column's name, or its position from 1",
  accepts: (value) => (typeof value === "string" ? value.trim() !== "" : Number.isInteger(value) && Number(value) > 0),
};

export const readRules: Rules<ReadOptions> = {
  format: oneOf(FORMATS),
  columns: {
    expected: "a list of column names, or of positions from 1, none of them empty",
    accepts: (value) => Array.isArray(value) && value.length > 0 && value.every((column) => aColumn.accepts(column)),
  },
  weight: aColumn,
  separator: oneOf(Object.keys(SEPARATORS)),
  header: aBoolean,
  encoding: { expected: "a name such as utf-8", accepts: (value) => typeof value === "string" && value !== "" },
  decimal: oneOf(DECIMALS),
  sheet: { expected: "a sheet's name, or its position from 1 as text", accepts: (value) => typeof value === "string" },
  signal: aSignal,
  onProgress: aFunction,
};

export interface Sink {
  decoder: NameDecoder;
  names: NameTable;
  builder: HypergraphBuilder;
  warn: Warn;
}

/** Reads one text, whose layout has been settled. */
export interface TextReader {
  dialect: Dialect;
  types: string[];
  /** What was assumed, as phrases. */
  assumed: string[];
  onRecord(fields: Fields): void;
  /** After the last record. */
  finish?(): { pinWeights?: Float64Array };
}
