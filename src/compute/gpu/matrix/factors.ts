// Dispatches shaders/matrix/update-factor.wgsl, descend-factor.wgsl, normalise-rows.wgsl, update-backbone.wgsl and
// cost-terms.wgsl. WGSL reserves the word `target`.

import type { Block, MatrixJobs } from "../../matrix-kernels.js";
import type { GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { inPortions, MOST_MULTIPLICATIONS, productTiles } from "./tiles.js";

type Jobs = MatrixJobs<GpuMemory>;

/** The most turns of a thread's inner loop in one dispatch. */
const MOST_TURNS = 4096;

export function updateFactor(gpu: Gpu, job: Jobs["updateFactor"]): void {
  const { factor, square, numerator, normalise, tiny, floor } = job;
  const { jobs, params } = productTiles(factor.rows, factor.columns, factor.columns);
  const arrays = { factor: factor.values, square: square.values, numerator: numerator.values };
  const run = gpu.bind("matrix/update-factor", arrays, { ...params, tiny, least: normalise ? tiny : floor });
  inPortions(jobs, (threads, portion) => {
    run("main", threads, portion);
  });
  if (normalise) normaliseRows(gpu, numerator, floor);
}

/** The square begins at the cell `firstSquare` of its array. */
export function descendFactor(gpu: Gpu, job: Jobs["descendFactor"], firstSquare = 0): void {
  const { factor, square, numerator, sweeps, stride, tiny, floor } = job;
  const width = factor.columns / 4;
  const arrays = { factor: factor.values, square: square.values, numerator: numerator.values };
  const run = gpu.bind("matrix/descend-factor", arrays, {
    width,
    firstSquare: firstSquare / 4,
    stride,
    tiny,
    least: floor,
  });
  const eachStep = 4 * factor.rows * factor.columns;
  const most = Math.max(1, Math.floor(Math.min(MOST_TURNS / width, MOST_MULTIPLICATIONS / eachStep)));
  for (let firstStep = 0; firstStep < sweeps * width; firstStep += most) {
    const steps = Math.min(most, sweeps * width - firstStep);
    const costs = { multiplications: steps * eachStep, visits: factor.rows * width };
    run("main", factor.rows, { firstStep, endStep: firstStep + steps, ...costs });
  }
}

export function normaliseRows(gpu: Gpu, { rows, columns, values }: Block<GpuMemory>, least: number): void {
  const run = gpu.bind("matrix/normalise-rows", { factor: values }, { width: columns / 4, least });
  run("main", rows, { visits: values.length / 4 });
}

export function updateBackbone(gpu: Gpu, job: Jobs["updateBackbone"]): void {
  const { backbone, transposed, target, fitted, tiny, floor } = job;
  const { rows, columns, values } = backbone;
  const arrays = { backbone: values, transposed: transposed.values, goal: target.values, fitted: fitted.values };
  gpu.bind("matrix/update-backbone", arrays, { rows, columns, tiny, least: floor })("main", values.length);
}

export function costTerms(gpu: Gpu, { backbone, target, fitted }: Jobs["costTerms"]): GpuReals {
  const terms = gpu.allocate("reals", backbone.rows);
  const arrays = { backbone: backbone.values, goal: target.values, fitted: fitted.values, terms };
  const run = gpu.bind("matrix/cost-terms", arrays, { width: backbone.columns / 4 });
  run("main", backbone.rows, { visits: backbone.values.length / 4 });
  return terms;
}
