// The kernels of `dense`. Each treats all segments of a level (level.ts), and each segment apart from the others.
// In a round, `iterate` finds the Perron vector x, `rank` sorts the vertices by it, `sweep` picks the densest prefix,
// and `split`, `components` and `regroup` make the next level. A vertex's mass is x^p, and its place is its rank.

import type { Yielder } from "../core/yielding.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { Memory } from "./arrays.js";
import type { Level, LevelOutline } from "./level.js";

/** A power iteration in progress. All zeros is its start. */
export interface Perron<M extends Memory = Memory> {
  /** By side and vertex: x^p, which sums to 1 over a segment. */
  mass: M["reals"][];
  /** By side and segment: the sum of the masses before they were last normalised. */
  totals: M["reals"][];
  /** By segment: the last iteration that changed a norm by the tolerance or more. The one after it is the last. */
  lastMoved: M["ints"];
}

/** Each segment's vertices by falling mass. Places run over the same range as the segment's vertices. */
export interface Ranking<M extends Memory = Memory> {
  /** By vertex. */
  place: M["ints"];
  /** By place: the mass there. */
  sorted: M["reals"];
  /** By place: 1 if a prefix may end with it, 0 if it ties with the next. */
  breaks: M["ints"];
  /** By hyperedge: the place of its last vertex. It lies inside every prefix that includes that place. */
  closing: M["ints"];
}

/** By segment: where two prefixes of its ranking end, as the place just after each. */
export interface Prefixes<M extends Memory = Memory> {
  best: M["ints"];
  /** The longest that the floor allows. */
  reach: M["ints"];
}

export interface Jobs<M extends Memory = Memory> {
  /** Its arrays are on the host, and its weights are at most 1. */
  arrange: Pick<Hypergraph, "vertexCount" | "pinStart" | "pins" | "targetStart" | "weights"> & { longestEdge: number };
  iterate: {
    level: Level<M>;
    perron: Perron<M>;
    /** By side: p, then q. */
    norms: number[];
    tolerance: number;
    leastMass: number;
    /** The iterations already run, and how many to add. */
    done: number;
    count: number;
  };
  weigh: { level: Level<M>; side: number; mass: M["reals"]; power: number };
  /** Neighbours tie if the lesser mass is above `tieRatio` times the greater. */
  rank: { level: Level<M>; side: number; mass: M["reals"]; tieRatio: number };
  sweep: {
    level: Level<M>;
    side: number;
    ranking: Ranking<M>;
    /** A prefix scores the sum of the gains of its hyperedges, over its length to this power. */
    gains: M["reals"];
    power: number;
    /** Places with at most `floorMass` are out of reach, once the prefix holds some gain and `guardMass`. */
    floorMass: number;
    guardMass: number;
    /** The longest prefix within this relative distance of the best score wins. */
    tie: number;
  };
  sweepPairs: { level: Level<M>; rankings: Ranking<M>[]; reaches: M["ints"][]; powers: number[]; tie: number };
  restrict: { level: Level<M>; closing: M["ints"]; prefix: M["ints"]; gains: M["reals"] };
  orElse: { level: Level<M>; first: M["reals"]; second: M["reals"] };
  split: {
    level: Level<M>;
    /** By hyperedge: positive inside the chosen set. */
    held: M["reals"];
    recursion: boolean;
    /** Whether the rest loses the hyperedges that touch the chosen set. */
    disjoint: boolean;
    /** By hyperedge of the input. The hyperedges of a finished cluster get `firstLabel` plus their segment. */
    labels: M["ints"];
    firstLabel: number;
  };
  components: { level: Level<M>; parts: M["ints"] };
  /** The arrays of a `spent` level are not used again, so the kernel may free them early. */
  regroup: { level: Level<M>; parts: M["ints"]; roots: M["ints"]; spent?: boolean };
}

export interface LevelKernels<M extends Memory = Memory> {
  /** Brings a level from the host. */
  load(outline: LevelOutline): Promise<Level<M>>;
  /** The first level of a run: one segment with all vertices, and all hyperedges that have weight (first-level.ts). */
  arrange(job: Jobs["arrange"]): Promise<Level<M>>;
  /**
   * Runs geometric-mean updates on the segments that have not converged, and counts those that remain.
   * A device calls the yielder whenever it has waited.
   */
  iterate(job: Jobs<M>["iterate"], yielder?: Yielder): Promise<number>;
  /** By hyperedge: its weight times the geometric mean of the mass over one side, to a power. */
  weigh(job: Jobs<M>["weigh"]): Promise<M["reals"]>;
  /** Sorts vertices by falling mass, stably. */
  rank(job: Jobs<M>["rank"]): Promise<Ranking<M>>;
  /** Scores every prefix of a ranking, and picks the best. */
  sweep(job: Jobs<M>["sweep"]): Promise<Prefixes<M>>;
  /** Scores every pair of a source prefix and a target prefix, and returns the source prefix of the best. */
  sweepPairs(job: Jobs<M>["sweepPairs"]): Promise<M["ints"]>;
  /** By hyperedge: its gain if it closes within the prefix, else 0. */
  restrict(job: Jobs<M>["restrict"]): Promise<M["reals"]>;
  /** By hyperedge: `first`, but `second` in the segments where `first` is all 0. */
  orElse(job: Jobs<M>["orElse"]): Promise<M["reals"]>;
  /** Labels the finished clusters, and returns each hyperedge's part. */
  split(job: Jobs<M>["split"]): Promise<M["ints"]>;
  /** By vertex copy: the least copy connected to it, or NONE if it is in no hyperedge. */
  components(job: Jobs<M>["components"]): Promise<M["ints"]>;
  /** The next level: a segment for each component, in the order of their roots. Order within each is kept. */
  regroup(job: Jobs<M>["regroup"]): Promise<Level<M>>;
}

/** The relative change in the sum of x^p that moves the p-norm by `tolerance`. Capped, to stay finite at any p. */
export function totalTolerance(tolerance: number, norm: number): number {
  return norm === 1 ? tolerance : Math.min(Math.expm1(norm * Math.log1p(tolerance)), 1e6);
}
