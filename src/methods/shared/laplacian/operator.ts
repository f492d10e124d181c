// The normalised adjacency M = D^-1/2 A D^-1/2 = I - L, as sparse products on a backend.
//
// A sum of cliques is A = H C H' minus its own diagonal, with H the incidence matrix and C the pair weights. So M is
// applied through H in two products, in time linear in the pins. Small cliques are expanded into their pairs instead,
// which needs one product, and no block with a row for each clique.

import type { Backend } from "../../../compute/backend.js";
import type { Block, HostSparse, Sparse } from "../../../compute/matrix-kernels.js";
import type { Session } from "../../../runtime/session.js";
import { uploadSparse, zeroBlock } from "../../../compute/upload.js";
import { type Cliques, cliquesWhere } from "../../../hypergraph/cliques.js";
import { graphOf, MOST_PAIRS, pairCount } from "../../../hypergraph/graph.js";
import { groupByKey, groupOfEach } from "../../../hypergraph/groups.js";
import type { Yielder } from "../../../core/yielding.js";
import { localOrders, reordered, type RowOrder, takeRows } from "./locality.js";

export interface Operator {
  /** No eigenvalue of M is below this, and none is above 1. */
  lowest: number;
  /** That of the rows of its blocks, unless it is the vertices' own. */
  order?: RowOrder | undefined;
  /** `into` becomes `scale * (M + shift) * block + keep * into`. */
  apply(block: Block, into: Block, terms: { scale: number; shift: number; keep: number }): Promise<void>;
}

interface Products {
  /** Applied last. */
  matrix: Sparse;
  gather?: { matrix: Sparse; into: Block };
  order?: RowOrder | undefined;
}

/** Whether the pairs are no more entries than those of H and H' together, as with triples. */
function isExpanded({ pinStart, pins }: Cliques): boolean {
  return pairCount(pinStart) <= Math.min(pins.length, MOST_PAIRS);
}

/** The cliques that go through H. Many plain edges beside larger cliques do not, as each would need a row of a block. */
export function gatheredCliques(cliques: Cliques): { count: number; sparesPairs: boolean } {
  const { vertexCount, pinStart, pairWeights } = cliques;
  if (isExpanded(cliques)) return { count: 0, sparesPairs: false };
  let pairs = 0;
  for (let clique = 0; clique < pairWeights.length; clique++)
    if (pinStart[clique + 1] - pinStart[clique] === 2) pairs++;
  const sparesPairs = pairs > vertexCount;
  return { count: pairWeights.length - (sparesPairs ? pairs : 0), sparesPairs };
}

/** Every degree must be positive. */
export async function operatorOf(
  { backend, yielder }: Pick<Session, "backend" | "yielder">,
  cliques: Cliques,
  degrees: Float64Array,
  columns: number,
): Promise<Operator> {
  const loopShares = degrees.map((degree, vertex) => (cliques.loops?.[vertex] ?? 0) / degree);
  // H C H' has no negative eigenvalue, so the diagonal that is taken from it bounds those of M.
  const lowest = lessOwnDiagonal(loopShares, cliques, degrees).reduce((least, value) => Math.min(least, value), 1);

  const { count, sparesPairs } = gatheredCliques(cliques);
  const gathered = sparesPairs ? cliquesWhere(cliques, (size) => size > 2) : cliques;
  const { matrix, gather, order } =
    count === 0
      ? await throughPairs(backend, pairsOf(cliques, degrees), yielder)
      : throughCliques(backend, gathered, degrees, columns);
  const spared = sparesPairs && cliquesWhere(cliques, (size) => size === 2);
  const pairs = spared && uploadSparse(backend, pairsOf(spared, degrees));
  const values = gather ? lessOwnDiagonal(loopShares, gathered, degrees) : loopShares;
  const shares = { rows: degrees.length, columns: 1, values };
  const diagonal = backend.reals(takeRows(shares, order?.rowAt).values);
  return {
    lowest,
    order,
    async apply(current, into, { scale, shift, keep }) {
      if (gather) await backend.kernels.sparseProduct({ ...gather, block: current, scale: 1, keep: 0 });
      const block = gather?.into ?? current;
      await backend.kernels.sparseProduct({ matrix, block, into, scale, keep, plus: { diagonal, shift, current } });
      if (pairs) await backend.kernels.sparseProduct({ matrix: pairs, block: current, into, scale, keep: 1 });
    },
  };
}

/** Takes the diagonal of D^-1/2 H C H' D^-1/2 from a copy of `shares`. */
function lessOwnDiagonal(
  shares: Float64Array,
  { pinStart, pins, pairWeights, counts }: Cliques,
  degrees: Float64Array,
) {
  const rest = shares.slice();
  for (let clique = 0; clique < pairWeights.length; clique++) {
    for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++)
      rest[pins[pin]] -= (pairWeights[clique] * (counts ? counts[pin] ** 2 : 1)) / degrees[pins[pin]];
  }
  return rest;
}

/** M without its diagonal. */
function pairsOf(cliques: Cliques, degrees: Float64Array): HostSparse {
  const { vertexCount, start, neighbours, weights } = graphOf(cliques);
  const roots = degrees.map(Math.sqrt);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1]; at++)
      weights[at] = weights[at] / roots[vertex] / roots[neighbours[at]];
  }
  return { start, index: neighbours, values: weights };
}

async function throughPairs(backend: Backend, matrix: HostSparse, yielder: Yielder): Promise<Products> {
  const order = (await localOrders([{ rows: matrix.start.length - 1, links: [{ matrix, other: 0 }] }], yielder))?.[0];
  return { matrix: uploadSparse(backend, order ? reordered(matrix, order, order) : matrix), order };
}

/** D^-1/2 H C^1/2, whose entries are at most 1 whatever the weights, and the product with its transpose. */
function throughCliques(backend: Backend, cliques: Cliques, degrees: Float64Array, columns: number): Products {
  const { vertexCount, pinStart, pins, pairWeights, counts } = cliques;
  const cliqueOf = groupOfEach(pinStart);
  const { start, items } = groupByKey(pins, vertexCount);
  const entries = new Float64Array(pins.length).map(
    (_, pin) => (counts ? counts[pin] : 1) * Math.sqrt(pairWeights[cliqueOf[pin]] / degrees[pins[pin]]),
  );
  return {
    matrix: uploadSparse(backend, {
      start,
      index: items.map((pin) => cliqueOf[pin]),
      values: entries.map((_, at) => entries[items[at]]),
    }),
    gather: {
      matrix: uploadSparse(backend, { start: pinStart, index: pins, values: entries }),
      into: zeroBlock(backend, pairWeights.length, columns),
    },
  };
}
