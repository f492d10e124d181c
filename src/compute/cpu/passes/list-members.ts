// Lists each cluster's members by falling degree in it.

import { FallingSorter } from "../../../hypergraph/sort.js";
import { firstMember, type Grouped, type Portion } from "./grouped.js";

export interface MembersJob {
  grouped: Grouped;
  portion: Portion;
  /** These are filled in, by vertex of the portion. */
  vertex: Uint32Array;
  degree: Float64Array;
  role: Uint32Array | undefined;
}

export function listMembers({ grouped, portion, vertex, degree, role }: MembersJob) {
  const { clusters, vertexStart, weightUnit } = portion;
  const { edgeStart, sides, weights, vertexId, roles } = grouped;
  const sorter = new FallingSorter(degree, vertex);
  return (segment: number) => {
    const cluster = clusters[segment];
    const first = vertexStart[segment];
    const end = vertexStart[segment + 1];
    // Until they are sorted, members are named by their places in `vertexId`.
    for (let at = first, place = firstMember(grouped, cluster); at < end; at++) {
      vertex[at] = place++;
      degree[at] = 0;
    }
    for (let side = 0; side < sides.length; side++)
      addDegrees(sides[side], edgeStart[cluster], edgeStart[cluster + 1], weights, weightUnit, degree, first);
    sorter.sort(first, end);
    if (role && roles) for (let at = first; at < end; at++) role[at] = roles[vertex[at]];
    for (let at = first; at < end; at++) vertex[at] = vertexId[vertex[at]];
  };
}

function addDegrees(
  { pinStart, pins }: Grouped["sides"][0],
  firstEdge: number,
  endEdge: number,
  weights: Float64Array | undefined,
  weightUnit: number,
  degree: Float64Array,
  first: number,
): void {
  if (!weights) {
    for (let pin = pinStart[firstEdge], end = pinStart[endEdge]; pin < end; pin++) degree[first + pins[pin]]++;
    return;
  }
  for (let edge = firstEdge, pin = pinStart[edge]; edge < endEdge; edge++) {
    const weight = weights[edge] / weightUnit;
    for (const end = pinStart[edge + 1]; pin < end; pin++) degree[first + pins[pin]] += weight;
  }
}
