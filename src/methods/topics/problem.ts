// What is factorised: the matrix of items by tags, scaled so that popular items and tags do not take all the topics.

import type { Backend } from "../../compute/backend.js";
import { batchesOf, SLOTS, type UnitRows } from "../../compute/topic-kernels.js";
import type { Workload } from "../../runtime/memory.js";
import { once } from "../../runtime/task.js";
import { marginsOf, rowCount, type Rows } from "./rows.js";
import type { TagMatrix } from "./tag-matrix.js";

/** An entry is divided by these powers of its item's sum and its tag's sum, each plus the mean of such sums. */
const ITEM_DAMPING = 0.5;
const TAG_DAMPING = 0.4;

/** The start takes this many times `k` topics, so that the weakest and the near-duplicates can be dropped. */
export const SURPLUS = 1.3;

/** Plain data, which is also what a worker is sent. */
export interface Problem extends TagMatrix {
  k: number;
  /** Otherwise `k` is only the most. */
  isKGiven: boolean;
  seed: number;
  /** Only in an update. */
  earlier?: EarlierTopics;
}

/** The topics of an earlier result, which become the first columns of the factors. */
export interface EarlierTopics {
  topicCount: number;
  /** A row for each tag, and a column for each topic. */
  memberships: Rows;
  /** By tag: 1 if it is new, or mostly on new items. New topics are sought among those, or without this among all. */
  isNovel?: Uint8Array;
}

/** An entry times the scales of its item and its tag is what the topics approximate. Those squares sum to 1. */
export interface Scales {
  ofItems: Float64Array;
  ofTags: Float64Array;
}

export const scalesOf = once(({ byTag, itemCount }: Problem): Scales => {
  const { ofRows, ofColumns, total } = marginsOf(byTag, itemCount);
  const damped = (sums: Float64Array, power: number) => sums.map((sum) => (sum + total / sums.length) ** -power);
  const [ofItems, ofTags] = [damped(ofColumns, ITEM_DAMPING), damped(ofRows, TAG_DAMPING)];
  const norm = Math.sqrt(lengthsOf(byTag, ofTags, ofItems).reduce((sum, length) => sum + length * length, 0));
  return { ofItems, ofTags: ofTags.map((scale) => scale / norm) };
});

/** Of the rows of the scaled matrix. */
export function lengthsOf({ start, index, values }: Rows, ofRows: Float64Array, ofColumns: Float64Array): Float64Array {
  return ofRows.map((scale, row) => {
    let square = 0;
    for (let entry = start[row]; entry < start[row + 1]; entry++)
      square += (values[entry] * ofColumns[index[entry]]) ** 2;
    return scale * Math.sqrt(square);
  });
}

/** Puts the scaled matrix on a backend, with a row for each of `ofRows`. */
export function uploadScaled(
  backend: Backend,
  rows: Rows,
  ofRows: Float64Array,
  ofColumns: Float64Array,
  topicCount: number,
): UnitRows {
  const { start, index } = rows;
  const lengths = lengthsOf(rows, ofRows, ofColumns);
  const values = new Float64Array(index.length);
  lengths.forEach((length, row) => {
    for (let entry = start[row]; entry < start[row + 1]; entry++)
      values[entry] = (rows.values[entry] * ofColumns[index[entry]] * ofRows[row]) / length;
  });
  const { batches, hubs } = batchesOf(start, topicCount);
  return {
    start: backend.ints(start),
    index: backend.ints(index),
    values: backend.reals(values),
    lengths: backend.reals(lengths),
    batches: backend.ints(batches),
    hubs: backend.ints(hubs),
  };
}

/** `besides` is what the run holds on the host beyond the matrix and its fit, in bytes. */
export function workloadOf({ byTag, itemCount, k }: Problem, besides = 0): Workload {
  const [entries, rows, cells] = [byTag.index.length, itemCount + rowCount(byTag), (SURPLUS * k) ** 2];
  return {
    // A step reads each entry twice, and up to eight topics for it.
    pins: 2 * entries,
    longestArray: Math.max(entries, 2 * SLOTS * Math.max(itemCount, rowCount(byTag)), 2 * cells),
    fitsF32: true,
    needs: {
      host: 75 * entries + 250 * rows + 30 * cells + 100 * Math.min(entries, 2 ** 20) + besides,
      cpu: 24 * entries + 140 * rows + 24 * cells,
      gpu: 16 * entries + 140 * rows + 16 * cells,
    },
  };
}
