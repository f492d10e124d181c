// An upper bound on the density of every subset of each cluster.
//
// For any positive x of norm 1, r = max over i of (sum over e containing i of g_e / |e|) / x_i^p is such a bound; the
// nearer x is to the Perron vector, the tighter. So the backend supplies x, and the host computes r from it in f64.

import type { HostMemory } from "../../compute/arrays.js";
import type { Level, Side } from "../../compute/level.js";
import { perronVectors } from "./perron.js";
import type { Run } from "./run.js";

/** The bound's error goes with the root of the norm's, so it needs a closer solve than the sweep does. */
const TOLERANCE = 1e-5;
/** Covers rounding in f64, where the bound equals the score. */
const MARGIN = 1 + 1e-10;

export async function bounds(run: Run, level: Level<HostMemory>): Promise<Float64Array> {
  const { backend, norms, settings } = run;
  const mass = await backend.scope(async () => {
    const loaded = await backend.kernels.load(level);
    return backend.download((await perronVectors(run, loaded, Math.min(settings.tolerance, TOLERANCE))).mass);
  });
  for (const side of mass) normalise(side, level.vertexStart);

  const means = level.weights.slice();
  level.sides.forEach((side, at) => {
    const root = norms[at] * norms.length;
    const hasOneSize = side.pins.length === level.longestEdge * level.edgeCount;
    if (hasOneSize) multiplyByRoots(means, side, rootsOf(mass[at], root * level.longestEdge));
    else multiplyByLogs(means, side, mass[at].map(Math.log), root);
  });

  const result = new Float64Array(level.segmentCount).fill(run.weightUnit * MARGIN);
  level.sides.forEach((side, at) => {
    const ratios = largestRatios(sharesOf(means, side, level.vertexCount), mass[at], level.vertexStart);
    for (let segment = 0; segment < result.length; segment++)
      result[segment] *= norms.length === 1 ? ratios[segment] : Math.sqrt(ratios[segment]);
  });
  return result;
}

function normalise(mass: Float64Array, start: Uint32Array): void {
  for (let segment = 0; segment + 1 < start.length; segment++) {
    let sum = 0;
    for (let vertex = start[segment]; vertex < start[segment + 1]; vertex++) sum += mass[vertex];
    for (let vertex = start[segment]; vertex < start[segment + 1]; vertex++) mass[vertex] /= sum;
  }
}

function rootsOf(mass: Float64Array, degree: number): Float64Array {
  const roots = new Float64Array(mass.length);
  for (let vertex = 0; vertex < mass.length; vertex++)
    roots[vertex] = degree === 3 ? Math.cbrt(mass[vertex]) : Math.exp(Math.log(mass[vertex]) / degree);
  return roots;
}

function multiplyByRoots(means: Float64Array, { pinStart, pins }: Side<HostMemory>, roots: Float64Array): void {
  for (let edge = 0, pin = 0; edge < means.length; edge++) {
    let mean = means[edge];
    for (const end = pinStart[edge + 1]; pin < end; pin++) mean *= roots[pins[pin]];
    means[edge] = mean;
  }
}

function multiplyByLogs(means: Float64Array, { pinStart, pins }: Side<HostMemory>, logs: Float64Array, root: number) {
  for (let edge = 0; edge < means.length; edge++) {
    let sum = 0;
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) sum += logs[pins[pin]];
    means[edge] *= Math.exp(sum / ((pinStart[edge + 1] - pinStart[edge]) * root));
  }
}

/** By vertex: its shares of its hyperedges' means. */
function sharesOf(means: Float64Array, { pinStart, pins }: Side<HostMemory>, vertexCount: number): Float64Array {
  const gathered = new Float64Array(vertexCount);
  for (let edge = 0, pin = 0; edge < means.length; edge++) {
    const end = pinStart[edge + 1];
    for (const share = means[edge] / (end - pin); pin < end; pin++) gathered[pins[pin]] += share;
  }
  return gathered;
}

function largestRatios(gathered: Float64Array, mass: Float64Array, start: Uint32Array): Float64Array {
  const ratios = new Float64Array(start.length - 1);
  for (let segment = 0, vertex = 0; segment < ratios.length; segment++) {
    let ratio = 0;
    for (const end = start[segment + 1]; vertex < end; vertex++)
      ratio = Math.max(ratio, gathered[vertex] / mass[vertex]);
    ratios[segment] = ratio;
  }
  return ratios;
}
