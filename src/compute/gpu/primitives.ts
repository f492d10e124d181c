// The building blocks of the kernels: prefix sums, a stable sort, and moves through an index.

import { constants } from "virtual:shaders";
import type { ArrayType } from "../arrays.js";
import type { GpuArray, GpuInts, GpuReals } from "./buffers.js";
import type { Gpu } from "./gpu.js";

export const { GROUP } = constants["lib/thread"];
export const { TILE } = constants["lib/workgroup"];
const { DIGITS, DIGIT_BITS } = constants["primitives/sort"];

/** Up to this many values, one workgroup does it all, which saves a dispatch. */
const MOST_SCANNED_ALONE = 8 * TILE;
const MOST_SORTED_ALONE = 4 * TILE;
/** Each workgroup of a scan reads the sums of all before it. */
const MOST_SCAN_SPANS = 2048;
const BITS_OF_ONE = 0x3f800000;

/** The threads of a dispatch that has a workgroup for each TILE of so many items. */
export function threadsByTile(items: number): number {
  return GROUP * Math.ceil(items / TILE);
}

/** Divides the items among at most so many workgroups, in whole tiles. */
function spansOf(items: number, mostGroups: number) {
  const span = TILE * Math.max(1, Math.ceil(items / (TILE * mostGroups)));
  return { span, groups: Math.ceil(items / span) };
}

/** An exclusive prefix sum, in place. */
export function scan(gpu: Gpu, values: GpuInts): GpuInts {
  const count = values.length;
  const { span, groups } = spansOf(count, count > MOST_SCANNED_ALONE ? MOST_SCAN_SPANS : 1);
  const spanSums = gpu.allocate("ints", groups);
  const run = gpu.bind("primitives/scan", { values, spanSums }, { count, span, visits: count });
  if (groups > 1) run("reduce", GROUP * groups);
  run("main", GROUP * groups);
  gpu.arena.release(spanSums);
  return values;
}

export interface Pairs {
  keys: GpuInts;
  values: GpuInts;
}

export interface Unsorted {
  /** Positive floats order as their bits do. */
  keys: GpuArray;
  /** Without them, each key's value is its place, divided by `numbering`. */
  values?: GpuInts;
  numbering?: number;
  falling?: boolean;
  /** Whether the given keys are needed afterwards. */
  keepKeys?: boolean;
  /** Whether only the sorted values are wanted. */
  dropKeys?: boolean;
}

/** Sorts by keys below `keyLimit`, stably. The given arrays are used up; the result is in the returned ones. */
export function sort(gpu: Gpu, unsorted: Unsorted, keyLimit: number): Pairs {
  const itemCount = unsorted.keys.length;
  // Each workgroup reads the counts of all. With this many, that is no more than reading the items.
  const { span, groups } = spansOf(itemCount, itemCount > MOST_SORTED_ALONE ? Math.sqrt((2 * itemCount) / DIGITS) : 1);
  const digitCounts = gpu.allocate("ints", groups * DIGITS);
  const fixed = { itemCount, span, flip: unsorted.falling ? 0xffffffff : 0, visits: Math.max(itemCount, DIGITS) };
  for (let shift = 0, from = unsorted; ; shift += DIGIT_BITS) {
    const { keys, values, numbering = 1 } = from;
    const isLast = 2 ** (shift + DIGIT_BITS) >= keyLimit;
    const movesKeys = Number(!(isLast && unsorted.dropKeys));
    const sorted = { keys: gpu.allocate("ints", movesKeys * itemCount), values: gpu.allocate("ints", itemCount) };
    const run = gpu.bind(
      "primitives/sort",
      { keys, values: values ?? keys.unread(), digitCounts, sortedKeys: sorted.keys, sortedValues: sorted.values },
      { ...fixed, shift, movesKeys, numbering: values ? 0 : numbering },
    );
    if (groups > 1) run("count", GROUP * groups);
    run("main", GROUP * groups);
    gpu.arena.release(from.keepKeys ? values : [keys, values]);
    from = sorted;
    if (!isLast) continue;
    gpu.arena.release(digitCounts);
    return sorted;
  }
}

/** The values alone, in the order of their keys. */
export function orderBy(gpu: Gpu, unsorted: Unsorted, keyLimit: number): GpuInts {
  const { keys, values } = sort(gpu, { ...unsorted, dropKeys: true }, keyLimit);
  gpu.arena.release(keys);
  return values;
}

/** The multiples of `step`, from 0. */
export function iota(gpu: Gpu, length: number, step = 1): GpuInts {
  const numbers = gpu.allocate("ints", length);
  gpu.bind("primitives/iota", { numbers })("main", length, { first: 0, step });
  return numbers;
}

export function ones(gpu: Gpu, length: number): GpuReals {
  const numbers = gpu.allocate("reals", length);
  gpu.bind("primitives/iota", { numbers })("main", length, { first: BITS_OF_ONE, step: 0 });
  return numbers;
}

/** `values[order[i]]` for each `i`; without an order, a copy. */
export function gather<Type extends ArrayType>(gpu: Gpu, values: GpuArray<Type>, order?: GpuInts): GpuArray<Type> {
  const index = order ?? iota(gpu, values.length);
  const gathered = gpu.allocate(values.type, index.length);
  gpu.bind("primitives/gather", { values, order: index, gathered })("main", index.length);
  if (!order) gpu.arena.release(index);
  return gathered;
}

/** One array as it is, or a copy of two end to end. */
export function appended(gpu: Gpu, arrays: GpuInts[]): GpuInts {
  if (arrays.length === 1) return arrays[0];
  const [first, second] = arrays;
  const both = gpu.allocate("ints", first.length + second.length);
  gpu.bind("primitives/append", { first, second, both })("main", both.length, { firstLength: first.length });
  return both;
}

/** By item, of `length`: its place in `order`. Any value for those that are not in it. */
export function invert(gpu: Gpu, order: GpuInts, length: number): GpuInts {
  const places = gpu.allocate("ints", length);
  gpu.bind("primitives/invert", { order, places })("main", order.length);
  return places;
}

/** Where the run of each key from 0 to `keyCount` begins among sorted keys. */
export function startsOf(gpu: Gpu, keys: GpuInts, keyCount: number): GpuInts {
  if (keys.length === 0) return gpu.ints(keyCount + 1);
  const starts = gpu.allocate("ints", keyCount + 1);
  gpu.bind("primitives/starts", { keys, starts })("main", keyCount + 1);
  return starts;
}

/** By entry: its row. */
export function rowIds(gpu: Gpu, rowStart: GpuInts, entryCount: number): GpuInts {
  const rows = gpu.allocate("ints", entryCount);
  gpu.bind("primitives/row-ids", { rowStart, rows })("main", entryCount);
  return rows;
}
