// Disjoint sets in a parent array. The root of a set is its least member, so the result never depends on order.

import { indices } from "./groups.js";

export function find(parent: Uint32Array, member: number): number {
  while (parent[member] !== member) member = parent[member] = parent[parent[member]];
  return member;
}

/** Joins the set with this root to the set of `member`, and returns the root of the two. */
export function unite(parent: Uint32Array, root: number, member: number): number {
  const other = find(parent, member);
  return other < root ? (parent[root] = other) : (parent[other] = root);
}

/** The sets of vertices that these hyperedges connect. */
export function connectedSets({
  vertexCount,
  pinStart,
  pins,
}: {
  vertexCount: number;
  pinStart: Uint32Array;
  pins: Uint32Array;
}): Uint32Array {
  const parent = indices(vertexCount);
  for (let edge = 0; edge + 1 < pinStart.length; edge++) {
    let root = find(parent, pins[pinStart[edge]]);
    for (let pin = pinStart[edge] + 1; pin < pinStart[edge + 1]; pin++) root = unite(parent, root, pins[pin]);
  }
  return parent;
}
