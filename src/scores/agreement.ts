// How well clusters agree with reference sets of vertices.

import { tally, Urn } from "./combinatorics.js";

/** Each set lists distinct vertices. Sets may overlap, and need not cover all vertices. */
export type VertexSets = readonly (readonly number[])[];

/** The sum over clusters of the most vertices that each shares with one set. It grows with the number of clusters. */
export function tauOf(labels: Uint32Array, sets: VertexSets): number {
  const most = new Map<number, number>();
  for (const set of sets) {
    for (const [cluster, shared] of tally(set.map((vertex) => labels[vertex])))
      most.set(cluster, Math.max(most.get(cluster) ?? 0, shared));
  }
  return [...most.values()].reduce((sum, shared) => sum + shared, 0);
}

/** Over the vertices in the sets, which must not overlap. AMI is normalised by the mean of the two entropies. */
export function agreementOf(labels: Uint32Array, sets: VertexSets): { ari: number; ami: number } {
  const clusterSizes = tally(sets.flat().map((vertex) => labels[vertex]));
  const setSizes = sets.map(({ length }) => length).filter((size) => size > 0);
  const total = setSizes.reduce((sum, size) => sum + size, 0);
  const cells = sets.flatMap((set) =>
    [...tally(set.map((vertex) => labels[vertex]))].map(([cluster, shared]) => ({
      shared,
      a: clusterSizes.get(cluster) ?? 0,
      b: set.length,
    })),
  );
  if (cells.length === setSizes.length && cells.length === clusterSizes.size) return { ari: 1, ami: 1 };

  const pairs = (sizes: number[]) => sizes.reduce((sum, size) => sum + (size * (size - 1)) / 2, 0);
  const [inClusters, inSets] = [pairs([...clusterSizes.values()]), pairs(setSizes)];
  const chance = (inClusters * inSets) / pairs([total]);
  const ari = (pairs(cells.map(({ shared }) => shared)) - chance) / ((inClusters + inSets) / 2 - chance);

  const information = (shared: number, a: number, b: number) => (shared / total) * Math.log((total * shared) / (a * b));
  const entropy = (sizes: number[]) => sizes.reduce((sum, size) => sum + information(size, size, size), 0);
  const urn = new Urn(total);
  let expected = 0;
  // By distinct size, of which there are few.
  for (const [a, clusters] of tally(clusterSizes.values())) {
    for (const [b, count] of tally(setSizes)) {
      for (let shared = Math.max(1, a + b - total); shared <= Math.min(a, b); shared++) {
        expected += clusters * count * urn.exactly(shared, a, b) * information(shared, a, b);
      }
    }
  }
  const mutual = cells.reduce((sum, { shared, a, b }) => sum + information(shared, a, b), 0);
  return { ari, ami: (mutual - expected) / ((entropy([...clusterSizes.values()]) + entropy(setSizes)) / 2 - expected) };
}
