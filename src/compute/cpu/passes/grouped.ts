// The clusters of `dense`, as the passes that describe them see them.

/** Cluster `c` has the hyperedges from `edgeStart[c]` up to `edgeStart[c + 1]`, in the input's order. */
export interface Grouped {
  edgeStart: Uint32Array;
  /** `pins` are vertices of the input until `numberVertices` has run, and then their numbers within their cluster. */
  sides: { pinStart: Uint32Array; pins: Uint32Array }[];
  /** As given. Undefined if there are none. */
  weights: Float64Array | undefined;
  /** The vertices that those numbers stand for. A cluster's begin at `firstMember`. */
  vertexId: Uint32Array;
  /** Beside them, if directed: 1 for a source, 2 for a target, 3 for both. */
  roles: Uint32Array | undefined;
}

/** Each cluster has room for as many members as it has pins. */
export function firstMember({ edgeStart, sides }: Grouped, cluster: number): number {
  const edge = edgeStart[cluster];
  return sides[0].pinStart[edge] + (sides.length > 1 ? sides[1].pinStart[edge] : 0);
}

/** Some of the clusters, which a backend solves together as the segments of one level. */
export interface Portion {
  clusters: Uint32Array;
  vertexStart: Uint32Array;
  /** The weights on a backend, and the degrees, are the input's divided by this. */
  weightUnit: number;
}
