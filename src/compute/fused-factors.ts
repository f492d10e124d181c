// The iterations of `fuzzy` as a whole, for a backend that can do them faster than kernel by kernel.
// methods/fuzzy/factorise.ts has the formulas.

import type { HostMemory, Memory } from "./arrays.js";
import type { Block, Descent, Guards, Sparse } from "./matrix-kernels.js";

export interface FactorJob<M extends Memory = Memory> extends Guards {
  /** By layer. They are used up. */
  factors: Block<M>[];
  links: {
    from: number;
    to: number;
    /** With the rows of `from`, and with those of `to`. */
    matrices: Sparse<M>[];
    /** With a row for each cluster of `from`. */
    backbone: Block<HostMemory>;
  }[];
  /** Whether each row of a factor is divided by its sum after its update. */
  normalise: boolean;
}

/** An iteration by coordinate descent, which is only for factors that are not normalised. */
export interface DescentPlan extends Descent {
  /** How often each backbone is updated. That costs little, since it is small. */
  backboneUpdates: number;
}

export interface Factorisation<M extends Memory = Memory> {
  /** Updates each factor in turn, and then the backbones. Returns terms that sum to the cost, less the input's squared norm. */
  iterate(descent?: DescentPlan): Promise<M["reals"][]>;
  download(): Promise<Record<"memberships" | "backbones", Block<HostMemory>[]>>;
}
