// Twins of shaders/kmeans-*.wgsl.

import type { HostMemory } from "../../arrays.js";
import type { Block } from "../../matrix-kernels.js";
import { SLAB_ROWS, slabEnd } from "./slabs.js";

type HostBlock = Block<HostMemory>;

/** The squared distance of two rows. Once it is certain to be above `limit`, any value above that will do. */
export type Distance = (
  a: Float64Array,
  atA: number,
  b: Float64Array,
  atB: number,
  length: number,
  limit: number,
) => number;

const plainDistance: Distance = (a, atA, b, atB, length) => {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += (a[atA + at] - b[atB + at]) * (a[atA + at] - b[atB + at]);
  return sum;
};

/** Draws a point for each random number, in proportion to `nearest`. */
export function sample(nearest: Float64Array, randoms: Float64Array): Uint32Array {
  let total = 0;
  for (let point = 0; point < nearest.length; point++) total += nearest[point];
  return Uint32Array.from(randoms, (random) => {
    let point = 0;
    for (let sum = nearest[0]; sum <= random * total && point + 1 < nearest.length;) sum += nearest[++point];
    return point;
  });
}

export interface TryJob {
  points: HostBlock;
  candidates: Uint32Array;
  nearest: Float64Array;
  /** By point and candidate. */
  tried: Float64Array;
}

export function tryCentres(
  { points, candidates, nearest, tried }: TryJob,
  slab: number,
  distance = plainDistance,
): void {
  const { values, columns } = points;
  for (let point = slab * SLAB_ROWS, end = slabEnd(slab, points.rows); point < end; point++) {
    for (let trial = 0; trial < candidates.length; trial++) {
      const found = distance(values, point * columns, values, candidates[trial] * columns, columns, nearest[point]);
      tried[point * candidates.length + trial] = found < nearest[point] ? found : nearest[point];
    }
  }
}

export interface AssignJob {
  points: HostBlock;
  centres: HostBlock;
  labels: Uint32Array;
  /** By slab: the points that it moved, and its inertia. */
  tallies: Float64Array;
}

/** Of equally near centres, the first wins. */
export function assign({ points, centres, labels, tallies }: AssignJob, slab: number, distance = plainDistance): void {
  const { values, columns } = points;
  for (let point = slab * SLAB_ROWS, end = slabEnd(slab, points.rows); point < end; point++) {
    // The present centre is mostly still the nearest, so it makes a tight limit.
    const present = labels[point];
    let best = present;
    let least = distance(values, point * columns, centres.values, best * columns, columns, Infinity);
    for (let centre = 0; centre < centres.rows; centre++) {
      if (centre === present) continue;
      const found = distance(values, point * columns, centres.values, centre * columns, columns, least);
      if (found > least || (found === least && centre > best)) continue;
      least = found;
      best = centre;
    }
    labels[point] = best;
    tallies[2 * slab] += best === present ? 0 : 1;
    tallies[2 * slab + 1] += least;
  }
}

/** A centre without points stays where it is. */
export function moveToMeans(points: HostBlock, centres: HostBlock, labels: Uint32Array): void {
  const { values, columns } = points;
  const sums = new Float64Array(centres.values.length);
  const counts = new Uint32Array(centres.rows);
  for (let point = 0; point < points.rows; point++) {
    const first = labels[point] * columns;
    counts[labels[point]]++;
    for (let column = 0; column < columns; column++) sums[first + column] += values[point * columns + column];
  }
  sums.forEach((sum, cell) => {
    const count = counts[Math.floor(cell / columns)];
    if (count > 0) centres.values[cell] = sum / count;
  });
}
