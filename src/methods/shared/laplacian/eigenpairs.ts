// The smallest eigenpairs of the normalised Laplacian L = I - D^-1/2 A D^-1/2.

import { Matrix } from "ml-matrix";
import type { HostMemory } from "../../../compute/arrays.js";
import type { Block } from "../../../compute/matrix-kernels.js";
import { uploadBlock } from "../../../compute/upload.js";
import type { Stage } from "../../../core/progress.js";
import { type Cliques, type Components, componentsOf, degreesOf } from "../../../hypergraph/cliques.js";
import { graphOf } from "../../../hypergraph/graph.js";
import { blockColumns } from "./block-size.js";
import { takeRows } from "./locality.js";
import { operatorOf } from "./operator.js";
import { symmetricEigen } from "./small-eigen.js";
import type { Solver } from "./solver.js";
import { iterateSubspace, randomBlock } from "./subspace.js";

export interface Eigenpairs {
  /** Rising. */
  values: number[];
  /** The norm of L v - value * v for each. */
  residuals: number[];
  /** Orthonormal: a row for each vertex, and a column for each value. */
  vectors: Float64Array;
  /** If it is known: a bound that the next eigenvalue does not exceed. */
  next?: number;
}

/** A matrix with what every use of it needs. Its degrees must be positive before it is solved. */
export interface Laplacian extends Components {
  cliques: Cliques;
  degrees: Float64Array;
}

export function laplacianOf(cliques: Cliques): Laplacian {
  const degrees = degreesOf(cliques);
  return { cliques, degrees, ...componentsOf(cliques, degrees) };
}

/** With a `stage`, it reports how many pairs have converged. */
export async function eigenpairs(solver: Solver, laplacian: Laplacian, k: number, stage?: Stage): Promise<Eigenpairs> {
  let done = 0;
  const { converged, ...pairs } = await solve(solver, laplacian, k, (count) => {
    if (stage) solver.report({ stage, done: (done = Math.max(done, count)), total: k });
  });
  const { effort } = solver;
  effort.solves++;
  effort.unconverged += Number(!converged);
  effort.residual = Math.max(effort.residual, ...pairs.residuals);
  orient(pairs.vectors, k);
  // Eigenvalue 0 occurs once for each component, and rounding must not make one negative.
  return {
    ...pairs,
    values: pairs.values.map((value, index) => (index < laplacian.volumes.length ? 0 : Math.max(value, 0))),
  };
}

async function solve(
  solver: Solver,
  laplacian: Laplacian,
  k: number,
  onPass: (converged: number) => void,
): Promise<Eigenpairs & { converged: boolean }> {
  const { backend, random } = solver;
  const { cliques, degrees, volumes } = laplacian;
  const rows = cliques.vertexCount;
  if (volumes.length >= k) {
    const zeros = new Array<number>(k).fill(0);
    return {
      values: zeros,
      residuals: zeros,
      vectors: withNullVectors(laplacian, new Float64Array(rows * k), k),
      converged: true,
    };
  }
  const columns = blockColumns(k);
  if (rows <= 2 * columns) return { ...solveDirectly(laplacian, k), converged: true };

  return backend.scope(async () => {
    const operator = await operatorOf(solver, cliques, degrees, columns);
    const draw = () => {
      const start = randomBlock(rows, columns, random);
      withNullVectors(laplacian, start.values, columns);
      return uploadBlock(backend, takeRows(start, operator.order?.rowAt));
    };
    const ritz = await iterateSubspace(solver, operator, draw(), k, onPass);
    const vectors = firstColumns(takeRows(await backend.download(ritz.block), operator.order?.placeOf), k);
    const values = ritz.values.slice(0, k).map((value) => 1 - value);
    return { values, residuals: ritz.residuals, vectors, next: 1 - ritz.values[k], converged: ritz.converged };
  });
}

/** In place. */
function firstColumns({ rows, columns, values }: Block<HostMemory>, count: number): Float64Array {
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < count; column++) values[row * count + column] = values[row * columns + column];
  return values.subarray(0, rows * count);
}

/** Each component has the eigenvector D^1/2 on it and 0 elsewhere. These replace the first columns. */
function withNullVectors({ degrees, label, volumes }: Laplacian, block: Float64Array, columns: number): Float64Array {
  const count = Math.min(volumes.length, columns);
  degrees.forEach((degree, vertex) => {
    for (let column = 0; column < count; column++) {
      block[vertex * columns + column] = label[vertex] === column ? Math.sqrt(degree / volumes[column]) : 0;
    }
  });
  return block;
}

/** For a matrix that is hardly larger than the block would be. */
function solveDirectly({ cliques, degrees }: Laplacian, k: number): Eigenpairs {
  const { vertexCount, start, neighbours, weights, loops } = graphOf(cliques);
  const matrix = Matrix.diag(Array.from(loops, (loop, vertex) => loop / degrees[vertex]));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      matrix.set(vertex, neighbours[at], weights[at] / Math.sqrt(degrees[vertex]) / Math.sqrt(degrees[neighbours[at]]));
    }
  }
  const all = symmetricEigen(matrix);
  const values = all.values.slice(0, k);
  const vectors = all.vectors.subMatrix(0, vertexCount - 1, 0, k - 1);
  const errors = matrix.mmul(vectors).sub(vectors.clone().mulRowVector(values));
  return {
    values: values.map((value) => 1 - value),
    residuals: values.map((_, column) => errors.getColumnVector(column).norm("frobenius")),
    vectors: Float64Array.from(vectors.to1DArray()),
  };
}

/** An eigenvector's sign is arbitrary. Makes the first of its large entries positive. */
function orient(vectors: Float64Array, k: number): void {
  const largest = new Float64Array(k);
  for (let first = 0; first < vectors.length; first += k) {
    for (let column = 0; column < k; column++)
      largest[column] = Math.max(largest[column], Math.abs(vectors[first + column]));
  }
  const signs = largest.map((most, column) => {
    let first = column;
    while (Math.abs(vectors[first]) < 0.9 * most) first += k;
    return vectors[first] < 0 ? -1 : 1;
  });
  for (let first = 0; first < vectors.length; first += k) {
    // Adding 0 leaves no negative zero.
    for (let column = 0; column < k; column++) vectors[first + column] = signs[column] * vectors[first + column] + 0;
  }
}
