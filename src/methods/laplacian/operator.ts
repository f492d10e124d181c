// The normalised adjacency M = D^-1/2 A D^-1/2 = I - L, as sparse products on a backend.
//
// A sum of cliques is A = H C H' minus its own diagonal, with H the incidence matrix and C the pair weights. So M is
// applied through H in two products, in time linear in the pins. A plain graph needs only one.

import type { Backend } from "../../compute/backend.js";
import type { Block } from "../../compute/matrix-kernels.js";
import { uploadSparse, zeroBlock } from "../../compute/upload.js";
import type { Cliques } from "../../hypergraph/cliques.js";
import { groupByKey, groupOfEach } from "../../hypergraph/groups.js";

export interface Operator {
  /** No eigenvalue of M is below this, and none is above 1. */
  lowest: number;
  /** `into` becomes `scale * (M + shift) * block + keep * into`. */
  apply(block: Block, into: Block, terms: { scale: number; shift: number; keep: number }): Promise<void>;
}

/** Every degree must be positive. */
export function operatorOf(backend: Backend, cliques: Cliques, degrees: Float64Array, columns: number): Operator {
  const { vertexCount, pinStart, pins, pairWeights, loops } = cliques;
  const cliqueOf = groupOfEach(pinStart);
  const byVertex = groupByKey(pins, vertexCount);
  // Entries of D^-1/2 H C^1/2, which are at most 1 whatever the weights.
  const entries = new Float64Array(pins.length).map((_, pin) =>
    Math.sqrt(pairWeights[cliqueOf[pin]] / degrees[pins[pin]]),
  );
  const loopShares = degrees.map((degree, vertex) => (loops?.[vertex] ?? 0) / degree);
  const corrected = loopShares.slice();
  entries.forEach((entry, pin) => (corrected[pins[pin]] -= entry * entry));
  // H C H' has no negative eigenvalue, so the diagonal that is taken from it bounds those of M.
  const lowest = corrected.reduce((least, value) => Math.min(least, value), 1);

  const spreadBy = (indexOf: (pin: number) => number, valueOf: (pin: number) => number) =>
    uploadSparse(backend, {
      start: byVertex.start,
      index: byVertex.items.map(indexOf),
      values: entries.map((_, at) => valueOf(byVertex.items[at])),
    });

  const isGraph = pins.length === 2 * pairWeights.length;
  const diagonal = backend.reals(isGraph ? loopShares : corrected);
  const matrix = isGraph
    ? spreadBy(
        (pin) => pins[pin ^ 1],
        (pin) => entries[pin] * entries[pin ^ 1],
      )
    : spreadBy(
        (pin) => cliqueOf[pin],
        (pin) => entries[pin],
      );
  const gather = isGraph
    ? undefined
    : {
        matrix: uploadSparse(backend, { start: pinStart, index: pins, values: entries }),
        into: zeroBlock(backend, pairWeights.length, columns),
      };
  return {
    lowest,
    async apply(current, into, { scale, shift, keep }) {
      if (gather) await backend.kernels.sparseProduct({ ...gather, block: current, scale: 1, keep: 0 });
      const block = gather?.into ?? current;
      await backend.kernels.sparseProduct({ matrix, block, into, scale, keep, plus: { diagonal, shift, current } });
    },
  };
}
