// What the page asks of the worker.

import type { Field } from "../core/options.js";
import type { ReadOptions } from "../formats/options.js";
import type { MethodName } from "../result/summary.js";

export type Reading = Omit<ReadOptions, "signal" | "onProgress">;

export interface NameFile {
  file: File;
  /** Default: the one that the file points to. */
  type?: string;
  /** It only came with the data, so it is used only if it looks like names. */
  cameAlong?: true;
}

/** They apply after the names, so that `exclude` can list those. `where` is among the options of reading. */
export interface Filters {
  exclude?: string[];
  /** By type; the one type of untyped input is "". */
  minCount?: Record<string, number>;
  largestComponent?: true;
}

export interface Input {
  file: File;
  reading: Reading;
  /** Whether the method that was chosen needs a table. Until one is, a table is read for the method that does. */
  needsTable?: boolean;
  /** What the chosen method's form suggests, which needs facts that take time to find. */
  suggests?: Field["suggests"];
  names: NameFile[];
  filters?: Filters;
  /** The names of files that came along, and hold no data. */
  skipped?: string[];
  /** Of all those files. Default: detected. */
  nameColumns?: string[];
  /** Only for an example: what stands for the file in a command line, and what makes it. */
  origin?: { path: string; command?: string };
}

export type Options = Record<string, unknown>;

/** A saved result's files, or one zip of them. */
export interface Saved {
  name: string;
  files: File[];
}

export interface Job {
  input: Input;
  method: MethodName;
  options: Options;
  /** The result to update. */
  earlier?: Saved;
  /** The result of the first is kept. A second is compared with it. */
  backends: ("gpu" | "cpu" | "auto")[];
}

/** The least counts of the types that are still read, as the library takes them. */
export function countsFor({ minCount = {} }: Filters, types: readonly string[]): Record<string, number> | undefined {
  const counts = Object.entries(minCount).filter(([type, least]) => types.includes(type) && least > 1);
  return counts.length > 0 ? Object.fromEntries(counts.map(([type, least]) => [type || "*", least])) : undefined;
}
