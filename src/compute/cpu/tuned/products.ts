// The products with several sums at a time in registers, which spares most loads and all intermediate stores.

import type { DenseProductJob, GramJob, SparseProductJob } from "../matrix/products.js";
import { SLAB_ROWS, slabEnd } from "../matrix/slabs.js";

export function sparseProductTuned({ matrix, block, into, scale, keep, plus }: SparseProductJob, slab: number): void {
  const { start, index, values } = matrix;
  const { columns, values: from } = block;
  const to = into.values;
  const current = plus ? plus.current.values : to;
  for (let row = slab * SLAB_ROWS, endRow = slabEnd(slab, into.rows); row < endRow; row++) {
    const first = start[row];
    const end = start[row + 1];
    const own = plus ? plus.diagonal[row] + plus.shift : 0;
    for (let column = 0; column < columns; column += 4) {
      const cell = row * columns + column;
      let s0 = own * current[cell];
      let s1 = own * current[cell + 1];
      let s2 = own * current[cell + 2];
      let s3 = own * current[cell + 3];
      for (let at = first; at < end; at++) {
        const value = values[at];
        const source = (Math.imul(index[at], columns) + column) | 0;
        s0 += value * from[source];
        s1 += value * from[(source + 1) | 0];
        s2 += value * from[(source + 2) | 0];
        s3 += value * from[(source + 3) | 0];
      }
      to[cell] = scale * s0 + keep * to[cell];
      to[cell + 1] = scale * s1 + keep * to[cell + 1];
      to[cell + 2] = scale * s2 + keep * to[cell + 2];
      to[cell + 3] = scale * s3 + keep * to[cell + 3];
    }
  }
}

export function denseProductTuned({ block, small, product }: DenseProductJob, slab: number): void {
  const { columns: inner, values } = block;
  const end = slabEnd(slab, block.rows);
  for (let row = slab * SLAB_ROWS; row < end; row += 2) {
    // A last odd row is paired with a row that adds nothing.
    const next = row + 1 < end ? 1 : 0;
    for (let column = 0; column < small.columns; column += 4) {
      const cell = row * small.columns + column;
      addTile(
        values,
        row * inner,
        next * inner,
        1,
        small.values,
        column,
        small.columns,
        inner,
        product,
        cell,
        next * small.columns,
      );
    }
  }
}

/** The rows that one sweep over the tiles of a Gram matrix reads: few enough to stay in the cache. */
const GRAM_ROWS = 64;

export function gramTuned({ left, right, slabRows, slabs }: GramJob, slab: number): void {
  const end = Math.min((slab + 1) * slabRows, left.rows);
  const { columns } = right;
  for (let row = slab * slabRows; row < end; row += GRAM_ROWS) {
    const count = Math.min(GRAM_ROWS, end - row);
    for (let down = 0; down < left.columns; down += 2) {
      for (let across = 0; across < columns; across += 4) {
        const cell = (slab * left.columns + down) * columns + across;
        const atLeft = row * left.columns + down;
        addTile(
          left.values,
          atLeft,
          1,
          left.columns,
          right.values,
          row * columns + across,
          columns,
          count,
          slabs,
          cell,
          columns,
        );
      }
    }
  }
}

/**
 * Adds to a tile of 2 by 4 cells the sum of `count` outer products: of two values of `a`, `gapA` apart, and four
 * neighbours in `b`. With `gapOut` 0, only the first row of the tile is added.
 */
function addTile(
  a: Float64Array,
  atA: number,
  gapA: number,
  stepA: number,
  b: Float64Array,
  atB: number,
  stepB: number,
  count: number,
  out: Float64Array,
  cell: number,
  gapOut: number,
): void {
  // prettier-ignore
  let p0 = 0, p1 = 0, p2 = 0, p3 = 0, q0 = 0, q1 = 0, q2 = 0, q3 = 0;
  for (; count > 0; count--, atA = (atA + stepA) | 0, atB = (atB + stepB) | 0) {
    const p = a[atA];
    const q = a[(atA + gapA) | 0];
    const b0 = b[atB];
    const b1 = b[(atB + 1) | 0];
    const b2 = b[(atB + 2) | 0];
    const b3 = b[(atB + 3) | 0];
    p0 += p * b0;
    p1 += p * b1;
    p2 += p * b2;
    p3 += p * b3;
    q0 += q * b0;
    q1 += q * b1;
    q2 += q * b2;
    q3 += q * b3;
  }
  addFour(out, cell, p0, p1, p2, p3);
  if (gapOut > 0) addFour(out, cell + gapOut, q0, q1, q2, q3);
}

function addFour(out: Float64Array, cell: number, v0: number, v1: number, v2: number, v3: number): void {
  out[cell] += v0;
  out[cell + 1] += v1;
  out[cell + 2] += v2;
  out[cell + 3] += v3;
}
