// The weight from one node to each cluster that it touches.

import type { Network, WideCliques } from "./network.js";

export class Links {
  readonly weight: Float64Array;
  readonly clusters: number[] = [];
  private readonly tallies: Tallies | undefined;

  /** Nodes whose label is not a cluster's are passed over. From now on, labels change only through `move`. */
  constructor(
    private readonly network: Network,
    private readonly labels: Uint32Array,
    clusterCount: number,
  ) {
    this.weight = new Float64Array(clusterCount);
    this.tallies = network.wide && new Tallies(network.wide, labels, clusterCount);
  }

  gather(node: number): void {
    const { start, neighbours, weights } = this.network;
    for (const cluster of this.clusters) this.weight[cluster] = 0;
    this.clusters.length = 0;
    for (let at = start[node]; at < start[node + 1]; at++) this.add(this.labels[neighbours[at]], weights[at]);
    this.tallies?.gather(node, this.labels[node], this);
  }

  add(cluster: number, weight: number): void {
    if (cluster >= this.weight.length) return;
    if (this.weight[cluster] === 0) this.clusters.push(cluster);
    this.weight[cluster] += weight;
  }

  move(node: number, to: number): void {
    if (this.labels[node] < this.weight.length) this.tallies?.change(node, this.labels[node], -1);
    this.tallies?.change(node, to, 1);
    this.labels[node] = to;
  }

  /** Whether it may touch another cluster than its own. */
  isOnBorder(node: number): boolean {
    const { start, neighbours, wide } = this.network;
    const { labels } = this;
    for (let at = start[node]; at < start[node + 1]; at++) if (labels[neighbours[at]] !== labels[node]) return true;
    return wide !== undefined && wide.links.start[node] < wide.links.start[node + 1];
  }

  /** Adds, by cluster, the weight inside it from the wide cliques, with each pair counted twice. */
  addWideInner(inner: Float64Array): void {
    this.tallies?.addInner(inner, this.labels);
  }
}

/** For each wide clique, the clusters that it touches and its vertices in each. They lie where its pins do. */
class Tallies {
  private readonly ends: Uint32Array;
  private readonly clusters: Uint32Array;
  private readonly held: Uint32Array;

  constructor(
    private readonly wide: WideCliques,
    labels: Uint32Array,
    clusterCount: number,
  ) {
    const { pinStart, pins, counts } = wide;
    this.ends = pinStart.slice(0, -1);
    this.clusters = new Uint32Array(pins.length);
    this.held = new Uint32Array(pins.length);
    const slotOf = new Int32Array(clusterCount).fill(-1);
    for (let clique = 0; clique < this.ends.length; clique++) {
      for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++) {
        const cluster = labels[pins[pin]];
        if (cluster >= clusterCount) continue;
        if (slotOf[cluster] < pinStart[clique]) this.clusters[(slotOf[cluster] = this.ends[clique]++)] = cluster;
        this.held[slotOf[cluster]] += counts[pin];
      }
    }
  }

  gather(node: number, own: number, into: Links): void {
    const { pinStart, pairWeights, counts, links, cliqueOf } = this.wide;
    const { ends, clusters, held } = this;
    for (let link = links.start[node]; link < links.start[node + 1]; link++) {
      const count = counts[links.items[link]];
      const clique = cliqueOf[links.items[link]];
      for (let slot = pinStart[clique]; slot < ends[clique]; slot++) {
        const others = clusters[slot] === own ? held[slot] - count : held[slot];
        if (others > 0) into.add(clusters[slot], pairWeights[clique] * count * others);
      }
    }
  }

  change(node: number, cluster: number, sign: 1 | -1): void {
    const { pinStart, counts, links, cliqueOf } = this.wide;
    const { ends, clusters, held } = this;
    for (let link = links.start[node]; link < links.start[node + 1]; link++) {
      const clique = cliqueOf[links.items[link]];
      let slot = pinStart[clique];
      while (slot < ends[clique] && clusters[slot] !== cluster) slot++;
      if (slot === ends[clique]) {
        clusters[ends[clique]++] = cluster;
        held[slot] = 0;
      }
      if ((held[slot] += sign * counts[links.items[link]]) > 0) continue;
      clusters[slot] = clusters[--ends[clique]];
      held[slot] = held[ends[clique]];
    }
  }

  addInner(inner: Float64Array, labels: Uint32Array): void {
    const { pinStart, pins, pairWeights, counts } = this.wide;
    const heldBy = new Uint32Array(inner.length);
    for (let clique = 0; clique < pairWeights.length; clique++) {
      for (let slot = pinStart[clique]; slot < this.ends[clique]; slot++) heldBy[this.clusters[slot]] = this.held[slot];
      for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++)
        inner[labels[pins[pin]]] += pairWeights[clique] * counts[pin] * (heldBy[labels[pins[pin]]] - counts[pin]);
    }
  }
}
