// Copies the clusters of a portion side by side, as the segments of a level.

import type { Grouped, Portion } from "./grouped.js";

export interface CopyJob {
  grouped: Grouped;
  portion: Portion;
  /** By segment: its first hyperedge, and by side its first pin. */
  edgeStart: Uint32Array;
  firstPins: Uint32Array[];
  /** These are filled in. */
  sides: { pinStart: Uint32Array | undefined; pins: Uint32Array }[];
  weights: Float64Array | undefined;
}

export function copyPortion({ grouped, portion, edgeStart, firstPins, sides, weights }: CopyJob) {
  const { clusters, vertexStart, weightUnit } = portion;
  return (segment: number) => {
    const firstEdge = grouped.edgeStart[clusters[segment]];
    const endEdge = grouped.edgeStart[clusters[segment] + 1];
    for (let side = 0; side < sides.length; side++) {
      const from = grouped.sides[side];
      const { pinStart, pins } = sides[side];
      const firstPin = from.pinStart[firstEdge];
      const goal = firstPins[side][segment];
      copyAdding(from.pins, firstPin, from.pinStart[endEdge], pins, goal, vertexStart[segment]);
      if (pinStart)
        copyAdding(from.pinStart, firstEdge + 1, endEdge + 1, pinStart, edgeStart[segment] + 1, goal - firstPin);
    }
    if (!weights || !grouped.weights) return;
    for (let edge = firstEdge, goal = edgeStart[segment]; edge < endEdge; edge++)
      weights[goal++] = grouped.weights[edge] / weightUnit;
  };
}

function copyAdding(from: Uint32Array, first: number, end: number, to: Uint32Array, goal: number, added: number): void {
  for (let at = first; at < end; at++) to[goal++] = from[at] + added;
}
