// The inner loops of the power iteration, in SIMD. iterate.ts explains them, and fused/ shares some.

import { exponentials, finishCubeRoots, guessInverseCubeRoots, logarithms, powers, refineInverseCubeRoots } from "./elementary";
import { Pointer } from "./pointer";

/** Stores the root of each mass, after scaling it and raising it to `least`. Zeroes the masses, for the next scatter. */
export function takeRoots(mass: Pointer<f64>, roots: Pointer<f64>, count: usize, scale: f64, least: f64, degree: f64): void {
  const scales = f64x2.splat(scale);
  const leasts = f64x2.splat(least);
  const end = mass + (count << 3);
  // A root is a long chain of dependent products, so four vectors are interleaved to keep the processor busy.
  for (; degree == 3 && mass + 64 <= end; mass += 64, roots += 64) {
    const a = takeMasses(mass, scales, leasts);
    const b = takeMasses(mass + 16, scales, leasts);
    const c = takeMasses(mass + 32, scales, leasts);
    const d = takeMasses(mass + 48, scales, leasts);
    const inverseA = refineInverseCubeRoots(a, guessInverseCubeRoots(a));
    const inverseB = refineInverseCubeRoots(b, guessInverseCubeRoots(b));
    const inverseC = refineInverseCubeRoots(c, guessInverseCubeRoots(c));
    const inverseD = refineInverseCubeRoots(d, guessInverseCubeRoots(d));
    const rootA = finishCubeRoots(a, inverseA);
    const rootB = finishCubeRoots(b, inverseB);
    const rootC = finishCubeRoots(c, inverseC);
    const rootD = finishCubeRoots(d, inverseD);
    v128.store(roots, rootA);
    v128.store(roots, rootB, 16);
    v128.store(roots, rootC, 32);
    v128.store(roots, rootD, 48);
  }
  for (; mass + 16 <= end; mass += 16, roots += 16) v128.store(roots, rootsOf(takeMasses(mass, scales, leasts), degree));
  if (mass == end) return;
  v128.store64_lane(roots, rootsOf(f64x2.pmax(f64x2.mul(v128.load64_splat(mass), scales), leasts), degree), 0);
  store<f64>(mass, 0);
}

@inline
function takeMasses(address: usize, scales: v128, leasts: v128): v128 {
  const masses = f64x2.pmax(f64x2.mul(v128.load(address), scales), leasts);
  v128.store(address, f64x2.splat(0));
  return masses;
}

@inline
function rootsOf(values: v128, degree: f64): v128 {
  if (degree == 3) return finishCubeRoots(values, refineInverseCubeRoots(values, guessInverseCubeRoots(values)));
  if (degree == 4) return f64x2.sqrt(f64x2.sqrt(values));
  return degree == 2 ? f64x2.sqrt(values) : powers(values, 1 / degree);
}

/** Adds each triple's product of roots, weighted unless `weights` is 0, to its vertices' masses. Returns their sum. */
export function scatterTriples(pins: Pointer<u32>, weights: Pointer<f64>, count: usize, roots: Pointer<f64>, mass: Pointer<f64>): f64 {
  return weights ? scatterRun(pins, weights, count, roots, mass, true) : scatterRun(pins, 0, count, roots, mass, false);
}

@inline
function scatterRun(pins: usize, weights: usize, count: usize, roots: usize, mass: usize, weighted: bool): f64 {
  let total: f64 = 0;
  const end = pins + count * 12;
  for (; pins + 48 <= end; pins += 48) {
    const early = scatterOne(pins, weights, roots, mass, weighted) + scatterOne(pins + 12, weights + 8, roots, mass, weighted);
    total += early + (scatterOne(pins + 24, weights + 16, roots, mass, weighted) + scatterOne(pins + 36, weights + 24, roots, mass, weighted));
    if (weighted) weights += 32;
  }
  for (; pins < end; pins += 12, weights += 8) total += scatterOne(pins, weights, roots, mass, weighted);
  return total;
}

@inline
function scatterOne(pins: usize, weight: usize, roots: usize, mass: usize, weighted: bool): f64 {
  const a = <usize>load<u32>(pins) << 3;
  const b = <usize>load<u32>(pins, 4) << 3;
  const c = <usize>load<u32>(pins, 8) << 3;
  let mean = load<f64>(roots + a) * load<f64>(roots + b) * load<f64>(roots + c);
  if (weighted) mean *= load<f64>(weight);
  store<f64>(mass + a, load<f64>(mass + a) + mean);
  store<f64>(mass + b, load<f64>(mass + b) + mean);
  store<f64>(mass + c, load<f64>(mass + c) + mean);
  return mean;
}

/** Stores `factor` times the logarithm of each mass. */
export function takeLogarithms(mass: Pointer<f64>, logs: Pointer<f64>, count: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  const end = mass + (count << 3);
  for (; mass + 16 <= end; mass += 16, logs += 16) v128.store(logs, f64x2.mul(logarithms(v128.load(mass)), factors));
  if (mass < end) v128.store64_lane(logs, f64x2.mul(logarithms(v128.load64_splat(mass)), factors), 0);
}

/**
 * Adds shares of each hyperedge's weighted geometric mean to the masses of its vertices on one side, and returns the
 * sum of the means. `otherPinStart` is 0 if there is no other side.
 */
export function scatterMeans(first: usize, end: usize, weights: Pointer<f64>, mass: Pointer<f64>, pinStart: Pointer<u32>, pins: Pointer<u32>, logs: Pointer<f64>, otherPinStart: Pointer<u32>, otherPins: Pointer<u32>, otherLogs: Pointer<f64>): f64 {
  let total: f64 = 0;
  for (let edge = first; edge < end; edge += 2) {
    const next = min(edge + 1, end - 1);
    let logMeans = f64x2(meanOver(pinStart, pins, edge, logs), meanOver(pinStart, pins, next, logs));
    if (otherPinStart)
      logMeans = f64x2.add(logMeans, f64x2(meanOver(otherPinStart, otherPins, edge, otherLogs), meanOver(otherPinStart, otherPins, next, otherLogs)));
    const means = exponentials(logMeans);
    total += addShares(pinStart, pins, edge, mass, f64x2.extract_lane(means, 0) * load<f64>(weights + (edge << 3)));
    if (next != edge) total += addShares(pinStart, pins, next, mass, f64x2.extract_lane(means, 1) * load<f64>(weights + (next << 3)));
  }
  return total;
}

@inline
function meanOver(pinStart: usize, pins: usize, edge: usize, values: usize): f64 {
  const first = load<usize>(pinStart + (edge << 2));
  const end = load<usize>(pinStart + (edge << 2), 4);
  let sum: f64 = 0;
  for (let pin = first; pin < end; pin++) sum += load<f64>(values + (load<usize>(pins + (pin << 2)) << 3));
  return sum / <f64><i32>(end - first);
}

@inline
function addShares(pinStart: usize, pins: usize, edge: usize, mass: usize, mean: f64): f64 {
  const first = load<usize>(pinStart + (edge << 2));
  const end = load<usize>(pinStart + (edge << 2), 4);
  const each = mean / <f64><i32>(end - first);
  for (let pin = first; pin < end; pin++) {
    const address = mass + (load<usize>(pins + (pin << 2)) << 3);
    store<f64>(address, load<f64>(address) + each);
  }
  return mean;
}
