// A member's weight in a cluster is that of its hyperedges, times its membership.

import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { AnyResult } from "./belonging.js";
import type { Members } from "./members.js";

const knownDegrees = new WeakMap<Members, Float64Array>();

type Weighed = Pick<AnyResult, "members"> & Partial<AnyResult>;

/** From a vertex and its membership to its weight. */
export function weigherOf(hypergraph: Hypergraph, result: Weighed) {
  const degrees = memberDegreesOf(hypergraph, result);
  return (vertex: number, membership: number): number => memberWeight(degrees[vertex], membership);
}

/** By vertex: the weight that its memberships share out. */
export function memberDegreesOf(hypergraph: Hypergraph, result: Weighed): Float64Array {
  const clustered = result.summary?.assigns === "edges" ? result.edgeCluster : undefined;
  const degrees = knownDegrees.get(result.members) ?? degreesOf(hypergraph, clustered);
  knownDegrees.set(result.members, degrees);
  return degrees;
}

export function memberWeight(degree: number, membership: number): number {
  const weight = degree * membership;
  const whole = Math.round(weight);
  // A tenth of 30 hyperedges is 3, and not 3.0000000000000004.
  return Math.abs(weight - whole) < 1e-12 * weight ? whole : weight;
}

/** Where hyperedges are clustered, a membership is a share of those that are in some cluster. */
function degreesOf({ vertexCount, edgeCount, pinStart, pins, weights }: Hypergraph, edgeCluster?: Int32Array) {
  const degrees = new Float64Array(vertexCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edgeCluster && edgeCluster[edge] < 0) continue;
    const weight = weights ? weights[edge] : 1;
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) degrees[pins[pin]] += weight;
  }
  return degrees;
}
