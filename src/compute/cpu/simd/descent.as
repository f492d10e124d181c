// Coordinate descent in SIMD, and the products of the factors that it leaves, whose cells are mostly 0.
// Matrices lie row by row, with a multiple of 4 columns.

import { Pointer } from "./pointer";

/** The bits of a mask. */
const MASKED: usize = 64;

/** As `addProducts` in matrix.as, but it skips the cells of the left factor that are 0. */
export function addProducts(
  rows: usize,
  columns: usize,
  terms: usize,
  left: Pointer<f64>,
  rowStride: usize,
  termStride: usize,
  right: Pointer<f64>,
  out: Pointer<f64>,
): void {
  const width = columns << 3;
  for (let row: usize = 0; row < rows; row++) addRows(out + row * width, 1, left + row * rowStride, termStride, terms, right, width);
}

/** Adds to the row at `out` the rows of `right`, each times `sign` and its factor. */
function addRows(out: usize, sign: f64, factors: usize, stride: usize, terms: usize, right: usize, width: usize): void {
  const signs = f64x2.splat(sign);
  const zero = f64x2.splat(0);
  for (let first: usize = 0; first < terms; first += MASKED, factors += MASKED * stride, right += MASKED * width) {
    const mask = nonzeroOf(factors, stride, min(MASKED, terms - first));
    if (mask == 0) continue;
    let offset: usize = 0;
    for (; offset + 128 <= width; offset += 128) {
      let s0 = zero, s1 = zero, s2 = zero, s3 = zero, s4 = zero, s5 = zero, s6 = zero, s7 = zero;
      for (let left = mask; left != 0; left &= left - 1) {
        const term = <usize>ctz(left);
        const factor = v128.load64_splat(factors + term * stride);
        const source = right + term * width + offset;
        s0 = multiplyAdd(s0, factor, v128.load(source));
        s1 = multiplyAdd(s1, factor, v128.load(source, 16));
        s2 = multiplyAdd(s2, factor, v128.load(source, 32));
        s3 = multiplyAdd(s3, factor, v128.load(source, 48));
        s4 = multiplyAdd(s4, factor, v128.load(source, 64));
        s5 = multiplyAdd(s5, factor, v128.load(source, 80));
        s6 = multiplyAdd(s6, factor, v128.load(source, 96));
        s7 = multiplyAdd(s7, factor, v128.load(source, 112));
      }
      addFour(out + offset, signs, s0, s1);
      addFour(out + offset + 32, signs, s2, s3);
      addFour(out + offset + 64, signs, s4, s5);
      addFour(out + offset + 96, signs, s6, s7);
    }
    for (; offset < width; offset += 32) {
      let s0 = zero, s1 = zero;
      for (let left = mask; left != 0; left &= left - 1) {
        const term = <usize>ctz(left);
        const factor = v128.load64_splat(factors + term * stride);
        const source = right + term * width + offset;
        s0 = multiplyAdd(s0, factor, v128.load(source));
        s1 = multiplyAdd(s1, factor, v128.load(source, 16));
      }
      addFour(out + offset, signs, s0, s1);
    }
  }
}

/** A bit for each value that is not 0. It has no branch, which would often be mispredicted. */
@inline
function nonzeroOf(values: usize, stride: usize, count: usize): u64 {
  let mask: u64 = 0;
  for (let at = values + count * stride; at != values; ) {
    at -= stride;
    mask = (mask << 1) | <u64>(load<u64>(at) != 0);
  }
  return mask;
}

@inline
function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

@inline
function addFour(address: usize, scale: v128, low: v128, high: v128): void {
  v128.store(address, multiplyAdd(v128.load(address), scale, low));
  v128.store(address, multiplyAdd(v128.load(address, 16), scale, high), 16);
}

/** As `descendFactor` in reference/matrix/factors.ts. It keeps a row's `slopes` up to date, so a cell that stays 0 costs nothing. */
export function descendRows(
  first: usize,
  end: usize,
  columns: usize,
  sweeps: usize,
  stride: f64,
  tiny: f64,
  floor: f64,
  factor: Pointer<f64>,
  square: Pointer<f64>,
  numerator: Pointer<f64>,
  slopes: Pointer<f64>,
): void {
  const width = columns << 3;
  for (let row = first; row < end; row++) {
    const cells = factor + row * width;
    for (let at: usize = 0; at < width; at += 16) v128.store(slopes + at, v128.load(numerator + row * width + at));
    addRows(slopes, -1, cells, 8, columns, square, width);
    for (let left = sweeps; left > 0; left--) {
      for (let at: usize = 0; at < width; at += 8) {
        const value = load<f64>(cells + at);
        const slope = load<f64>(slopes + at);
        if ((<i32>(value > 0) | <i32>(slope > 0)) == 0) continue;
        const squareRow = square + at * columns;
        const curvature = load<f64>(squareRow + at);
        if (curvature <= tiny) continue;
        const reached = f64x2.splat(value + (stride * slope) / curvature);
        const moved = f64x2.extract_lane(v128.andnot(reached, f64x2.lt(reached, f64x2.splat(floor))), 0);
        store<f64>(cells + at, moved);
        const change = f64x2.splat(value - moved);
        // The last sweep needs only the slopes that are still to come.
        for (let other: usize = left > 1 ? 0 : (at + 8) & ~31; other < width; other += 32)
          addFour(slopes + other, change, v128.load(squareRow + other), v128.load(squareRow + other, 16));
      }
    }
  }
}
