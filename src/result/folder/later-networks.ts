// The networks of the clusters after the first hundred. They are many, so each name is written once.

import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { coreEdges, edgesByCluster } from "../core-edges.js";
import type { Result } from "../result.js";
import { describeVertex, PREVIEW, type PreviewVertex } from "./preview-edges.js";

/** So many hyperedges are looked at, so that a result of millions is written no slower. */
const MOST_EDGES = 100_000;
const MOST_BYTES = 3e6;

/** The networks of the clusters from 100 on. */
export interface LaterNetworks {
  /** In the order of their first use. */
  vertices: PreviewVertex[];
  /** A hyperedge is its size, and places in `vertices`. With `isAround`, they only touch the cluster's leading members. */
  cores: { edges: [size: number, sources: number[], targets?: number[]][]; isAround?: true }[];
}

/** Undefined if there are no such clusters. */
export function laterNetworksOf(hypergraph: Hypergraph, result: Result): LaterNetworks | undefined {
  const { pinStart, targetStart, pins } = hypergraph;
  const first = PREVIEW.clusters;
  let count = 0;
  for (let edges = 0; first + count < result.clusters.length && edges < MOST_EDGES; count++)
    edges += Math.min(result.clusters[first + count].edges || PREVIEW.edges, PREVIEW.edges);
  if (count === 0) return undefined;

  const vertices: PreviewVertex[] = [];
  const placeOf = new Int32Array(hypergraph.vertexCount).fill(-1);
  function side(from: number, end: number): number[] {
    const places = [];
    for (let pin = from; pin < end && pin < from + PREVIEW.pinsOfEdge; pin++) {
      if (placeOf[pins[pin]] < 0) placeOf[pins[pin]] = vertices.push(describeVertex(hypergraph, pins[pin])) - 1;
      places.push(placeOf[pins[pin]]);
    }
    return places;
  }
  function packed(edge: number): LaterNetworks["cores"][0]["edges"][0] {
    const [from, end] = [pinStart[edge], pinStart[edge + 1]];
    return targetStart
      ? [end - from, side(from, targetStart[edge]), side(targetStart[edge], end)]
      : [end - from, side(from, end)];
  }
  const own = edgesByCluster(result, first, count);
  const cores = coreEdges(hypergraph, result, { first, count, limit: PREVIEW.edges }, own).map((edges, at) => ({
    edges: edges.map(packed),
    ...(own.start[at] === own.start[at + 1] && { isAround: true as const }),
  }));
  return networksWithin({ vertices, cores }, MOST_BYTES);
}

/** The first of them whose JSON has at most about so many `bytes`. */
export function networksWithin(
  { vertices, cores }: LaterNetworks,
  bytes: number,
  bytesOf = (vertex: PreviewVertex) => vertex.reduce((sum, text) => sum + text.length + 3, 2),
): LaterNetworks {
  const placeBytes = String(vertices.length).length + 1;
  let [count, named] = [0, 0];
  for (let next = 0; count < cores.length; count++, named = next) {
    bytes -= 12;
    for (const [, sources, targets] of cores[count].edges) {
      const places = targets ? [...sources, ...targets] : sources;
      bytes -= 7 + placeBytes * places.length;
      for (const place of places) while (next <= place) bytes -= bytesOf(vertices[next++]);
    }
    if (bytes < 0) break;
  }
  return { vertices: vertices.slice(0, named), cores: cores.slice(0, count) };
}
