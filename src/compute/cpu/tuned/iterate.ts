// The power iteration for undirected hyperedges of one size: a root for each vertex replaces all logarithms.

import { totalTolerance } from "../../level-kernels.js";
import { iterate, type IterateJob } from "../level/iterate.js";
import { HIGH_WORD } from "./words.js";

export function iterateTuned(job: IterateJob, segment: number): void {
  const { level, perron, norms, leastMass, done, count } = job;
  const { pinStart, pins } = level.sides[0];
  const firstEdge = level.edgeStart[segment];
  const endEdge = level.edgeStart[segment + 1];
  const size = level.longestEdge;
  if (level.sides.length > 1 || pinStart[endEdge] - pinStart[firstEdge] !== size * (endEdge - firstEdge)) {
    iterate(job, segment);
    return;
  }
  if (perron.lastMoved[segment] < done) return;

  const first = level.vertexStart[segment];
  const end = level.vertexStart[segment + 1];
  const mass = perron.mass[0];
  const roots = job.scratch[0];
  const degree = size * norms[0];
  const tolerance = totalTolerance(job.tolerance, norms[0]);
  if (done === 0) for (let vertex = first; vertex < end; vertex++) mass[vertex] = 1 / (end - first);
  // Masses are normalised as their roots are taken, which saves a pass.
  let scale = 1;
  let total = perron.totals[0][segment];
  for (let iteration = done + 1; iteration <= done + count; iteration++) {
    if (degree === 3) takeCubeRoots(mass, roots, first, end, scale, leastMass);
    else takeRoots(mass, roots, first, end, scale, leastMass, degree);
    const previous = total;
    total =
      size === 3
        ? spreadTriples(pins, pinStart[firstEdge], level.weights, firstEdge, endEdge, roots, mass)
        : spreadProducts(pins, pinStart[firstEdge], level.weights, firstEdge, endEdge, roots, mass, size);
    scale = 1 / (size * total);
    if (Math.abs(total - previous) < previous * tolerance) break;
    perron.lastMoved[segment] = iteration;
  }
  perron.totals[0][segment] = total;
  for (let vertex = first; vertex < end; vertex++) mass[vertex] = Math.max(mass[vertex] * scale, leastMass);
}

type Reals = Float64Array;

/** Moves the normalised masses into `roots`, and leaves zeros. */
function takeRoots(
  mass: Reals,
  roots: Reals,
  first: number,
  end: number,
  scale: number,
  least: number,
  degree: number,
) {
  for (let vertex = first; vertex < end; vertex++) {
    const value = Math.max(mass[vertex] * scale, least);
    roots[vertex] = degree === 2 ? Math.sqrt(value) : Math.exp(Math.log(value) / degree);
    mass[vertex] = 0;
  }
}

const double = new Float64Array(1);
const doubleWords = new Int32Array(double.buffer);
const MANTISSA_BITS = 9;
const inverseRootOfExponent = new Float64Array(2048).map((_, exponent) => 2 ** ((1023 - exponent) / 3));
const inverseRootOfMantissa = new Float64Array(1 << MANTISSA_BITS).map(
  (_, leading) => 1 / Math.cbrt(1 + (leading + 0.5) / (1 << MANTISSA_BITS)),
);

/** As `takeRoots`, several times as fast as Math.cbrt: tables give 1/cbrt to 3 digits, and its series the other 13. */
function takeCubeRoots(mass: Reals, roots: Reals, first: number, end: number, scale: number, least: number) {
  for (let vertex = first; vertex < end; vertex++) {
    const scaled = mass[vertex] * scale;
    const value = (double[0] = scaled > least ? scaled : least);
    const high = doubleWords[HIGH_WORD];
    const leading = (high >> (20 - MANTISSA_BITS)) & ((1 << MANTISSA_BITS) - 1);
    const inverse = inverseRootOfExponent[high >> 20] * inverseRootOfMantissa[leading];
    const root = value * (inverse * inverse);
    const error = 1 - root * inverse;
    roots[vertex] = root + root * error * (2 / 3 + error * (5 / 9) + error * error * (40 / 81 + error * (110 / 243)));
    mass[vertex] = 0;
  }
}

/** Adds each hyperedge's weighted product of roots to its vertices, and returns the sum of those products. */
function spreadProducts(
  pins: Uint32Array,
  pin: number,
  weights: Reals,
  first: number,
  end: number,
  roots: Reals,
  mass: Reals,
  size: number,
): number {
  let total = 0;
  for (let edge = first; edge < end; edge++, pin += size) {
    let mean = weights[edge];
    for (let at = pin; at < pin + size; at++) mean *= roots[pins[at]];
    for (let at = pin; at < pin + size; at++) mass[pins[at]] += mean;
    total += mean;
  }
  return total;
}

function spreadTriples(
  pins: Uint32Array,
  pin: number,
  weights: Reals,
  first: number,
  end: number,
  roots: Reals,
  mass: Reals,
): number {
  let total = 0;
  for (let edge = first; edge < end; edge++, pin += 3) {
    const a = pins[pin];
    const b = pins[pin + 1];
    const c = pins[pin + 2];
    const mean = weights[edge] * roots[a] * (roots[b] * roots[c]);
    mass[a] += mean;
    mass[b] += mean;
    mass[c] += mean;
    total += mean;
  }
  return total;
}
