// The gains of moves under the hypergraph objective, at a constant cost for each link however large its hyperedge.

import { SAMPLE } from "../../compute/move-kernels.js";
import type { Scratch } from "./sums.js";
import type { Level } from "./level.js";
import type { Gains } from "./moves.js";
import type { Problem } from "./problem.js";
import { type Taxes, taxesOf } from "./taxes.js";

// Only a part near a majority matters. So a hyperedge's record counts two parts exactly, and has a bound on the count
// of any other. Its pins are read again only when that bound would let a further part earn. The record also holds the
// size and, in its last two words, the weight, so that a link costs one miss of the cache.
const FIRST = 0;
const FIRST_COUNT = 1;
const SECOND = 2;
const SECOND_COUNT = 3;
const BOUND = 4;
const SIZE = 5;
const RECORD = 8;

export class HypergraphGains implements Gains {
  private readonly taxes: Taxes;
  private readonly records: Int32Array;
  private readonly weights: Float64Array;
  /** By part: its vertices in the hyperedge at hand. */
  private readonly held: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly level: Level,
    private readonly labels: Uint32Array,
  ) {
    this.taxes = taxesOf(problem, level, labels);
    this.held = new Int32Array(level.nodeCount);
    this.records = new Int32Array(RECORD * level.edgeCount);
    this.weights = new Float64Array(this.records.buffer);
    this.recordAll();
  }

  gather(node: number, into: Scratch): void {
    const { linkStart, linkEdges, linkCounts } = this.level;
    const { rewards, rewardRow, exponent } = this.problem;
    const strict = exponent === Infinity;
    const { records, weights } = this;
    const own = this.labels[node];
    for (let link = linkStart[node], end = linkStart[node + 1]; link < end; link++) {
      const at = RECORD * linkEdges[link];
      const count = linkCounts[link];
      const size = records[at + SIZE];
      const needed = (strict ? size : (size >> 1) + 1) - count;
      if (records[at + BOUND] >= needed && records[at + BOUND] > 0) {
        this.gatherByPins(linkEdges[link], own, count, into);
        continue;
      }
      const row = rewardRow[size];
      for (let slot = at; slot <= at + SECOND; slot += 2) {
        const part = records[slot];
        const others = records[slot + 1] - (part === own ? count : 0);
        if (others < needed) continue;
        const share = rewards[row + others + count] - rewards[row + others] - rewards[row + count];
        const earned = share * weights[(at >>> 1) + 3];
        if (earned > 0) into.add(part, earned);
      }
    }
  }

  tax(node: number, part: number): number {
    return this.taxes.joining(node, part, part === this.labels[node]);
  }

  move(node: number, from: number, to: number): void {
    const { linkStart, linkEdges, linkCounts } = this.level;
    const { records } = this;
    this.taxes.move(node, from, to);
    for (let link = linkStart[node], end = linkStart[node + 1]; link < end; link++) {
      const at = RECORD * linkEdges[link];
      const count = linkCounts[link];
      if (records[at + FIRST] === from) records[at + FIRST_COUNT] -= count;
      else if (records[at + SECOND] === from) records[at + SECOND_COUNT] -= count;
      if (records[at + FIRST] === to) records[at + FIRST_COUNT] += count;
      else if (records[at + SECOND] === to) records[at + SECOND_COUNT] += count;
      else records[at + BOUND] += count;
    }
  }

  wake(node: number, awake: Uint8Array): void {
    const { linkStart, linkEdges, pinStart, pins } = this.level;
    const { labels } = this;
    const part = labels[node];
    for (let link = linkStart[node], last = linkStart[node + 1]; link < last; link++) {
      const first = pinStart[linkEdges[link]];
      const end = pinStart[linkEdges[link] + 1];
      const stride = ((end - first + SAMPLE - 1) / SAMPLE) | 0;
      for (let pin = stride > 1 ? first + (node % stride) : first; pin < end; pin += stride) {
        if (labels[pins[pin]] !== part) awake[pins[pin]] = 1;
      }
    }
  }

  private recordAll(): void {
    const { edgeCount, sizes, weights } = this.level;
    for (let edge = 0; edge < edgeCount; edge++) {
      this.records[RECORD * edge + SIZE] = sizes[edge];
      this.weights[(RECORD / 2) * edge + 3] = weights[edge];
      this.count(edge);
      this.record(edge);
    }
  }

  private gatherByPins(edge: number, own: number, count: number, into: Scratch): void {
    const { pinStart, pins, sizes, weights } = this.level;
    const { rewards, rewardRow } = this.problem;
    const { labels, held } = this;
    const row = rewardRow[sizes[edge]];
    this.count(edge);
    for (let pin = pinStart[edge], end = pinStart[edge + 1]; pin < end; pin++) {
      const part = labels[pins[pin]];
      if (held[part] < 0) continue;
      const others = part === own ? held[part] - count : held[part];
      const earned = weights[edge] * (rewards[row + others + count] - rewards[row + others] - rewards[row + count]);
      if (earned > 0) into.add(part, earned);
      // The sign marks a part as done.
      held[part] = -held[part];
    }
    this.record(edge);
  }

  private count(edge: number): void {
    const { pinStart, pins, counts } = this.level;
    const { labels, held } = this;
    for (let pin = pinStart[edge], end = pinStart[edge + 1]; pin < end; pin++) held[labels[pins[pin]]] += counts[pin];
  }

  /** From `held`, which it clears. */
  private record(edge: number): void {
    const { pinStart, pins } = this.level;
    const { labels, held, records } = this;
    const at = RECORD * edge;
    records[at + FIRST] = records[at + SECOND] = -1;
    records[at + FIRST_COUNT] = records[at + SECOND_COUNT] = records[at + BOUND] = 0;
    for (let pin = pinStart[edge], end = pinStart[edge + 1]; pin < end; pin++) {
      const part = labels[pins[pin]];
      const count = Math.abs(held[part]);
      if (count === 0) continue;
      held[part] = 0;
      // It takes the place of the lesser of the two, if it holds more.
      const slot = at + (records[at + FIRST_COUNT] <= records[at + SECOND_COUNT] ? FIRST : SECOND);
      records[at + BOUND] = Math.max(records[at + BOUND], Math.min(count, records[slot + 1]));
      if (count <= records[slot + 1]) continue;
      records[slot] = part;
      records[slot + 1] = count;
    }
  }
}
