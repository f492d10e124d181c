// A k-partite graph on a backend, and the factors that approximate it.

import type { HostMemory } from "../../compute/arrays.js";
import type { Block, Sparse } from "../../compute/matrix-kernels.js";
import { uploadSparse } from "../../compute/upload.js";
import type { Solver } from "../laplacian/solver.js";
import type { Partite } from "./partite.js";

export interface Problem {
  solver: Solver;
  graph: Partite;
  /** By link: its matrix and the transpose, on the backend. */
  matrices: [Sparse, Sparse][];
}

/** On the host, with rows and columns padded by zeros as the kernels need them. */
export interface Factors {
  counts: readonly number[];
  /** By layer: C, with a row for each node and a column for each cluster. */
  memberships: Block<HostMemory>[];
  /** By link: B, with a row for each cluster of `from` and a column for each of `to`. */
  backbones: Block<HostMemory>[];
}

/** Uploads the graph for as long as the work takes. */
export function withProblem<Result>(
  solver: Solver,
  graph: Partite,
  work: (problem: Problem) => Promise<Result>,
): Promise<Result> {
  const { backend } = solver;
  return backend.scope(() => {
    const matrices = graph.links.map(({ matrix, transposed }): [Sparse, Sparse] => [
      uploadSparse(backend, matrix),
      uploadSparse(backend, transposed),
    ]);
    return work({ solver, graph, matrices });
  });
}

export function hostBlock(rows: number, columns: number): Block<HostMemory> {
  return { rows, columns, values: new Float64Array(rows * columns) };
}

export function transpose({ rows, columns, values }: Block<HostMemory>): Block<HostMemory> {
  return {
    rows: columns,
    columns: rows,
    values: values.map((_, cell) => values[(cell % rows) * columns + Math.floor(cell / rows)]),
  };
}

export function columnSums({ columns, values }: Block<HostMemory>): Float64Array {
  const sums = new Float64Array(columns);
  for (let first = 0; first < values.length; first += columns) {
    for (let column = 0; column < columns; column++) sums[column] += values[first + column];
  }
  return sums;
}
