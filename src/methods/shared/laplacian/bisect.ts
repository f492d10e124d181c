// Two clusters from the second eigenvector: the best prefix of its order.

import { sizeOfClique } from "../../../hypergraph/cliques.js";
import { groupByKey, groupOfEach, indices } from "../../../hypergraph/groups.js";
import { type Eigenpairs, eigenpairs, type Laplacian } from "./eigenpairs.js";
import type { Solver } from "./solver.js";

/** What a split costs, given its cut and the volumes of its sides. Lower is better. */
export type Objective = (cut: number, volume: number, otherVolume: number) => number;

export interface Bisection {
  /** By vertex: 0 or 1. */
  side: Uint32Array;
  cost: number;
}

export const normalisedCut: Objective = (cut, volume, otherVolume) => cut / volume + cut / otherVolume;

/** Takes a matrix of at least two vertices. If it is disconnected, its largest component is split off, at no cost. */
export async function bisect(
  solver: Solver,
  laplacian: Laplacian,
  objective: Objective,
  known?: Eigenpairs,
): Promise<Bisection> {
  if (laplacian.volumes.length > 1)
    return { side: laplacian.label.map((component) => Math.min(component, 1)), cost: 0 };
  const { vectors } = known ?? (await eigenpairs(solver, laplacian, 2));
  const keys = laplacian.degrees.map((degree, vertex) => vectors[2 * vertex + 1] / Math.sqrt(degree));
  const order = indices(keys.length).sort((a, b) => keys[a] - keys[b] || a - b);
  const { length, cost } = bestPrefix(laplacian, order, objective);
  const side = new Uint32Array(order.length);
  for (const vertex of order.subarray(length)) side[vertex] = 1;
  return { side, cost };
}

function bestPrefix({ cliques, degrees }: Laplacian, order: Uint32Array, objective: Objective) {
  const { pinStart, pins, pairWeights, counts } = cliques;
  const sizes = new Uint32Array(pairWeights.length).map((_, clique) => sizeOfClique(cliques, clique));
  const cliqueOf = groupOfEach(pinStart);
  const { start, items } = groupByKey(pins, order.length);
  /** The cut and the volume of each prefix of these vertices. */
  const walk = (vertices: Uint32Array) => {
    const inside = new Uint32Array(pairWeights.length);
    const [cuts, volumes] = [new Float64Array(order.length + 1), new Float64Array(order.length + 1)];
    vertices.forEach((vertex, place) => {
      let change = 0;
      for (let at = start[vertex]; at < start[vertex + 1]; at++) {
        const clique = cliqueOf[items[at]];
        const count = counts ? counts[items[at]] : 1;
        change += pairWeights[clique] * count * (sizes[clique] - count - 2 * inside[clique]);
        inside[clique] += count;
      }
      cuts[place + 1] = cuts[place] + change;
      volumes[place + 1] = volumes[place] + degrees[vertex];
    });
    return { cuts, volumes };
  };
  // From both ends, because a cut is accurate only beside the volume that was summed to reach it.
  const [forward, backward] = [walk(order), walk(order.toReversed())];
  let best = { length: 1, cost: Infinity };
  for (let length = 1; length < order.length; length++) {
    const [volume, otherVolume] = [forward.volumes[length], backward.volumes[order.length - length]];
    const cut = volume <= otherVolume ? forward.cuts[length] : backward.cuts[order.length - length];
    const cost = objective(Math.max(cut, 0), volume, otherVolume);
    if (cost < best.cost * (1 - 1e-9)) best = { length, cost };
  }
  return best;
}
