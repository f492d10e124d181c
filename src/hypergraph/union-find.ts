// Disjoint sets in a parent array. The root of a set is its least member, so the result never depends on order.

export function find(parent: Uint32Array, member: number): number {
  while (parent[member] !== member) member = parent[member] = parent[parent[member]];
  return member;
}

/** Joins the set with this root to the set of `member`, and returns the root of the two. */
export function unite(parent: Uint32Array, root: number, member: number): number {
  const other = find(parent, member);
  return other < root ? (parent[root] = other) : (parent[other] = root);
}
