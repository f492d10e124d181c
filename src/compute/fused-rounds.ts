// The rounds of `dense` as a whole, for a backend that can do them faster than kernel by kernel.

import type { Groups } from "../hypergraph/groups.js";
import type { Yielder } from "../core/yielding.js";
import type { HostMemory } from "./arrays.js";
import type { Level, LevelOutline } from "./level.js";

/** The subproblems that are left, and the way to the next ones. */
export interface Rounds {
  readonly segmentCount: number;
  readonly edgeCount: number;
  /** Divides each segment into its components. */
  separate(yielder: Yielder): Promise<void>;
  /**
   * Takes a step in each segment, and counts the solves that did not converge. The finished clusters get distinct
   * labels, from `firstLabel` up to that plus `segmentCount`.
   */
  advance(firstLabel: number, yielder: Yielder): Promise<number>;
  /** Copies of the labels, by hyperedge of the input, and of each segment's hyperedges. */
  state(): Promise<{ labels: Uint32Array; pending: Groups }>;
}

/** The Perron vector of each segment. The numbers mean what they do in `Jobs`. */
export interface SolveJob {
  level: LevelOutline;
  norms: number[];
  tolerance: number;
  maxIterations: number;
  leastMass: number;
}

/** Hyperedges, clustered recursively into a partition of them. */
export interface FusedJob extends SolveJob {
  level: Level<HostMemory>;
  labels: Uint32Array;
  tie: number;
  /** Of x, not of its mass. */
  floor: number;
  guardMass: number;
  /** With direction: whether the thresholds are the paper's, and not SCHype's. */
  followsPaper: boolean;
}
