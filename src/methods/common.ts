// What all methods share: their common options, and the shape of a result.

import type { AdapterInfo, BackendName, GpuUsage } from "../compute/backend.js";
import { BACKENDS } from "../compute/choose.js";
import type { Memory } from "../compute/memory.js";
import type { Session, SessionOptions } from "../compute/session.js";
import type { WorkerAccount } from "../compute/spreader.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { aFunction, aSignal, integerFrom, numberFrom, objectWith, oneOf, type Rules } from "../options.js";

export type { Progress } from "../compute/session.js";

export interface CommonOptions extends SessionOptions {
  /** Default 0. It decides whatever a method leaves to chance. */
  seed?: number;
  /** With `queue`: `whole` sends the call to one worker as it is, unless it has a checkpoint or a cost function. Default `parts`. */
  spread?: "parts" | "whole";
}

export const commonRules: Rules<CommonOptions> = {
  backend: oneOf(BACKENDS),
  threads: integerFrom(1, 256),
  device: objectWith("queue", "a GPUDevice"),
  maxMemory: numberFrom(1),
  maxDeviceMemory: numberFrom(1),
  checkpoint: { expected: "the path of a folder", accepts: (value) => typeof value === "string" && value !== "" },
  // Its form is checked where it is opened, by a message that shows no password.
  queue: { expected: "a Redis URL, as text", accepts: (value) => typeof value === "string", secret: true },
  spread: oneOf(["parts", "whole"]),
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
  /** What the run expected to need, before it began. */
  memory?: Memory;
  /** Only if it began from a checkpoint. */
  resumed?: true;
  /** Only with a queue: who did its jobs. */
  workers?: WorkerAccount[];
  gpu?: GpuUsage;
}

type Outcome<Options> = Pick<Summary<Options>, "method" | "options" | "clusters" | "score" | "converged" | "warnings">;

export function summarise<Options>(
  hypergraph: Hypergraph,
  session: Session,
  started: number,
  { method, options, ...outcome }: Outcome<Options>,
): Summary<Options> {
  const { backend } = session;
  const gpu = backend.usage();
  const workers = session.spreader?.workers();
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
    // Work that is done again after a fault warns again.
    warnings: [...new Set([...outcome.warnings, ...session.warnings])],
    seconds: (performance.now() - started) / 1000,
    memory: backend.memory,
    ...(session.resumed && { resumed: true }),
    ...(workers && { workers }),
    ...(gpu && { gpu }),
  };
}
