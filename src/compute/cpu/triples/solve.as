// The power iteration on one segment. A large one is cut into slabs by its size alone, so any threads can share it.

import { finishCubeRoots, guessInverseCubeRoots, powers, refineInverseCubeRoots } from "../simd/elementary";
import { BLOCK, MOST_SLABS, Step } from "./step";

/** Sets the uniform start, and returns the number of slabs. The roots lie first in the work area, then the slabs' masses. */
export function beginSolve(step: Step): u32 {
  const edges = step.edges;
  const slabs: u32 = edges < 1 << 17 ? 1 : edges < 1 << 19 ? 2 : edges < 1 << 21 ? 4 : MOST_SLABS;
  const bytes = <usize>step.padded << 3;
  step.slabs = slabs;
  step.scale = 1 / <f64>step.vertices;
  step.total = 0;
  for (let at = step.mass, end = at + bytes; at < end; at += 16) v128.store(at, f64x2.splat(1));
  step.slab(slabs - 1).mass = step.mass;
  for (let index: u32 = 0, free = step.work + bytes; index + 1 < slabs; index++) {
    const slab = step.slab(index);
    slab.mass = free;
    slab.extent = (lastVertex(step.pins, firstEdgeOf(step, index), firstEdgeOf(step, index + 1)) + BLOCK) & ~(BLOCK - 1);
    for (const end = free + (<usize>slab.extent << 3); free < end; free += 16) v128.store(free, f64x2.splat(0));
  }
  return slabs;
}

@inline
function firstEdgeOf(step: Step, slab: u32): u32 {
  return slab == step.slabs ? step.edges : ((step.edges / step.slabs) & ~3) * slab;
}

function lastVertex(pins: usize, first: u32, end: u32): u32 {
  let most = i32x4.splat(0);
  for (let at = pins + <usize>first * 12, stop = pins + <usize>end * 12; at < stop; at += 16) most = i32x4.max_u(most, v128.load(at));
  return max(max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1)), max(i32x4.extract_lane(most, 2), i32x4.extract_lane(most, 3)));
}

/** Moves the slabs' masses, between two byte offsets, into the segment's. */
function collect(step: Step, from: usize, to: usize): void {
  const mass = step.mass;
  for (let index: u32 = 0; index + 1 < step.slabs; index++) {
    const own = step.slab(index).mass;
    for (let at = from, end = min(to, <usize>step.slab(index).extent << 3); at < end; at += 32) {
      v128.store(mass + at, f64x2.add(v128.load(mass + at), v128.load(own + at)));
      v128.store(mass + at, f64x2.add(v128.load(mass + at, 16), v128.load(own + at, 16)), 16);
      v128.store(own + at, f64x2.splat(0));
      v128.store(own + at, f64x2.splat(0), 16);
    }
  }
}

/** Few enough bytes to stay in the nearest cache between being collected and being used. */
const STRETCH: usize = 8192;

/** First half of an iteration, for one of `parts` shares of the vertices: their masses become roots, and leave zeros. */
export function takeRoots(step: Step, part: u32, parts: u32): void {
  const share = <usize>((step.padded / BLOCK + parts - 1) / parts) * BLOCK << 3;
  const end = min(share * (part + 1), <usize>step.padded << 3);
  for (let from = share * part; from < end; from += STRETCH) {
    const to = min(from + STRETCH, end);
    if (step.slabs > 1) collect(step, from, to);
    if (step.p == 1) takeCubeRoots(step.mass + from, step.work + from, to - from, step.scale, step.leastMass);
    else takePowers(step.mass + from, step.work + from, to - from, step.scale, step.leastMass, 1 / (3 * step.p));
  }
}

@inline
function takeMasses(address: usize, scales: v128, leasts: v128): v128 {
  const masses = f64x2.pmax(f64x2.mul(v128.load(address), scales), leasts);
  v128.store(address, f64x2.splat(0));
  return masses;
}

/** Four pairs abreast, since each is one long chain of products. */
function takeCubeRoots(mass: usize, roots: usize, bytes: usize, scale: f64, least: f64): void {
  const scales = f64x2.splat(scale);
  const leasts = f64x2.splat(least);
  for (const end = mass + bytes; mass < end; mass += 64, roots += 64) {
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
}

function takePowers(mass: usize, roots: usize, bytes: usize, scale: f64, least: f64, exponent: f64): void {
  const scales = f64x2.splat(scale);
  const leasts = f64x2.splat(least);
  for (const end = mass + bytes; mass < end; mass += 16, roots += 16) {
    v128.store(roots, powers(takeMasses(mass, scales, leasts), exponent));
  }
}

/** Second half, for one slab: each triple adds its weighted product of roots to the masses of its vertices. */
export function spread(step: Step, index: u32): void {
  const slab = step.slab(index);
  const first = firstEdgeOf(step, index);
  const count = firstEdgeOf(step, index + 1) - first;
  const pins = step.pins + <usize>first * 12;
  slab.total = step.weights
    ? spreadRun(pins, step.weights + <usize>first * 8, count, step.work, slab.mass, true)
    : spreadRun(pins, 0, count, step.work, slab.mass, false);
}

/** Neighbours often share a vertex, and would wait for each other's sums. So the two halves take turns. */
@inline
function spreadRun(pins: usize, weights: usize, count: u32, roots: usize, mass: usize, weighted: bool): f64 {
  const half = <usize>(count >> 1);
  const gap = half * 12;
  let low: f64 = 0;
  let high: f64 = 0;
  for (const end = pins + gap; pins < end; pins += 12) {
    low += spreadOne(pins, weights, roots, mass, weighted);
    high += spreadOne(pins + gap, weights + half * 8, roots, mass, weighted);
    if (weighted) weights += 8;
  }
  if (count & 1) high += spreadOne(pins + gap, weights + half * 8, roots, mass, weighted);
  return low + high;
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

/** Ends an iteration, and says whether the norm has settled. */
export function settled(step: Step): bool {
  const previous = step.total;
  let total: f64 = 0;
  for (let index: u32 = 0; index < step.slabs; index++) total += step.slab(index).total;
  step.total = total;
  step.scale = 1 / (3 * total);
  return abs(total - previous) < previous * step.tolerance;
}

/** Iterates a segment of one slab. Returns the iterations that it took to settle, or 0 if `count` were too few. */
export function iterate(step: Step, count: u32): u32 {
  for (let iteration: u32 = 1; iteration <= count; iteration++) {
    takeRoots(step, 0, 1);
    spread(step, 0);
    if (settled(step)) return iteration;
  }
  return 0;
}

/** Leaves masses that sum to 1. */
export function endSolve(step: Step): void {
  const bytes = <usize>step.padded << 3;
  const scales = f64x2.splat(step.scale);
  const leasts = f64x2.splat(step.leastMass);
  collect(step, 0, bytes);
  for (let at = step.mass, end = at + bytes; at < end; at += 16) v128.store(at, f64x2.pmax(f64x2.mul(v128.load(at), scales), leasts));
}
