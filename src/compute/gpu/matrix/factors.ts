// Dispatches shaders/matrix/update-factor.wgsl, normalise-rows.wgsl, update-backbone.wgsl and cost-terms.wgsl.
// WGSL reserves the word `target`.

import type { Block, MatrixJobs } from "../../matrix-kernels.js";
import type { GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { inPortions, productTiles } from "./tiles.js";

type Jobs = MatrixJobs<GpuMemory>;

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
