// What the steps of one `dense` call share.

import type { Backend } from "../../compute/backend.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { Pacer } from "../../pacer.js";
import type { Progress } from "../common.js";
import type { DenseSettings } from "./options.js";

export interface Run {
  hypergraph: Hypergraph;
  settings: DenseSettings;
  /** By side: p, then q if directed. */
  norms: number[];
  /** The largest weight. Kernels see weights divided by it, so scaling all weights changes nothing. */
  weightUnit: number;
  backend: Backend;
  pacer: Pacer;
  report(progress: Progress): void;
}
