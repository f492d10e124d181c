// Hubs join everything to everything, and thin shells to almost nothing. Both can be set aside, and attached afterwards.

import { indices } from "../../hypergraph/groups.js";
import type { Graph } from "../../hypergraph/graph.js";
import type { MultilevelSettings } from "./options.js";
import { Links } from "./refine.js";

/** The vertices that stay: no hub, and then those with at least `core` neighbours, and at least one, among the rest. */
export function coreOf(
  { vertexCount, start, neighbours }: Graph,
  { maxDegree, core }: MultilevelSettings,
): Uint32Array {
  const degrees = start.subarray(1).map((end, vertex) => end - start[vertex]);
  const isOut = (degree: number) => degree < Math.max(core, 1);
  const gone = Uint8Array.from(degrees, (degree) => Number(isOut(degree) || degree > (maxDegree ?? Infinity)));
  const all = indices(vertexCount);
  const removed = Array.from(all.filter((vertex) => gone[vertex]));
  for (const vertex of removed) {
    for (const other of neighbours.subarray(start[vertex], start[vertex + 1])) {
      if (gone[other] || !isOut(--degrees[other])) continue;
      gone[other] = 1;
      removed.push(other);
    }
  }
  return all.filter((vertex) => !gone[vertex]);
}

/**
 * Labels from `clusterCount` up mark the vertices that were set aside. In waves from the core outwards, each joins the
 * cluster that it has the most weight to. A component with no core vertex becomes a cluster of its own.
 */
export function attach(graph: Graph, labels: Uint32Array, clusterCount: number): void {
  const { start, neighbours } = graph;
  const reached = Uint8Array.from(labels, (label) => Number(label < clusterCount));
  const unreachedAround = (vertices: number[]) => {
    const found = [];
    for (const vertex of vertices) {
      for (let at = start[vertex]; at < start[vertex + 1]; at++) {
        if (!reached[neighbours[at]]) found.push(neighbours[at]);
        reached[neighbours[at]] = 1;
      }
    }
    return found;
  };
  const links = new Links(graph, clusterCount);
  const strongest = (vertex: number) => {
    links.gather(vertex, labels);
    return links.clusters.reduce((best, cluster) =>
      links.weight[cluster] > links.weight[best] * (1 + 1e-9) ? cluster : best,
    );
  };
  for (
    let wave = unreachedAround([...reached.keys()].filter((vertex) => reached[vertex]));
    wave.length > 0;
    wave = unreachedAround(wave)
  ) {
    const choices = wave.map(strongest);
    for (const [place, vertex] of wave.entries()) labels[vertex] = choices[place];
  }
  for (let first = 0; first < labels.length; first++) {
    if (reached[first]) continue;
    reached[first] = 1;
    for (let wave = [first]; wave.length > 0; wave = unreachedAround(wave))
      for (const vertex of wave) labels[vertex] = labels[first];
  }
}
