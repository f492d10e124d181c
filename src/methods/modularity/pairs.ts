// The gains of moves under the modularity of the 2-section, which is never built. Among singletons no move earns
// anything from a large hyperedge, so these gains start the search, and they form the groups of the refinement.

import { SAMPLE } from "../../compute/move-kernels.js";
import type { Scratch } from "./sums.js";
import { type Level, sumByLabel } from "./level.js";
import type { Gains } from "./moves.js";
import type { Problem } from "./problem.js";

export class PairGains implements Gains {
  private readonly volumes: Float64Array;
  private readonly rate: number;

  constructor(
    { volume }: Problem,
    private readonly level: Level,
    private readonly labels: Uint32Array,
    resolution: number,
  ) {
    this.volumes = sumByLabel(level.volumes, labels, level.nodeCount);
    this.rate = resolution / volume;
  }

  gather(node: number, into: Scratch): void {
    const { linkStart, linkEdges, linkCounts, pinStart, pins, counts, sizes, weights } = this.level;
    const { labels } = this;
    for (let link = linkStart[node], last = linkStart[node + 1]; link < last; link++) {
      const edge = linkEdges[link];
      const end = pinStart[edge + 1];
      let first = pinStart[edge];
      let each = (weights[edge] * linkCounts[link]) / (sizes[edge] - 1);
      let stride = 1;
      if (end - first > SAMPLE) {
        // An even sample of the pins stands for all.
        stride = ((end - first + SAMPLE - 1) / SAMPLE) | 0;
        first += node % stride;
        let sampled = 0;
        for (let pin = first; pin < end; pin += stride) if (pins[pin] !== node) sampled += counts[pin];
        each *= (sizes[edge] - linkCounts[link]) / sampled;
      }
      for (let pin = first; pin < end; pin += stride) {
        if (pins[pin] !== node) into.add(labels[pins[pin]], each * counts[pin]);
      }
    }
  }

  tax(node: number, part: number): number {
    const own = this.level.volumes[node];
    return this.rate * own * (this.volumes[part] - (part === this.labels[node] ? own : 0));
  }

  move(node: number, from: number, to: number): void {
    this.volumes[from] -= this.level.volumes[node];
    this.volumes[to] += this.level.volumes[node];
  }
}
