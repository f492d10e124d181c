// The `gpu` backend: the kernel table on a WebGPU device.

import { type HostMemory, isHostArray, mapArrays } from "../arrays.js";
import { type Backend, F32, scoped, type UnscopedKernels } from "../backend.js";
import type { Level } from "../level.js";
import type { GpuMemory } from "./buffers.js";
import { components } from "./components.js";
import { describeAdapter } from "./adapter.js";
import { Gpu } from "./gpu.js";
import { iterate, weigh } from "./iterate.js";
import { withIncidence } from "./primitives.js";
import { rank } from "./rank.js";
import { regroup } from "./regroup.js";
import { orElse, restrict, split } from "./split.js";
import { sweep, sweepPairs } from "./sweep.js";

/** `afterClose` disposes of the device, if it was opened for this run. */
export function gpuBackend(device: GPUDevice, afterClose?: () => void): Backend<GpuMemory> {
  const gpu = new Gpu(device);
  const kernels: UnscopedKernels<GpuMemory> = {
    load: (level) => load(gpu, level),
    iterate: (job) => iterate(gpu, job),
    weigh: (job) => weigh(gpu, job),
    rank: (job) => rank(gpu, job),
    sweep: (job) => sweep(gpu, job),
    sweepPairs: (job) => sweepPairs(gpu, job),
    restrict: (job) => restrict(gpu, job),
    orElse: (job) => orElse(gpu, job),
    split: (job) => split(gpu, job),
    components: (job) => components(gpu, job),
    regroup: (job) => regroup(gpu, job),
  };
  return {
    name: "gpu",
    adapter: describeAdapter(device.adapterInfo),
    precision: F32,
    kernels: scoped(kernels, (work) => gpu.arena.scope(work)),
    ints: (content) => gpu.ints(content),
    reals: (content) => gpu.reals(content),
    download: (value) => gpu.download(value),
    scope: (work) => gpu.arena.scope(work),
    release(value) {
      gpu.arena.release(value);
    },
    usage: () => gpu.usage(),
    close() {
      gpu.close();
      afterClose?.();
      return Promise.resolve();
    },
  };
}

function load(gpu: Gpu, onHost: Level<HostMemory>): Level<GpuMemory> {
  const level = mapArrays(onHost, isHostArray, (array) =>
    array instanceof Uint32Array ? gpu.ints(array) : gpu.reals(array),
  ) as Level<GpuMemory>;
  return { ...level, sides: level.sides.map((side) => withIncidence(gpu, side, level.vertexCount)) };
}
