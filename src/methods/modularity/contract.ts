// Aggregation: makes a node of each group.

import { groupByKey } from "../../hypergraph/groups.js";
import { scrambled } from "../../scrambled.js";
import { type ClassVolumes, type Edges, type Grouping, type Level, levelOf } from "./level.js";

export function contract(level: Level, groups: Grouping): Level {
  const edges = contractEdges(level, groups, 2);
  const volumes = new Float64Array(groups.count);
  for (let node = 0; node < level.nodeCount; node++) volumes[groups.labels[node]] += level.volumes[node];
  return levelOf(edges, volumes, level.byClass && sumByClass(level.byClass, groups));
}

/**
 * Hyperedges that become equal are merged into the first of them. Those without weight, or with fewer than `leastPins`
 * pins, are dropped: no move changes what a hyperedge within one node earns.
 */
export function contractEdges(edges: Edges, { labels, count }: Grouping, leastPins: number): Required<Edges> {
  const { edgeCount, pinStart, pins, counts, sizes, weights } = edges;
  const newStart = new Uint32Array(edgeCount + 1);
  const newPins = new Uint32Array(pins.length);
  const newCounts = new Uint32Array(pins.length);
  const newSizes = new Uint32Array(edgeCount);
  const newWeights = new Float64Array(edgeCount);
  const mask = 2 ** Math.ceil(Math.log2(1.5 * edgeCount + 2)) - 1;
  /** Pairs of a hash and one more than a new hyperedge. */
  const table = new Int32Array(2 * (mask + 1));
  /** By group: its vertices in the hyperedge at hand. */
  const held = new Uint32Array(count);
  let made = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const first = newStart[made];
    const size = sizes ? sizes[edge] : pinStart[edge + 1] - pinStart[edge];
    const weight = weights ? weights[edge] : 1;
    let end = first;
    let hash = 0;
    for (let pin = pinStart[edge], last = pinStart[edge + 1]; pin < last; pin++) {
      const group = labels[pins[pin]];
      const vertices = counts ? counts[pin] : 1;
      if (held[group] === 0) newPins[end++] = group;
      held[group] += vertices;
      hash = (hash + Math.imul(scrambled(group), vertices)) | 0;
    }
    let twin = -1;
    const kept = end - first >= leastPins && weight > 0;
    for (let slot = scrambled(hash) & mask; kept; slot = (slot + 1) & mask) {
      const other = table[2 * slot + 1] - 1;
      if (other < 0) {
        table[2 * slot] = hash;
        table[2 * slot + 1] = made + 1;
        break;
      }
      if (table[2 * slot] !== hash || newSizes[other] !== size) continue;
      let pin = newStart[other];
      while (pin < newStart[other + 1] && held[newPins[pin]] === newCounts[pin]) pin++;
      if (pin < newStart[other + 1]) continue;
      twin = other;
      break;
    }
    for (let pin = first; pin < end; pin++) {
      newCounts[pin] = held[newPins[pin]];
      held[newPins[pin]] = 0;
    }
    if (twin >= 0) {
      newWeights[twin] += weight;
    } else if (kept) {
      newSizes[made] = size;
      newWeights[made] = weight;
      newStart[++made] = end;
    }
  }
  // Pages that were never written cost nothing, so the arrays need no trimming.
  return {
    nodeCount: count,
    edgeCount: made,
    pinStart: newStart.subarray(0, made + 1),
    pins: newPins.subarray(0, newStart[made]),
    counts: newCounts.subarray(0, newStart[made]),
    sizes: newSizes.subarray(0, made),
    weights: newWeights.subarray(0, made),
  };
}

/** The volumes of groups, each class listed once. */
export function sumByClass({ start, classes, volumes }: ClassVolumes, { labels, count }: Grouping): ClassVolumes {
  const members = groupByKey(labels, count);
  const sums = {
    start: new Uint32Array(count + 1),
    classes: new Uint32Array(classes.length),
    volumes: new Float64Array(classes.length),
  };
  /** By class: one more than the place of its latest entry. */
  const latest = new Uint32Array(classes.reduce((most, each) => Math.max(most, each + 1), 0));
  let entries = 0;
  for (let group = 0; group < count; group++) {
    for (let member = members.start[group]; member < members.start[group + 1]; member++) {
      const node = members.items[member];
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (latest[classes[at]] <= sums.start[group]) {
          sums.classes[entries] = classes[at];
          latest[classes[at]] = ++entries;
        }
        sums.volumes[latest[classes[at]] - 1] += volumes[at];
      }
    }
    sums.start[group + 1] = entries;
  }
  return { start: sums.start, classes: sums.classes.slice(0, entries), volumes: sums.volumes.slice(0, entries) };
}
