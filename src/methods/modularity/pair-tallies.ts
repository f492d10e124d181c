// The gains of moves under the 2-section's modularity, without sampling. Each hyperedge keeps a tally of its parts, so
// once the parts are large a link costs little however long its hyperedge is.

import { SAMPLE } from "../../compute/move-kernels.js";
import { type Level, sumByLabel } from "./level.js";
import type { Gains } from "./moves.js";
import type { Problem } from "./problem.js";
import type { Scratch } from "./sums.js";

/** Only this many of a hyperedge's parts are read, the largest. Each of the others holds less than 1/64 of it. */
export const LEADING = 64;

/** A tally of more parts is too long to search and to keep in order. It gets an index, and only its leaders are ordered. */
const CROWDED = 2048;

// A tally: the weight of a pair in two words, the number of parts, whether it is crowded, and each part with its count.
const LENGTH = 2;
const IS_CROWDED = 3;
const HEAD = 4;

export class TallyGains implements Gains {
  private readonly volumes: Float64Array;
  private readonly rate: number;
  private readonly words: Uint32Array;
  private readonly weights: Float64Array;
  /** By the place of a crowded tally: the slot of each part behind its leaders. */
  private readonly indexes = new Map<number, Map<number, number>>();

  /** `places` gives, by link, where its hyperedge's tally begins. Tallies are as long as the records of `PairGains`. */
  constructor(
    { volume }: Problem,
    private readonly level: Level,
    private readonly labels: Uint32Array,
    resolution: number,
    private readonly places: Uint32Array,
  ) {
    this.volumes = sumByLabel(level.volumes, labels, level.nodeCount);
    this.rate = resolution / volume;
    this.words = new Uint32Array(HEAD * level.edgeCount + 2 * level.pins.length);
    this.weights = new Float64Array(this.words.buffer);
    this.tallyAll(new Uint32Array(level.nodeCount));
  }

  /** `partsRead` gives the parts that are read of a hyperedge, from the number that it spans. */
  gather(node: number, into: Scratch, partsRead?: (parts: number) => number): void {
    const { linkStart, linkCounts } = this.level;
    const { words, weights, places } = this;
    const own = this.labels[node];
    for (let link = linkStart[node], last = linkStart[node + 1]; link < last; link++) {
      const at = places[link];
      const count = linkCounts[link];
      const each = weights[at >>> 1] * count;
      const read = partsRead ? partsRead(words[at + LENGTH]) : Math.min(words[at + LENGTH], LEADING);
      for (let slot = at + HEAD, end = slot + 2 * read; slot < end; slot += 2) {
        const others = words[slot] === own ? words[slot + 1] - count : words[slot + 1];
        if (others > 0) into.add(words[slot], each * others);
      }
    }
  }

  tax(node: number, part: number): number {
    const own = this.level.volumes[node];
    return this.rate * own * (this.volumes[part] - (part === this.labels[node] ? own : 0));
  }

  move(node: number, from: number, to: number): void {
    const { linkStart, linkCounts, volumes } = this.level;
    this.volumes[from] -= volumes[node];
    this.volumes[to] += volumes[node];
    for (let link = linkStart[node], last = linkStart[node + 1]; link < last; link++) {
      const at = this.places[link];
      const index = this.words[at + IS_CROWDED] === 1 ? (this.indexes.get(at) ?? this.indexTally(at)) : undefined;
      if (index) {
        this.takeIndexed(at, index, from, linkCounts[link]);
        this.giveIndexed(at, index, to, linkCounts[link]);
      } else {
        this.take(at, from, linkCounts[link]);
        this.give(at, to, linkCounts[link]);
      }
    }
  }

  wake(node: number, awake: Uint8Array): void {
    const { linkStart, linkEdges, pinStart, pins } = this.level;
    const { labels, words, places } = this;
    const part = labels[node];
    for (let link = linkStart[node], last = linkStart[node + 1]; link < last; link++) {
      if (words[places[link] + LENGTH] === 1) continue;
      const first = pinStart[linkEdges[link]];
      const end = pinStart[linkEdges[link] + 1];
      const stride = ((end - first + SAMPLE - 1) / SAMPLE) | 0;
      for (let pin = stride > 1 ? first + (node % stride) : first; pin < end; pin += stride) {
        if (labels[pins[pin]] !== part) awake[pins[pin]] = 1;
      }
    }
  }

  /** A part that is left with nothing is dropped, and the others keep their order. */
  private take(at: number, part: number, count: number): void {
    const { words } = this;
    let slot = at + HEAD;
    while (words[slot] !== part) slot += 2;
    if ((words[slot + 1] -= count) > 0) return;
    for (const end = at + HEAD + 2 * --words[at + LENGTH]; slot < end; slot++) words[slot] = words[slot + 2];
  }

  /** The part passes those before it that hold less. */
  private give(at: number, part: number, count: number): void {
    const { words } = this;
    const end = at + HEAD + 2 * words[at + LENGTH];
    let slot = at + HEAD;
    while (slot < end && words[slot] !== part) slot += 2;
    if (slot === end) words[at + LENGTH]++;
    const held = slot === end ? count : words[slot + 1] + count;
    for (; slot > at + HEAD && words[slot - 1] < held; slot -= 2) {
      words[slot] = words[slot - 2];
      words[slot + 1] = words[slot - 1];
    }
    words[slot] = part;
    words[slot + 1] = held;
  }

  /** The last part fills the slot of one that is left with nothing. */
  private takeIndexed(at: number, index: Map<number, number>, part: number, count: number): void {
    const { words } = this;
    const slot = this.slotOf(at, index, part);
    if ((words[slot + 1] -= count) > 0) return;
    this.swap(at, index, slot, at + HEAD + 2 * --words[at + LENGTH]);
    index.delete(part);
  }

  private giveIndexed(at: number, index: Map<number, number>, part: number, count: number): void {
    const { words } = this;
    let slot = this.slotOf(at, index, part);
    if (slot < 0) {
      slot = at + HEAD + 2 * words[at + LENGTH]++;
      words.set([part, 0], slot);
      this.swap(at, index, slot, slot);
    }
    const held = (words[slot + 1] += count);
    for (let ahead = Math.min(slot, at + HEAD + 2 * LEADING) - 2; ahead >= at + HEAD; ahead -= 2) {
      if (words[ahead + 1] >= held) break;
      this.swap(at, index, slot, ahead);
      slot = ahead;
    }
  }

  /** -1 if the part has none. */
  private slotOf(at: number, index: Map<number, number>, part: number): number {
    const { words } = this;
    for (let slot = at + HEAD, end = slot + 2 * Math.min(words[at + LENGTH], LEADING); slot < end; slot += 2)
      if (words[slot] === part) return slot;
    return index.get(part) ?? -1;
  }

  private swap(at: number, index: Map<number, number>, one: number, other: number): void {
    const { words } = this;
    const [part, held] = [words[one], words[one + 1]];
    words.copyWithin(one, other, other + 2);
    words[other] = part;
    words[other + 1] = held;
    for (const slot of [one, other]) {
      if (slot < at + HEAD + 2 * LEADING) index.delete(words[slot]);
      else index.set(words[slot], slot);
    }
  }

  private indexTally(at: number): Map<number, number> {
    const end = at + HEAD + 2 * this.words[at + LENGTH];
    const index = new Map<number, number>();
    for (let slot = at + HEAD + 2 * LEADING; slot < end; slot += 2) index.set(this.words[slot], slot);
    this.indexes.set(at, index);
    return index;
  }

  private tallyAll(held: Uint32Array): void {
    const { edgeCount, pinStart, pins, counts, sizes, weights } = this.level;
    const { words, labels } = this;
    for (let edge = 0; edge < edgeCount; edge++) {
      const at = HEAD * edge + 2 * pinStart[edge];
      let end = at + HEAD;
      for (let pin = pinStart[edge], last = pinStart[edge + 1]; pin < last; pin++) {
        const part = labels[pins[pin]];
        if (held[part] === 0) {
          words[end] = part;
          end += 2;
        }
        held[part] += counts[pin];
      }
      this.weights[at >>> 1] = weights[edge] / (sizes[edge] - 1);
      words[at + LENGTH] = (end - at - HEAD) >>> 1;
      if (words[at + LENGTH] > LEADING) this.sortParts(at + HEAD, end, held);
      words[at + IS_CROWDED] = Number(words[at + LENGTH] > CROWDED);
      for (let slot = at + HEAD; slot < end; slot += 2) {
        words[slot + 1] = held[words[slot]];
        held[words[slot]] = 0;
      }
    }
  }

  private sortParts(first: number, end: number, held: Uint32Array): void {
    const parts = this.words.subarray(first, end).filter((_, at) => at % 2 === 0);
    parts.sort((a, b) => held[b] - held[a]).forEach((part, place) => (this.words[first + 2 * place] = part));
  }
}
