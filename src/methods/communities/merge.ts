// Merges communities, two at a time, on the graph of their ties.

import type { Yielder } from "../../core/yielding.js";
import { indices } from "../../hypergraph/groups.js";
import { find } from "../../hypergraph/union-find.js";
import { Heap } from "../modularity/heap.js";
import { compacted, countKeys, type Grouping, sumByLabel } from "../modularity/level.js";
import { partGraph, SCATTERED, tiesGiven } from "../modularity/part-graph.js";
import type { Problem } from "../modularity/problem.js";

/** A community with less than this share of the mean volume is an outlier, and is not among the k that are sought. */
const OUTLIER = 0.1;
/** A community with less than this share of the vertices of a typical one may be a splinter. */
const SPLINTER = 0.01;
/** The ties that `mergeDown` reads before it turns to batches. Looking at a community at all counts as `LOOK` ties. */
const [MOST_READ, LOOK] = [2 ** 23, 32];
/** At both its ends, and in the lists that it is built from. */
const TIE_BYTES = 330;
/** A batch makes this share of the merges that are left. */
const BATCH = 1 / 8;

/**
 * What a graph of communities takes if nothing divides the input into a few, as in a star or one huge hyperedge. Each
 * vertex whose only hyperedge ties it to the largest part is then a community, with its ties in a Map.
 */
export function mergingBytes({ base }: Problem): number {
  const { nodeCount, linkStart, linkEdges, pinStart } = base;
  const degreeOf = (node: number) => linkStart[node + 1] - linkStart[node];
  let [hub, widest] = [0, 0];
  for (let node = 0; node < nodeCount; node++) hub = Math.max(hub, degreeOf(node));
  for (let node = 0; node < nodeCount; node++) {
    const edge = linkEdges[linkStart[node]];
    if (degreeOf(node) === 1) widest = Math.max(widest, pinStart[edge + 1] - pinStart[edge]);
  }
  const ties = Math.max(...[widest, Math.min(widest, SCATTERED)].map((parts) => parts * tiesGiven(parts)));
  // Many small components are communities too.
  return Math.min(500 * nodeCount, 8e6) + 1000 * Math.min(hub, nodeCount) + TIE_BYTES * ties;
}

export class CommunityGraph {
  readonly volumes: Float64Array;
  readonly sizes: Uint32Array;
  /** By community: the weight to each neighbour. */
  private readonly ties: Map<number, number>[];
  private readonly parent: Uint32Array;

  constructor(
    problem: Problem,
    private readonly parts: Grouping,
  ) {
    const { labels, count } = parts;
    this.volumes = sumByLabel(problem.base.volumes, labels, count);
    this.sizes = countKeys(labels, new Uint32Array(count));
    this.parent = indices(count);
    this.ties = Array.from({ length: count }, () => new Map<number, number>());
    const { pins, weights } = partGraph(problem, parts);
    weights.forEach((weight, edge) => {
      this.tie(pins[2 * edge], pins[2 * edge + 1], weight);
    });
  }

  /** The neighbour with the highest `linkage`, and that value. Without a neighbour it is minus infinity. */
  closest(part: number, linkage: (weight: number, other: number) => number): { other: number; value: number } {
    let best = { other: part, value: -Infinity };
    for (const [other, weight] of this.ties[part]) {
      const value = linkage(weight, other);
      if (value > best.value) best = { other, value };
    }
    return best;
  }

  tieCount(part: number): number {
    return this.ties[part].size;
  }

  /** Returns the one that stands for both, and the one that is gone. */
  merge(one: number, other: number): [kept: number, gone: number] {
    const { ties, volumes, sizes } = this;
    const [kept, gone] = ties[one].size >= ties[other].size ? [one, other] : [other, one];
    for (const [neighbour, weight] of ties[gone]) {
      ties[neighbour].delete(gone);
      if (neighbour !== kept) this.tie(kept, neighbour, weight);
    }
    ties[gone].clear();
    volumes[kept] += volumes[gone];
    sizes[kept] += sizes[gone];
    volumes[gone] = sizes[gone] = 0;
    this.parent[gone] = kept;
    return [kept, gone];
  }

  /** The community that this one has become part of. */
  rootOf(part: number): number {
    return find(this.parent, part);
  }

  grouping(): Grouping {
    return compacted(this.parts.labels.map((part) => this.rootOf(part)));
  }

  private tie(one: number, other: number, weight: number): void {
    const sum = (this.ties[one].get(other) ?? 0) + weight;
    this.ties[one].set(other, sum);
    this.ties[other].set(one, sum);
  }
}

/** From the smallest up, each community below `minSize` joins the neighbour to which it has the most weight. */
export async function foldSmall(graph: CommunityGraph, minSize: number, yielder: Yielder): Promise<void> {
  const { sizes } = graph;
  const smallest = new Heap(sizes.length, -Infinity);
  sizes.forEach((size, part) => {
    smallest.set(part, -size);
  });
  while (-smallest.keys[smallest.top] < minSize) {
    const part = smallest.top;
    const { other } = graph.closest(part, (weight) => weight);
    smallest.set(part, -Infinity);
    if (other === part) continue;
    const [kept, gone] = graph.merge(part, other);
    smallest.set(gone, -Infinity);
    smallest.set(kept, -sizes[kept]);
    await yielder.yieldIfDue();
  }
}

/**
 * A high resolution makes large communities shed a few loosely tied vertices. Such a splinter joins a neighbour if that
 * gains at resolution 1, which a small group that really stands apart does not.
 */
export async function foldSplinters(graph: CommunityGraph, volume: number, yielder: Yielder): Promise<void> {
  const { sizes, volumes } = graph;
  const rising = indices(sizes.length).sort((a, b) => sizes[a] - sizes[b]);
  let left = sizes.reduce((sum, size) => sum + size, 0) / 2;
  const typical = sizes[rising.find((part) => (left -= sizes[part]) <= 0) ?? 0];
  for (const part of rising) {
    if (sizes[part] >= SPLINTER * typical) continue;
    const { other, value } = graph.closest(part, (weight, to) => weight - (volumes[part] * volumes[to]) / volume);
    if (value > 0) graph.merge(part, other);
    await yielder.yieldIfDue();
  }
}

/**
 * Merges `parts` down to `k` by average linkage: the weight between two, over the product of their volumes. Left alone,
 * that would end in one giant and k - 1 outliers. So once only k are no outliers, only outliers are merged.
 *
 * Each merge into a hub lowers the linkage of all its neighbours, which would take quadratic time. So after much work,
 * the closest pairs are merged in batches.
 */
export async function mergeDown(graph: CommunityGraph, parts: number[], k: number, yielder: Yielder): Promise<void> {
  const { volumes, sizes } = graph;
  const least = (OUTLIER * parts.reduce((sum, part) => sum + volumes[part], 0)) / k;
  const isMajor = (part: number) => sizes[part] > 0 && volumes[part] >= least;
  let read = 0;
  const closest = (part: number) => {
    read += LOOK + graph.tieCount(part);
    return graph.closest(part, (weight, other) => weight / volumes[other] / volumes[part]);
  };
  // A merge raises no other community's best linkage, so a key is a bound until it is renewed.
  const [all, outliers, smallest] = [0, 1, 2].map(() => new Heap(volumes.length, -Infinity));
  const renew = (part: number) => {
    const { value } = closest(part);
    all.set(part, value);
    outliers.set(part, isMajor(part) ? -Infinity : value);
    smallest.set(part, sizes[part] > 0 ? -volumes[part] : -Infinity);
  };
  function nextPair(heap: Heap): [number, number] {
    while (heap.keys[heap.top] > -Infinity) {
      const part = heap.top;
      const { other, value } = closest(part);
      if (value >= heap.keys[part]) return [part, other];
      renew(part);
    }
    // Nothing ties those that are left.
    const part = smallest.top;
    smallest.set(part, -Infinity);
    return [part, smallest.top];
  }

  let [left, majors] = [parts.length, parts.filter(isMajor).length];
  const merge = (pair: [number, number]) => {
    majors -= pair.filter(isMajor).length;
    graph.merge(...pair);
    majors += pair.filter(isMajor).length;
    left--;
  };
  const mayMerge = (part: number) => sizes[part] > 0 && (majors > k || !isMajor(part));
  /** Returns whether it found any pair. */
  async function mergeBatch(): Promise<boolean> {
    const [before, goal] = [left, left - Math.ceil(BATCH * (left - k))];
    const offers = parts.filter(mayMerge).map((part) => ({ part, ...closest(part) }));
    for (const { part, other } of offers.filter(({ value }) => value > -Infinity).sort((a, b) => b.value - a.value)) {
      const pair: [number, number] = [graph.rootOf(part), graph.rootOf(other)];
      if (pair[0] !== pair[1] && pair.some(mayMerge)) merge(pair);
      if (left === goal) break;
      await yielder.yieldIfDue();
    }
    return left < before;
  }

  parts.forEach(renew);
  for (read = 0; left > k;) {
    await yielder.yieldIfDue();
    if (read > MOST_READ) {
      while (left > k && (await mergeBatch()));
      parts.forEach(renew);
      read = 0;
      continue;
    }
    const pair = nextPair(majors > k ? all : outliers);
    merge(pair);
    for (const part of sizes[pair[0]] > 0 ? pair : pair.toReversed()) renew(part);
  }
}
