// What a method sees of the machine: the kernel table, and memory to run it on.

import type { Yielder } from "../core/yielding.js";
import type { AdapterInfo, BackendName, GpuUsage } from "../result/summary.js";
import type { Memory, OnHost } from "./arrays.js";
import type { HostWork } from "./cpu/passes/passes.js";
import type { Factorisation, FactorJob } from "./fused-factors.js";
import type { FusedJob, Rounds, SolveJob } from "./fused-rounds.js";
import type { Kernels } from "./kernels.js";

/** What a backend's floating-point type can tell apart. */
export interface Precision {
  /** Values within this relative distance count as equal. */
  tie: number;
  /** Masses stay at or above this, so that their logarithms exist. */
  leastMass: number;
  /** The largest ratio of two weights that leaves the smaller one's products above 0. */
  weightRange: number;
  /** The spacing of numbers just above 1. */
  epsilon: number;
}

export const F64: Precision = { tie: 1e-9, leastMass: 1e-100, weightRange: 1e100, epsilon: 2 ** -52 };
export const F32: Precision = { tie: 1e-6, leastMass: 1e-30, weightRange: 1e20, epsilon: 2 ** -23 };

/** What methods may ask of a backend to shape their work. They never ask for its name. */
export interface Traits {
  /** Its arrays are on a device: looking at them costs a wait, and they can be lost at any time. */
  onDevice: boolean;
  singlePrecision: boolean;
  /** Whether it may offer `fuse`. */
  fusesRounds: boolean;
  /** Whether moves in parallel sub-rounds suit it better than moves of one node at a time. */
  movesInSubRounds: boolean;
  /** The pins that it visits between two looks by the host: enough to repay a look, few enough to notice an abort. */
  burstPins: number;
  /** The hyperedges to lay out at a time: what a cache holds, or what repays a readback. */
  portionEdges: number;
}

export const TRAITS: Record<BackendName, Traits> = {
  gpu: {
    onDevice: true,
    singlePrecision: true,
    fusesRounds: false,
    movesInSubRounds: true,
    burstPins: 2 ** 27,
    portionEdges: 2 ** 21,
  },
  cpu: {
    onDevice: false,
    singlePrecision: false,
    fusesRounds: true,
    movesInSubRounds: false,
    burstPins: 2 ** 25,
    portionEdges: 2 ** 17,
  },
  // Sub-rounds pay only on thousands of threads, but it is there to check those of `gpu`.
  reference: {
    onDevice: false,
    singlePrecision: false,
    fusesRounds: false,
    movesInSubRounds: true,
    burstPins: 2 ** 23,
    portionEdges: 2 ** 17,
  },
};

/** One run's backend. Its calls must not overlap. */
export interface Backend<M extends Memory = Memory> {
  readonly name: BackendName;
  readonly adapter: AdapterInfo | null;
  readonly precision: Precision;
  readonly traits: Traits;
  readonly kernels: Kernels<M>;
  /** Only where it is faster than the kernels. Undefined if the job does not fit. Its memory belongs to the scope. */
  fuse?(job: FusedJob): Rounds | undefined;
  /** As `fuse`, for the masses of each side alone. */
  fuseSolve?(job: SolveJob, yielder: Yielder): Promise<M["reals"][] | undefined>;
  /** As `fuse`, for the iterations of `fuzzy`. */
  fuseFactors?(job: FactorJob<M>): Factorisation<M> | undefined;
  /** Only on the host, whose threads it lends. */
  readonly hostWork?: HostWork;
  /** A new array: zeros, or a copy. */
  ints(content: number | Uint32Array): M["ints"];
  reals(content: number | Float64Array): M["reals"];
  /** Copies all arrays in a nested value to the host, in one wait. */
  download<Value>(value: Value): Promise<OnHost<Value>>;
  /** Runs `work`, then frees the arrays that it made and did not return. */
  scope<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Frees all arrays in a nested value. */
  release(value: unknown): void;
  usage(): GpuUsage | undefined;
  close(): Promise<void>;
}
