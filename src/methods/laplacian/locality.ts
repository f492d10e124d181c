// Orders the rows of sparse matrices so that neighbours lie side by side. A product with a block that is larger than
// the cache mostly waits for memory, and is about twice as fast in such an order.

import type { HostMemory } from "../../compute/arrays.js";
import type { Block, HostSparse } from "../../compute/matrix-kernels.js";
import { groupByKey, indices } from "../../hypergraph/groups.js";
import type { Pacer } from "../../pacer.js";

/** Blocks with fewer rows stay in the cache. */
export const LEAST_ORDERED_ROWS = 2 ** 15;
const ROUNDS = 3;
/** A group of this many entries attracts no further row. */
const FULL_GROUP = 1e6;

/** Rows of one kind, with the matrices that lead from them to the rows of any side. */
export interface Side {
  rows: number;
  links: { matrix: HostSparse; other: number }[];
}

export interface RowOrder {
  rowAt: Uint32Array;
  placeOf: Uint32Array;
}

/** By side, or none if they are too small to gain. Rows join the group that most of their neighbours are in. */
export async function localOrders(sides: Side[], pacer: Pacer): Promise<RowOrder[] | undefined> {
  const count = sides.reduce((sum, { rows }) => sum + rows, 0);
  if (count < LEAST_ORDERED_ROWS) return undefined;
  const all = indices(count);
  let first = 0;
  const groups = sides.map(({ rows }) => all.subarray(first, (first += rows)));
  const [sizes, votes, named] = [0, 1, 2].map(() => new Uint32Array(count));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, { links }] of sides.entries()) {
      const neighbours = links.map(({ matrix: { start, index }, other }) => ({ start, index, groups: groups[other] }));
      regroup(groups[side], neighbours, { sizes, votes, named }, round > 0);
      await pacer.breathe();
    }
  }
  return groups.map((own) => {
    const rowAt = groupByKey(own, count).items;
    const placeOf = new Uint32Array(rowAt.length);
    rowAt.forEach((row, place) => (placeOf[row] = place));
    return { rowAt, placeOf };
  });
}

/** `sizes` has the entries of each group, with these rows' if they are `counted`. The other two are scratch. */
function regroup(
  own: Uint32Array,
  neighbours: Record<"start" | "index" | "groups", Uint32Array>[],
  { sizes, votes, named }: Record<"sizes" | "votes" | "named", Uint32Array>,
  counted: boolean,
): void {
  for (let row = 0; row < own.length; row++) {
    let entries = 0;
    let candidates = 0;
    for (const { start, index, groups } of neighbours) {
      entries += start[row + 1] - start[row];
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const group = groups[index[at]];
        if (votes[group]++ === 0) named[candidates++] = group;
      }
    }
    if (counted) sizes[own[row]] -= entries;
    for (let at = 0, most = 0; at < candidates; at++) {
      const group = named[at];
      const worth = votes[group] > most ? votes[group] - (entries * sizes[group]) / FULL_GROUP : 0;
      votes[group] = 0;
      if (worth <= most) continue;
      most = worth;
      own[row] = group;
    }
    sizes[own[row]] += entries;
  }
}

/** Each row keeps the order of its entries, so a product's sums round as they did. */
export function reordered(
  { start, index, values }: HostSparse,
  { rowAt }: RowOrder,
  { placeOf }: RowOrder,
): HostSparse {
  const moved = {
    start: new Uint32Array(start.length),
    index: new Uint32Array(index.length),
    values: new Float64Array(values.length),
  };
  for (let place = 0, filled = 0; place < rowAt.length; moved.start[++place] = filled) {
    for (let at = start[rowAt[place]], end = start[rowAt[place] + 1]; at < end; at++) {
      moved.index[filled] = placeOf[index[at]];
      moved.values[filled++] = values[at];
    }
  }
  return moved;
}

/** In place: row `i` becomes what row `sources[i]` was. Without `sources`, nothing moves. */
export function takeRows(block: Block<HostMemory>, sources: Uint32Array | undefined): Block<HostMemory> {
  if (!sources) return block;
  const { rows, columns, values } = block;
  const done = new Uint8Array(rows);
  const saved = new Float64Array(columns);
  for (let first = 0; first < rows; first++) {
    if (done[first]) continue;
    for (let column = 0; column < columns; column++) saved[column] = values[first * columns + column];
    let row = first;
    for (; sources[row] !== first; done[(row = sources[row])] = 1) {
      const from = sources[row] * columns;
      for (let column = 0; column < columns; column++) values[row * columns + column] = values[from + column];
    }
    for (let column = 0; column < columns; column++) values[row * columns + column] = saved[column];
  }
  return block;
}
