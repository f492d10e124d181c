// Twin of shaders/components.wgsl: the connected components of each part, ignoring direction.

import { find, unite } from "../../hypergraph/union-find.js";
import { type HostMemory, NONE } from "../arrays.js";
import type { Jobs } from "../kernels.js";
import { GONE } from "../level.js";

export function components(job: Jobs<HostMemory>["components"] & { roots: Uint32Array }, segment: number): void {
  const { level, parts, roots } = job;
  const first = 2 * level.vertexStart[segment];
  const end = 2 * level.vertexStart[segment + 1];
  for (let copy = first; copy < end; copy++) roots[copy] = NONE;
  const anchors = level.sides[0];
  for (const { pinStart, pins } of level.sides) {
    for (let edge = level.edgeStart[segment]; edge < level.edgeStart[segment + 1]; edge++) {
      const part = parts[edge];
      if (part === GONE) continue;
      let root = find(roots, used(roots, 2 * anchors.pins[anchors.pinStart[edge]] + part));
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) {
        root = unite(roots, root, used(roots, 2 * pins[pin] + part));
      }
    }
  }
  // Parents are smaller than their children, so one rising pass reaches every root.
  for (let copy = first; copy < end; copy++) if (roots[copy] !== NONE) roots[copy] = roots[roots[copy]];
}

function used(roots: Uint32Array, copy: number): number {
  if (roots[copy] === NONE) roots[copy] = copy;
  return copy;
}
