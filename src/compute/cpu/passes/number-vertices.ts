// Numbers each cluster's vertices in the order of their first pins, and counts and weighs what it holds.

import { firstMember, type Grouped } from "./grouped.js";

export interface NumberingJob {
  grouped: Grouped;
  vertexCount: number;
  /** These are filled in, by cluster. */
  sizes: Uint32Array;
  /** By side, if there are two: the vertices on it. */
  sideSizes: Uint32Array[];
  weight: Float64Array;
}

/** A thread must take its clusters in rising order. */
export function numberVertices({ grouped, vertexCount, sizes, sideSizes, weight }: NumberingJob) {
  const { edgeStart, sides, weights, vertexId, roles } = grouped;
  /** By vertex: its last place in `vertexId`, plus 1. */
  const latest = new Uint32Array(vertexCount);
  return (cluster: number) => {
    const firstEdge = edgeStart[cluster];
    const endEdge = edgeStart[cluster + 1];
    const first = firstMember(grouped, cluster);
    let end = first;
    for (let side = 0; side < sides.length; side++) {
      const { pinStart, pins } = sides[side];
      end = renumber(pins, pinStart[firstEdge], pinStart[endEdge], vertexId, latest, first, end);
      if (roles) sideSizes[side][cluster] = markRole(pins, pinStart[firstEdge], pinStart[endEdge], roles, first, side);
    }
    sizes[cluster] = end - first;
    weight[cluster] = weights ? sumBetween(weights, firstEdge, endEdge) : endEdge - firstEdge;
  };
}

/** The cluster's members so far lie from `first` up to `end`. Returns their new end. */
function renumber(
  pins: Uint32Array,
  firstPin: number,
  endPin: number,
  vertexId: Uint32Array,
  latest: Uint32Array,
  first: number,
  end: number,
): number {
  for (let pin = firstPin; pin < endPin; pin++) {
    const vertex = (vertexId[end] = pins[pin]);
    const known = latest[vertex];
    // A mask, all ones if the vertex is new here. That holds for about half the pins, so a branch would mispredict.
    const isNew = (known - first - 1) >> 31;
    end -= isNew;
    pins[pin] = (latest[vertex] = (end & isNew) | (known & ~isNew)) - 1 - first;
  }
  return end;
}

/** Returns the number of vertices on this side. */
function markRole(
  pins: Uint32Array,
  firstPin: number,
  endPin: number,
  roles: Uint32Array,
  first: number,
  side: number,
) {
  let count = 0;
  for (let pin = firstPin; pin < endPin; pin++) {
    count += (~roles[first + pins[pin]] >> side) & 1;
    roles[first + pins[pin]] |= 1 << side;
  }
  return count;
}

function sumBetween(values: Float64Array, first: number, end: number): number {
  let sum = 0;
  for (let at = first; at < end; at++) sum += values[at];
  return sum;
}
