// An upper bound on the density of every subset of each cluster.
//
// For any positive x of norm 1, r = max over i of (sum over e containing i of g_e / |e|) / x_i^p is such a bound; the
// nearer x is to the Perron vector, the tighter. So the backend supplies x, and the host computes r from it in f64.

import type { HostMemory } from "../../compute/arrays.js";
import type { Level } from "../../compute/level.js";
import { perronVectors } from "./perron.js";
import type { Run } from "./run.js";

/** The bound's error goes with the root of the norm's, so it needs a closer solve than the sweep does. */
const TOLERANCE = 1e-5;
/** Covers rounding in f64, where the bound equals the score. */
const MARGIN = 1 + 1e-10;

export async function bounds(run: Run, level: Level<HostMemory>): Promise<Float64Array> {
  const { backend, norms, settings } = run;
  if (level.segmentCount === 0) return new Float64Array(0);
  const solution = await perronVectors(run, await backend.kernels.load(level), Math.min(settings.tolerance, TOLERANCE));
  const mass = await backend.download(solution.mass);
  for (const side of mass) normalise(side, level.vertexStart);

  const means = level.weights.slice();
  level.sides.forEach(({ pinStart, pins }, side) => {
    const logs = mass[side].map(Math.log);
    for (let edge = 0; edge < level.edgeCount; edge++) {
      let sum = 0;
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) sum += logs[pins[pin]];
      means[edge] *= Math.exp(sum / ((pinStart[edge + 1] - pinStart[edge]) * norms[side] * norms.length));
    }
  });

  const result = new Float64Array(level.segmentCount).fill(run.weightUnit * MARGIN);
  level.sides.forEach(({ pinStart, pins }, side) => {
    const gathered = new Float64Array(level.vertexCount);
    for (let edge = 0; edge < level.edgeCount; edge++) {
      const share = means[edge] / (pinStart[edge + 1] - pinStart[edge]);
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) gathered[pins[pin]] += share;
    }
    for (let segment = 0; segment < level.segmentCount; segment++) {
      let ratio = 0;
      for (let vertex = level.vertexStart[segment]; vertex < level.vertexStart[segment + 1]; vertex++) {
        ratio = Math.max(ratio, gathered[vertex] / mass[side][vertex]);
      }
      result[segment] *= norms.length === 1 ? ratio : Math.sqrt(ratio);
    }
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
