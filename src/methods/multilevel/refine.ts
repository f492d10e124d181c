// Step 3: move single nodes between clusters while that lowers the MinMaxCut objective.

import { type Random, shuffled } from "../../core/random.js";
import { inStretches, type Yielder } from "../../core/yielding.js";
import { minMaxTerm } from "../../scores/min-max-cut.js";
import { Links } from "./links.js";
import { type Network, nodeDegreesOf } from "./network.js";

/** A smaller gain is rounding. */
const LEAST_GAIN = 1e-9;
/** Keeps the whole linear. Passes beyond the first few move almost nothing. */
const MOST_PASSES = 100;

/** Changes `labels`, and returns their objective. No cluster is emptied. A pass is linear in the edges and pins. */
export async function refine(
  network: Network,
  labels: Uint32Array,
  clusterCount: number,
  { random, yielder }: { random: Random; yielder: Yielder },
): Promise<number> {
  const mover = new Mover(network, labels, clusterCount);
  for (let pass = 0, movesBefore = -1; ; pass++) {
    // Afresh in each pass, so that rounding does not pile up.
    const objective = mover.recount();
    if (mover.moves === movesBefore || pass === MOST_PASSES) return objective;
    movesBefore = mover.moves;
    const order = shuffled(network.vertexCount, random);
    await inStretches(order.length, yielder, (first, end) => {
      for (let place = first; place < end; place++) mover.improve(order[place]);
    });
  }
}

class Mover {
  moves = 0;
  private readonly links: Links;
  private readonly degrees: Float64Array;
  // By cluster.
  private readonly inner: Float64Array;
  private readonly volume: Float64Array;
  private readonly size: Uint32Array;

  constructor(
    private readonly network: Network,
    private readonly labels: Uint32Array,
    clusterCount: number,
  ) {
    this.links = new Links(network, labels, clusterCount);
    this.degrees = nodeDegreesOf(network);
    this.inner = new Float64Array(clusterCount);
    this.volume = new Float64Array(clusterCount);
    this.size = new Uint32Array(clusterCount);
  }

  /** Returns the objective. */
  recount(): number {
    const { vertexCount, start, neighbours, weights, loops } = this.network;
    const { labels, inner, volume, size } = this;
    for (const totals of [inner, volume, size]) totals.fill(0);
    for (let node = 0; node < vertexCount; node++) {
      const cluster = labels[node];
      let own = loops[node];
      for (let at = start[node]; at < start[node + 1]; at++) if (labels[neighbours[at]] === cluster) own += weights[at];
      inner[cluster] += own;
      volume[cluster] += this.degrees[node];
      size[cluster]++;
    }
    this.links.addWideInner(inner);
    return inner.reduce((sum, weight, cluster) => sum + minMaxTerm(weight, volume[cluster]), 0);
  }

  improve(node: number): void {
    const { links } = this;
    const from = this.labels[node];
    if (this.size[from] === 1 || !links.isOnBorder(node)) return;
    links.gather(node);
    let to = from;
    let least = -this.costOf(node, from, -1);
    for (const cluster of links.clusters) {
      const cost = cluster === from ? Infinity : this.costOf(node, cluster, 1);
      if (!(cost < least - LEAST_GAIN)) continue;
      to = cluster;
      least = cost;
    }
    if (to === from) return;
    this.change(node, from, -1);
    this.change(node, to, 1);
    links.move(node, to);
    this.moves++;
  }

  /** Of joining a cluster, or with sign -1 of leaving it. */
  private costOf(node: number, cluster: number, sign: 1 | -1): number {
    const inner = this.inner[cluster];
    const volume = this.volume[cluster];
    return (
      minMaxTerm(inner + sign * this.innerChange(node, cluster), volume + sign * this.degrees[node]) -
      minMaxTerm(inner, volume)
    );
  }

  private change(node: number, cluster: number, sign: 1 | -1): void {
    this.inner[cluster] += sign * this.innerChange(node, cluster);
    this.volume[cluster] += sign * this.degrees[node];
    this.size[cluster] += sign;
  }

  private innerChange(node: number, cluster: number): number {
    return 2 * this.links.weight[cluster] + this.network.loops[node];
  }
}
