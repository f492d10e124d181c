// Roots, logarithms and exponentials of two doubles at a time, to a relative 1e-13. Arguments are normal numbers.

@inline
function horner(sum: v128, x: v128, term: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(term));
}

/** A third of the exponent gives the inverse cube root within a few percent. */
@inline
export function guessInverseCubeRoots(values: v128): v128 {
  const thirds = i32x4.mul(i32x4.shr_u(values, 16), i32x4(0, 0x5555, 0, 0x5555));
  return i32x4.sub(i32x4(0, 0x553ef0ff, 0, 0x553ef0ff), thirds);
}

/** A step of fourth order: the series of (1 - e)^(-1/3), in powers of 1 - e. */
@inline
export function refineInverseCubeRoots(values: v128, inverse: v128): v128 {
  const near1 = f64x2.mul(f64x2.mul(values, inverse), f64x2.mul(inverse, inverse));
  const series = horner(horner(horner(f64x2.splat(-14.0 / 81), near1, 60.0 / 81), near1, -105.0 / 81), near1, 140.0 / 81);
  return f64x2.mul(inverse, series);
}

/** Another, of (1 - e)^(-2/3), from the refined inverse to the root itself. */
@inline
export function finishCubeRoots(values: v128, inverse: v128): v128 {
  const root = f64x2.mul(f64x2.mul(values, inverse), inverse);
  const near1 = f64x2.mul(root, inverse);
  const series = horner(horner(horner(f64x2.splat(-40.0 / 81), near1, 165.0 / 81), near1, -264.0 / 81), near1, 220.0 / 81);
  return f64x2.mul(root, series);
}

const TWO_TO_52: f64 = 4503599627370496.0;
const ROOT_OF_HALF: i64 = 0x3fe6a09e667f3bcd;
/** Split, so that the product of the first part with an exponent is exact. */
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;

/** The exponent, and the series of 2 artanh((m - 1) / (m + 1)) for the mantissa m, taken between the roots of 1/2 and 2. */
@inline
export function logarithms(values: v128): v128 {
  const shifted = i64x2.add(values, i64x2.splat(0x3ff0000000000000 - ROOT_OF_HALF));
  const biased = v128.or(i64x2.shr_u(shifted, 52), f64x2.splat(TWO_TO_52));
  const exponent = f64x2.sub(biased, f64x2.splat(TWO_TO_52 + 1023));
  const mantissa = i64x2.add(v128.and(shifted, i64x2.splat(0x000fffffffffffff)), i64x2.splat(ROOT_OF_HALF));
  const ratio = f64x2.div(f64x2.sub(mantissa, f64x2.splat(1)), f64x2.add(mantissa, f64x2.splat(1)));
  const square = f64x2.mul(ratio, ratio);
  const fourth = f64x2.mul(square, square);
  let even = horner(horner(f64x2.splat(2.0 / 17), fourth, 2.0 / 13), fourth, 2.0 / 9);
  even = horner(horner(even, fourth, 2.0 / 5), fourth, 2);
  let odd = horner(horner(f64x2.splat(2.0 / 19), fourth, 2.0 / 15), fourth, 2.0 / 11);
  odd = horner(horner(odd, fourth, 2.0 / 7), fourth, 2.0 / 3);
  const series = f64x2.mul(ratio, f64x2.add(even, f64x2.mul(odd, square)));
  return f64x2.add(f64x2.mul(exponent, f64x2.splat(LN2_HIGH + LN2_LOW)), series);
}

/** For arguments between -700 and 700: a power of 2, times the series of the remainder. */
@inline
export function exponentials(values: v128): v128 {
  const rounded = horner(values, f64x2.splat(1 / (LN2_HIGH + LN2_LOW)), 1.5 * TWO_TO_52);
  const exponent = f64x2.sub(rounded, f64x2.splat(1.5 * TWO_TO_52));
  const coarse = f64x2.sub(values, f64x2.mul(exponent, f64x2.splat(LN2_HIGH)));
  const rest = f64x2.sub(coarse, f64x2.mul(exponent, f64x2.splat(LN2_LOW)));
  const square = f64x2.mul(rest, rest);
  let even = horner(horner(f64x2.splat(1.0 / 479001600), square, 1.0 / 3628800), square, 1.0 / 40320);
  even = horner(horner(horner(horner(even, square, 1.0 / 720), square, 1.0 / 24), square, 0.5), square, 1);
  let odd = horner(horner(f64x2.splat(1.0 / 39916800), square, 1.0 / 362880), square, 1.0 / 5040);
  odd = horner(horner(horner(odd, square, 1.0 / 120), square, 1.0 / 6), square, 1);
  return i64x2.add(f64x2.add(even, f64x2.mul(odd, rest)), i64x2.shl(rounded, 52));
}

/** For positive bases. */
@inline
export function powers(bases: v128, exponent: f64): v128 {
  return exponentials(f64x2.mul(logarithms(bases), f64x2.splat(exponent)));
}
