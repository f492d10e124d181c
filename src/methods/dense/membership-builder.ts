// Collects the members of the clusters, each cluster's by falling degree in it.

import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { Members } from "../../result/members.js";
import type { Description } from "./portions.js";

export class MembershipBuilder {
  /** Until the end, `membership` holds degrees. */
  private readonly members: Members;
  private readonly totalDegree: Float64Array;
  private filled = 0;

  /** The clusters have these sizes. After them comes one for each of `loners`. */
  constructor({ vertexCount, targetStart }: Hypergraph, sizes: Uint32Array, loners: number[]) {
    const start = new Uint32Array(sizes.length + loners.length + 1);
    for (let at = 0; at + 1 < start.length; at++) start[at + 1] = start[at] + (at < sizes.length ? sizes[at] : 1);
    const size = start[start.length - 1];
    this.members = {
      start,
      vertex: new Uint32Array(size),
      membership: new Float64Array(size).fill(1, start[sizes.length]),
      ...(targetStart && { role: new Uint8Array(size) }),
    };
    this.members.vertex.set(loners, start[sizes.length]);
    this.totalDegree = new Float64Array(vertexCount);
  }

  /** The members of the next clusters. */
  add({ vertex, degree, role }: Description): void {
    this.members.vertex.set(vertex, this.filled);
    this.members.membership.set(degree, this.filled);
    if (role) this.members.role?.set(role, this.filled);
    addAt(this.totalDegree, vertex, degree);
    this.filled += vertex.length;
  }

  finish(): Members {
    const { vertex, membership } = this.members;
    const { totalDegree, filled } = this;
    for (let at = 0; at < filled; at++) membership[at] /= totalDegree[vertex[at]];
    return this.members;
  }
}

function addAt(sums: Float64Array, places: Uint32Array, values: Float64Array): void {
  for (let at = 0; at < places.length; at++) sums[places[at]] += values[at];
}
