// The loops of the power iteration. Arguments that are `usize` are byte addresses, or counts.

import { exponentials, finishCubeRoots, guessInverseCubeRoots, logarithms, powers, refineInverseCubeRoots } from "./elementary";

/** Moves the masses, scaled and at least `least`, into their roots of this degree, and leaves zeros. */
export function takeRoots(mass: usize, roots: usize, count: usize, scale: f64, least: f64, degree: f64): void {
  const scales = f64x2.splat(scale);
  const leasts = f64x2.splat(least);
  const end = mass + (count << 3);
  // Four pairs abreast, since each is one long chain of products.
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
  return degree == 2 ? f64x2.sqrt(values) : powers(values, 1 / degree);
}

/** Adds each triple's product of roots, weighted unless `weights` is 0, to its vertices' masses. Returns their sum. */
export function spreadTriples(pins: usize, weights: usize, count: usize, roots: usize, mass: usize): f64 {
  return weights ? spreadRun(pins, weights, count, roots, mass, true) : spreadRun(pins, 0, count, roots, mass, false);
}

@inline
function spreadRun(pins: usize, weights: usize, count: usize, roots: usize, mass: usize, weighted: bool): f64 {
  let total: f64 = 0;
  const end = pins + count * 12;
  for (; pins + 48 <= end; pins += 48) {
    const early = spreadOne(pins, weights, roots, mass, weighted) + spreadOne(pins + 12, weights + 8, roots, mass, weighted);
    total += early + (spreadOne(pins + 24, weights + 16, roots, mass, weighted) + spreadOne(pins + 36, weights + 24, roots, mass, weighted));
    if (weighted) weights += 32;
  }
  for (; pins < end; pins += 12, weights += 8) total += spreadOne(pins, weights, roots, mass, weighted);
  return total;
}

@inline
function spreadOne(pins: usize, weight: usize, roots: usize, mass: usize, weighted: bool): f64 {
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

/**
 * Runs up to `count` iterations on a segment of triples, and leaves its masses normalised. `total` is the address of the
 * last sum. Returns the iterations that moved it by the tolerance or more.
 */
export function iterateTriples(pins: usize, weights: usize, edges: usize, roots: usize, mass: usize, firstVertex: usize, vertices: usize, total: usize, count: u32, least: f64, degree: f64, tolerance: f64): u32 {
  let scale: f64 = 1;
  let moved: u32 = 0;
  const offset = firstVertex << 3;
  for (; moved < count; moved++) {
    takeRoots(mass + offset, roots + offset, vertices, scale, least, degree);
    const previous = load<f64>(total);
    const sum = spreadTriples(pins, weights, edges, roots, mass);
    store<f64>(total, sum);
    scale = 1 / (3 * sum);
    if (abs(sum - previous) < previous * tolerance) break;
  }
  for (let at = mass + offset, end = at + (vertices << 3); at < end; at += 8) store<f64>(at, max(load<f64>(at) * scale, least));
  return moved;
}

export function takeLogarithms(mass: usize, logs: usize, count: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  const end = mass + (count << 3);
  for (; mass + 16 <= end; mass += 16, logs += 16) v128.store(logs, f64x2.mul(logarithms(v128.load(mass)), factors));
  if (mass < end) v128.store64_lane(logs, f64x2.mul(logarithms(v128.load64_splat(mass)), factors), 0);
}

/**
 * Adds shares of each hyperedge's weighted geometric mean to the masses of its vertices on one side, and returns the
 * sum of the means. `otherStart` is 0 if there is no other side.
 */
export function spreadMeans(first: usize, end: usize, weights: usize, mass: usize, start: usize, pins: usize, logs: usize, otherStart: usize, otherPins: usize, otherLogs: usize): f64 {
  let total: f64 = 0;
  for (let edge = first; edge < end; edge += 2) {
    const next = min(edge + 1, end - 1);
    let logMeans = f64x2(meanOver(start, pins, edge, logs), meanOver(start, pins, next, logs));
    if (otherStart)
      logMeans = f64x2.add(logMeans, f64x2(meanOver(otherStart, otherPins, edge, otherLogs), meanOver(otherStart, otherPins, next, otherLogs)));
    const means = exponentials(logMeans);
    total += share(start, pins, edge, mass, f64x2.extract_lane(means, 0) * load<f64>(weights + (edge << 3)));
    if (next != edge) total += share(start, pins, next, mass, f64x2.extract_lane(means, 1) * load<f64>(weights + (next << 3)));
  }
  return total;
}

@inline
function meanOver(start: usize, pins: usize, edge: usize, values: usize): f64 {
  const first = load<usize>(start + (edge << 2));
  const end = load<usize>(start + (edge << 2), 4);
  let sum: f64 = 0;
  for (let pin = first; pin < end; pin++) sum += load<f64>(values + (load<usize>(pins + (pin << 2)) << 3));
  return sum / <f64><i32>(end - first);
}

@inline
function share(start: usize, pins: usize, edge: usize, mass: usize, mean: f64): f64 {
  const first = load<usize>(start + (edge << 2));
  const end = load<usize>(start + (edge << 2), 4);
  const each = mean / <f64><i32>(end - first);
  for (let pin = first; pin < end; pin++) {
    const address = mass + (load<usize>(pins + (pin << 2)) << 3);
    store<f64>(address, load<f64>(address) + each);
  }
  return mean;
}
