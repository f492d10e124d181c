// Which vertices are in which clusters.

import { InputError, shown } from "../errors.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";

/** Cluster `c` has the entries from `start[c]` up to `start[c + 1]`, its leading members first. */
export interface Members {
  start: Uint32Array;
  vertex: Uint32Array;
  /** A vertex's memberships sum to 1. */
  membership: Float64Array;
  /** Only if directed: 1 for a source in that cluster, 2 for a target, 3 for both. */
  role?: Uint8Array;
}

export const ROLE_NAMES = ["", "source", "target", "both"] as const;

export interface Member {
  vertex: number;
  /** As given in the input. */
  name: string;
  /** Only if it has one. */
  displayName?: string;
  type: string;
  membership: number;
  role?: (typeof ROLE_NAMES)[number];
}

/** One cluster's members by name, the leading ones first. */
export function membersOf(hypergraph: Hypergraph, { members }: { members: Members }, cluster: number): Member[] {
  const { start, membership, role } = members;
  if (!(Number.isInteger(cluster) && cluster >= 0 && cluster < start.length - 1)) {
    throw new InputError(`there is no cluster ${shown(cluster)}; the ${start.length - 1} clusters are numbered from 0`);
  }
  return Array.from(members.vertex.subarray(start[cluster], start[cluster + 1]), (vertex, index) => ({
    vertex,
    name: hypergraph.names[vertex],
    ...(hypergraph.displayNames?.[vertex] && { displayName: hypergraph.displayNames[vertex] }),
    type: hypergraph.types[hypergraph.vertexType[vertex]],
    membership: membership[start[cluster] + index],
    ...(role && { role: ROLE_NAMES[role[start[cluster] + index]] }),
  }));
}

export interface Leaders {
  /** A vertex type; for directed input, `sources` or `targets`. */
  label: string;
  /** How many members of this kind the cluster has. */
  count: number;
  leading: Member[];
}

/** The first `limit` members of each kind. */
export function leadersOf(
  hypergraph: Hypergraph,
  result: { members: Members },
  cluster: number,
  limit: number,
): Leaders[] {
  const members = membersOf(hypergraph, result, cluster);
  const kinds: [string, (member: Member) => boolean][] = result.members.role
    ? [
        ["sources", ({ role }) => role === "source" || role === "both"],
        ["targets", ({ role }) => role === "target" || role === "both"],
      ]
    : hypergraph.types.map((name) => [name, ({ type }) => type === name]);
  return kinds
    .map(([label, belongs]) => ({ label, all: members.filter(belongs) }))
    .filter(({ all }) => all.length > 0)
    .map(({ label, all }) => ({ label, count: all.length, leading: all.slice(0, limit) }));
}
