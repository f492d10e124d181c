// Lays groups of hyperedges side by side as the segments of a level.

import { type Groups, groupOfEach } from "../hypergraph/groups.js";
import { type Hypergraph, sidesOf, weightOf } from "../hypergraph/hypergraph.js";
import type { HostMemory } from "./arrays.js";
import type { Level } from "./level.js";

export interface Layout {
  level: Level<HostMemory>;
  /** By vertex of the level: the vertex of the hypergraph that it copies. */
  vertexId: Uint32Array;
}

/** The level's weights are the hypergraph's divided by `weightUnit`. No group may be empty. */
export function levelOf(hypergraph: Hypergraph, { start, items }: Groups, weightUnit: number): Layout {
  const segmentCount = start.length - 1;
  const ranges = sidesOf(hypergraph);
  let longestEdge = 0;
  const sides = ranges.map(({ first, end }) => {
    const pinStart = new Uint32Array(items.length + 1);
    for (let edge = 0; edge < items.length; edge++) {
      const size = end[items[edge]] - first[items[edge]];
      pinStart[edge + 1] = pinStart[edge] + size;
      longestEdge = Math.max(longestEdge, size);
    }
    return { pinStart, pins: new Uint32Array(pinStart[items.length]) };
  });

  const copyOf = new Int32Array(hypergraph.vertexCount).fill(-1);
  const vertexId = new Uint32Array(sides.reduce((sum, { pins }) => sum + pins.length, 0));
  const vertexStart = new Uint32Array(segmentCount + 1);
  let vertexCount = 0;
  for (let segment = 0; segment < segmentCount; segment++) {
    for (let side = 0; side < sides.length; side++) {
      const { first, end } = ranges[side];
      const { pinStart, pins } = sides[side];
      for (let edge = start[segment]; edge < start[segment + 1]; edge++) {
        for (let pin = first[items[edge]], to = pinStart[edge]; pin < end[items[edge]]; pin++) {
          const vertex = hypergraph.pins[pin];
          if (copyOf[vertex] < vertexStart[segment]) vertexId[(copyOf[vertex] = vertexCount++)] = vertex;
          pins[to++] = copyOf[vertex];
        }
      }
    }
    vertexStart[segment + 1] = vertexCount;
  }

  const weights = new Float64Array(items.length);
  for (let edge = 0; edge < items.length; edge++) weights[edge] = weightOf(hypergraph, items[edge]) / weightUnit;
  const level = {
    segmentCount,
    vertexCount,
    edgeCount: items.length,
    longestEdge,
    vertexStart,
    edgeStart: start,
    vertexSegment: groupOfEach(vertexStart),
    edgeSegment: groupOfEach(start),
    edgeId: items,
    weights,
    sides,
  };
  return { level, vertexId: vertexId.slice(0, vertexCount) };
}
