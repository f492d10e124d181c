// Splits parts into their connected pieces.

import { indices } from "../../hypergraph/groups.js";
import { find, unite } from "../../hypergraph/union-find.js";
import { compacted, type Grouping } from "./level.js";
import type { Problem } from "./problem.js";

/**
 * Vertices stay together if a chain of hyperedges that earn for their part joins them. Nothing earned is lost by that,
 * and pieces never pay more tax than the whole, so modularity does not fall.
 */
export function connectedParts({ base, rewards, rewardRow }: Problem, labels: Uint32Array): Grouping {
  const { nodeCount, edgeCount, pinStart, pins } = base;
  const parent = indices(nodeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    const [first, end] = [pinStart[edge], pinStart[edge + 1]];
    // Boyer and Moore's vote finds the majority, if there is one.
    let leader = first;
    for (let pin = first, lead = 0; pin < end; pin++) {
      if (lead === 0) leader = pin;
      lead += labels[pins[pin]] === labels[pins[leader]] ? 1 : -1;
    }
    const part = labels[pins[leader]];
    let count = 0;
    for (let pin = first; pin < end; pin++) if (labels[pins[pin]] === part) count++;
    if (rewards[rewardRow[end - first] + count] === 0) continue;
    let root = find(parent, pins[leader]);
    for (let pin = first; pin < end; pin++) if (labels[pins[pin]] === part) root = unite(parent, root, pins[pin]);
  }
  for (let node = 0; node < nodeCount; node++) parent[node] = find(parent, node);
  return compacted(parent);
}
