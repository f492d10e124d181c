// Twin of shaders/dense/components-*.wgsl: the connected components of each part, ignoring direction.

import { find, unite } from "../../../../hypergraph/union-find.js";
import { type HostMemory, NONE } from "../../../arrays.js";
import type { Jobs } from "../../../level-kernels.js";
import { GONE, type Side } from "../../../level.js";

type ComponentsJob = Jobs<HostMemory>["components"] & { roots: Uint32Array };

export function components(job: ComponentsJob, segment: number): void {
  const { level, roots } = job;
  const first = 2 * level.vertexStart[segment];
  const end = 2 * level.vertexStart[segment + 1];
  roots.fill(NONE, first, end);
  for (const side of level.sides) link(job, side, level.edgeStart[segment], level.edgeStart[segment + 1]);
  flatten(roots, first, end);
}

/** Joins each pin to the first source of its hyperedge. */
function link({ level, parts, roots }: ComponentsJob, side: Side<HostMemory>, first: number, end: number): void {
  const { pinStart, pins } = side;
  const { pinStart: anchorStart, pins: anchors } = level.sides[0];
  for (let edge = first; edge < end; edge++) {
    const part = parts[edge];
    if (part === GONE) continue;
    let root = find(roots, used(roots, 2 * anchors[anchorStart[edge]] + part));
    for (let pin = pinStart[edge], stop = pinStart[edge + 1]; pin < stop; pin++) {
      const copy = 2 * pins[pin] + part;
      if (roots[copy] !== root) root = unite(roots, root, used(roots, copy));
    }
  }
}

function used(roots: Uint32Array, copy: number): number {
  if (roots[copy] === NONE) roots[copy] = copy;
  return copy;
}

/** Parents are smaller than their children, so one rising pass reaches every root. */
function flatten(roots: Uint32Array, first: number, end: number): void {
  for (let copy = first; copy < end; copy++) if (roots[copy] !== NONE) roots[copy] = roots[roots[copy]];
}
