// What the best clusters have in common, by vertex type.

import { groupOfEach } from "../../hypergraph/groups.js";
import { type Listing, numbersOf, shortened } from "./result-view.js";
import { captionOf } from "./kinds.js";

const BEST = 100;
const MOST_TYPES = 12;

export interface Overlaps {
  clusters: { caption: string; vertices: number }[];
  /** An overlap is the number of vertices that two clusters share, over that of the one that has fewer. */
  byType: { type: string; links: [a: number, b: number, overlap: number][] }[];
}

/** Undefined if no two of them share a vertex. */
export function overlapsOf(listing: Listing): Overlaps | undefined {
  const { members, negligible, vertices } = listing;
  const count = Math.min(BEST, members.start.length - 1);
  const types = vertices.types.slice(0, MOST_TYPES);
  // A cluster's own size is on the diagonal.
  const shared = types.map(() => new Uint32Array(count * count));
  // Each vertex's entries so far are a chain, from its latest back to -1. Lists would take ten times the memory.
  const clusterOf = groupOfEach(members.start.subarray(0, count + 1));
  const [latest, before] = [new Int32Array(vertices.names.length).fill(-1), new Int32Array(clusterOf.length)];
  for (let cluster = 0; cluster < count; cluster++) {
    for (let entry = members.start[cluster]; entry < members.start[cluster + 1]; entry++) {
      const vertex = members.vertex[entry];
      const cells = shared.at(vertices.vertexType[vertex]);
      if (!cells || negligible?.[entry]) continue;
      before[entry] = latest[vertex];
      latest[vertex] = entry;
      for (let other = entry; other >= 0; other = before[other]) cells[clusterOf[other] * count + cluster]++;
    }
  }
  const byType = types.map((type, at) => {
    const both = (a: number, b: number) => shared[at][a * count + b];
    const links: Overlaps["byType"][0]["links"] = [];
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count; b++) {
        // Rounded up, so that it passes a threshold in hundredths just when the exact value does.
        if (both(a, b) > 0) links.push([a, b, Math.ceil((100 * both(a, b)) / Math.min(both(a, a), both(b, b))) / 100]);
      }
    }
    return { type, links };
  });
  if (byType.every(({ links }) => links.length === 0)) return undefined;
  const clusters = numbersOf(listing.columns, "vertices")
    .slice(0, count)
    .map((size, cluster) => ({ caption: shortened(captionOf(listing, cluster, 2), 60), vertices: size }));
  return { clusters, byType };
}
