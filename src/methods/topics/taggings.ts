// A tagging is one user giving one tag to one item. Most tables have one a row. A row that lists several tags, or several
// items, stands for a tagging of each item with each tag, and every later step works on those.

import { LimitError } from "../../core/errors.js";
import { grouped } from "../../core/text.js";
import { inStretches, type Yielder } from "../../core/yielding.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { RoomCheck } from "../../runtime/memory.js";

/** A gigabyte of them. */
const MOST_PINS = 2 ** 28;
/** A tagging itself, and its place in the lists by tag and by topic. */
export const TAGGING_BYTES = 55;

/** A hypergraph of the input's vertices, in which no hyperedge has two items or two tags. */
export interface Taggings extends Hypergraph {
  /** Only if some row has lists: row `r` became the taggings from `rowStart[r]` up to `rowStart[r + 1]`. */
  rowStart?: Uint32Array;
}

export async function taggingsOf(
  hypergraph: Hypergraph,
  roles: Record<"item" | "tag", number>,
  yielder: Yielder,
  checkRoom: RoomCheck,
): Promise<Taggings> {
  const { edgeCount, pinStart, pins, vertexType, weights } = hypergraph;
  const rowStart = new Uint32Array(edgeCount + 1);
  let pinCount = 0;
  await inStretches(edgeCount, yielder, (first, end) => {
    for (let row = first; row < end; row++) {
      let items = 0;
      let tags = 0;
      for (let pin = pinStart[row]; pin < pinStart[row + 1]; pin++) {
        if (vertexType[pins[pin]] === roles.item) items++;
        else if (vertexType[pins[pin]] === roles.tag) tags++;
      }
      const count = Math.max(items, 1) * Math.max(tags, 1);
      rowStart[row + 1] = rowStart[row] + count;
      pinCount += count * (pinStart[row + 1] - pinStart[row] - items - tags + Math.min(items, 1) + Math.min(tags, 1));
    }
  });
  const count = rowStart[edgeCount];
  const hasLists = pinCount !== pins.length || count !== edgeCount;
  if (hasLists) checkSize(pinCount);
  checkRoom(TAGGING_BYTES * count);
  if (!hasLists) return hypergraph;

  const taggings = {
    edgeCount: count,
    pinStart: new Uint32Array(count + 1),
    pins: new Uint32Array(pinCount),
    ...(weights && { weights: new Float64Array(count) }),
  };
  await inStretches(edgeCount, yielder, (first, end) => {
    for (let row = first; row < end; row++) {
      const [items, tags, others]: number[][] = [[], [], []];
      for (const vertex of pins.subarray(pinStart[row], pinStart[row + 1]))
        (vertexType[vertex] === roles.item ? items : vertexType[vertex] === roles.tag ? tags : others).push(vertex);
      for (let tagging = rowStart[row], pair = 0; tagging < rowStart[row + 1]; tagging++, pair++) {
        let pin = taggings.pinStart[tagging];
        if (items.length > 0) taggings.pins[pin++] = items[pair % items.length];
        if (tags.length > 0) taggings.pins[pin++] = tags[Math.floor(pair / Math.max(items.length, 1))];
        for (const vertex of others) taggings.pins[pin++] = vertex;
        taggings.pinStart[tagging + 1] = pin;
      }
      if (weights) taggings.weights?.fill(weights[row], rowStart[row], rowStart[row + 1]);
    }
  });
  return { ...hypergraph, ...taggings, rowStart };
}

function checkSize(pinCount: number): void {
  if (pinCount <= MOST_PINS) return;
  throw new LimitError(
    `pairing each listed item with each listed tag gives ${grouped(pinCount)} pins, and the most is ${grouped(MOST_PINS)}; give each row one item`,
  );
}

/** The vertex of this type in a tagging, or -1. */
export function vertexOfType(
  { pinStart, pins, vertexType }: Hypergraph,
  tagging: number,
  type: number | undefined,
): number {
  for (let pin = pinStart[tagging]; pin < pinStart[tagging + 1]; pin++)
    if (vertexType[pins[pin]] === type) return pins[pin];
  return -1;
}
