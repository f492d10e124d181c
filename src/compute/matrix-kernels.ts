// The kernels of the eigensolver, of k-means and of the factorisation: products with tall, thin matrices.

import type { HostMemory, Memory } from "./arrays.js";

/** A tall matrix, row by row. Its columns are a multiple of 4, so that shaders can load them as vec4s. */
export interface Block<M extends Memory = Memory> {
  rows: number;
  columns: number;
  values: M["reals"];
}

export function paddedColumns(columns: number): number {
  return 4 * Math.ceil(columns / 4);
}

/** Compressed sparse rows. */
export interface Sparse<M extends Memory = Memory> {
  start: M["ints"];
  index: M["ints"];
  values: M["reals"];
  /** As `longRowsOf` gives them. */
  hubs: M["ints"];
  pieces: M["ints"];
}

export type HostSparse = Omit<Sparse<HostMemory>, "hubs" | "pieces">;

/** On a device, a thread sums a row of up to this many entries. A longer one is a hub, and takes a workgroup. */
export const SHORT_ROW = 64;
/** The most entries that one workgroup sums. */
export const PIECE_ENTRIES = 4096;

/**
 * The hubs, and their pieces beyond the first. A piece is four numbers: its row, its first entry, its end, and how many
 * its row has in this list, or 0 for all but the first of those.
 */
export function longRowsOf(start: Uint32Array): Record<"hubs" | "pieces", Uint32Array> {
  const [hubs, pieces]: number[][] = [[], []];
  for (let row = 0; row + 1 < start.length; row++) {
    const [second, end] = [start[row] + PIECE_ENTRIES, start[row + 1]];
    if (end - start[row] > SHORT_ROW) hubs.push(row);
    for (let first = second; first < end; first += PIECE_ENTRIES) {
      const count = first === second ? Math.ceil((end - second) / PIECE_ENTRIES) : 0;
      pieces.push(row, first, Math.min(first + PIECE_ENTRIES, end), count);
    }
  }
  return { hubs: Uint32Array.from(hubs), pieces: Uint32Array.from(pieces) };
}

/** How a multiplicative update keeps clear of 0, from which no value would recover. Padding stays 0. */
export interface Guards {
  /** Added to denominators. */
  tiny: number;
  floor: number;
}

export interface Descent {
  /** The passes over a row's cells. */
  sweeps: number;
  /** A step, as a multiple of the one to the least cost. Below 2, the cost cannot rise. */
  stride: number;
}

export interface MatrixJobs<M extends Memory = Memory> {
  sparseProduct: {
    matrix: Sparse<M>;
    block: Block<M>;
    /** Neither `block` nor `plus.current`. */
    into: Block<M>;
    scale: number;
    keep: number;
    plus?: { diagonal: M["reals"]; shift: number; current: Block<M> };
  };
  /** `isThin` tells that most cells of `block` are 0, which a backend may skip. */
  denseProduct: { block: Block<M>; small: Block<M>; addTo?: Block<M>; isThin?: boolean };
  /** `isThin` tells the same of `left`. */
  gram: { left: Block<M>; right: Block<M>; isThin?: boolean };
  residuals: { block: Block<M>; image: Block<M>; values: M["reals"] };
  seedCentres: {
    points: Block<M>;
    k: number;
    /** Candidates for each centre, at most 16. A later one wins only if it is better by more than `tie`, relatively. */
    trials: number;
    tie: number;
    /** `k * trials` numbers in [0, 1). */
    randoms: M["reals"];
  };
  lloyd: {
    points: Block<M>;
    centres: Block<M>;
    labels: M["ints"];
    count: number;
    /** By point, and 0 at first: room for what one call learns of the distances, to spare the next some work. */
    bounds?: M["reals"];
  };
  updateFactor: Guards & { factor: Block<M>; square: Block<M>; numerator: Block<M>; normalise: boolean };
  descendFactor: Descent & Guards & { factor: Block<M>; square: Block<M>; numerator: Block<M> };
  updateBackbone: Guards & { backbone: Block<M>; transposed: Block<M>; target: Block<M>; fitted: Block<M> };
  costTerms: { backbone: Block<M>; target: Block<M>; fitted: Block<M> };
}

export interface LloydState {
  /** The points that the last step gave another label. */
  moved: number;
  /** The sum of squared distances to the centres by which they were labelled. */
  inertia: number;
}

export interface MatrixKernels<M extends Memory = Memory> {
  /** `into` becomes `scale * (matrix * block + (diagonal + shift) * current) + keep * into`. */
  sparseProduct(job: MatrixJobs<M>["sparseProduct"]): Promise<void>;
  /** `block * small`: a new block, or added to `addTo`. */
  denseProduct(job: MatrixJobs<M>["denseProduct"]): Promise<Block<M>>;
  /** `transpose(left) * right`. */
  gram(job: MatrixJobs<M>["gram"]): Promise<Block<M>>;
  /** By column: the squared norm of `image - value * block`. */
  residuals(job: MatrixJobs<M>["residuals"]): Promise<M["reals"]>;
  /** Greedy k-means++: each centre is the best of several draws. */
  seedCentres(job: MatrixJobs<M>["seedCentres"]): Promise<Block<M>>;
  /** `count` steps of labelling the points and moving the centres, both in place. Steps after one that moves no point cost little. */
  lloyd(job: MatrixJobs<M>["lloyd"]): Promise<LloydState>;
  /** `numerator` becomes `factor .* numerator ./ (factor * square)`; with `normalise`, each row over its sum. */
  updateFactor(job: MatrixJobs<M>["updateFactor"]): Promise<void>;
  /**
   * Coordinate descent on each row `c >= 0` of `factor`, in place, for the cost `c square c' - 2 c numerator'`.
   * `square` is symmetric. A column whose diagonal cell is at most `tiny` stays as it is. A cell below `floor`
   * is what rounding left, and becomes 0.
   */
  descendFactor(job: MatrixJobs<M>["descendFactor"]): Promise<void>;
  /** `backbone` becomes `backbone .* target ./ fitted` where `fitted` is not 0, and `transposed` its transpose. */
  updateBackbone(job: MatrixJobs<M>["updateBackbone"]): Promise<void>;
  /** By row: the sum of `backbone .* (fitted - 2 * target)`. */
  costTerms(job: MatrixJobs<M>["costTerms"]): Promise<M["reals"]>;
}

/** The values that the slabs of one `gram` may hold together. */
const GRAM_SCRATCH = 2 ** 22;

/** `gram` sums slabs of rows apart. They have at least `least` rows, and more where their results would take too much room. */
export function gramSlabRows({ left, right }: MatrixJobs["gram"], least: number): number {
  return Math.max(least, Math.ceil((left.rows * left.columns * right.columns) / GRAM_SCRATCH));
}
