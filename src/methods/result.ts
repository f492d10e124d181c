// What any method returns, as the writers and views see it.

import type { Summary } from "./common.js";
import type { Split } from "./laplacian/divide.js";
import type { Members } from "./members.js";

export interface Cluster {
  vertices: number;
  edges: number;
  score: number;
}

export interface Embedding {
  dimensions: number;
  /** A row for each vertex and a column for each unit eigenvector. A vertex that was set aside has zeros. */
  values: Float64Array;
}

/** Columns of equal length, by name. */
export type Table = Record<string, ArrayLike<string | number>>;

export interface Result {
  summary: Summary;
  /** Their further keys are further columns of `clusters.tsv`. */
  clusters: Cluster[];
  members: Members;
  edgeCluster: Int32Array;
  splits?: Split[];
  embedding?: Embedding;
  /** Further files of the result folder, by the names that `summary.tables` lists. */
  tables?: Record<string, Table>;
}
