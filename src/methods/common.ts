// What all methods share: their common options, and the shape of a result.

import type { AdapterInfo, Backend, BackendName, GpuUsage } from "../compute/backend.js";
import { type BackendOptions, BACKENDS } from "../compute/choose.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { aFunction, aSignal, integerFrom, objectWith, oneOf, type Rules } from "../options.js";

export interface Progress {
  /** What is being done, such as `cluster` or `bound`. */
  stage: string;
  /** The stage's work so far, out of `total`. It never falls. */
  done: number;
  total: number;
}

export interface CommonOptions extends BackendOptions {
  /** Default 0. It decides whatever a method leaves to chance. */
  seed?: number;
  /** Aborting it rejects the call with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export const commonRules: Rules<CommonOptions> = {
  backend: oneOf(BACKENDS),
  threads: integerFrom(1, 256),
  device: objectWith("queue", "a GPUDevice"),
  seed: integerFrom(0),
  signal: aSignal,
  onProgress: aFunction,
};

/** The version of the result folder's layout. */
const FORMAT_VERSION = 1;

/** The content of `summary.json`. */
export interface Summary<Options = object> {
  formatVersion: number;
  method: string;
  /** With the defaults filled in. */
  options: Options;
  backend: BackendName;
  adapter: AdapterInfo | null;
  vertices: number;
  edges: number;
  directed: boolean;
  weighted: boolean;
  types: string[];
  clusters: number;
  /** The method's objective. */
  score: number;
  converged: boolean;
  seconds: number;
  warnings: string[];
  /** The further files of the result folder, such as `backbone.tsv`. */
  tables?: string[];
  gpu?: GpuUsage;
}

type Outcome<Options> = Pick<Summary<Options>, "method" | "options" | "clusters" | "score" | "converged" | "warnings">;

export function summarise<Options>(
  hypergraph: Hypergraph,
  backend: Backend,
  started: number,
  { method, options, ...outcome }: Outcome<Options>,
): Summary<Options> {
  const gpu = backend.usage();
  return {
    formatVersion: FORMAT_VERSION,
    method,
    options,
    backend: backend.name,
    adapter: backend.adapter,
    vertices: hypergraph.vertexCount,
    edges: hypergraph.edgeCount,
    directed: hypergraph.targetStart !== undefined,
    weighted: (hypergraph.weights ?? hypergraph.pinWeights) !== undefined,
    types: [...hypergraph.types],
    ...outcome,
    seconds: (performance.now() - started) / 1000,
    ...(gpu && { gpu }),
  };
}
