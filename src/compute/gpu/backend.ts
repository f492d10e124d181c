// The `gpu` backend: the kernel table on a WebGPU device.

import { type Backend, F32, TRAITS } from "../backend.js";
import { scoped } from "../kernels.js";
import { describeAdapter } from "./adapter.js";
import type { GpuMemory } from "./buffers.js";
import { levelKernels } from "./dense/kernels.js";
import { Gpu } from "./gpu.js";
import type { HostThread } from "./host-thread.js";
import { fuseFactors } from "./matrix/fused.js";
import { matrixKernels } from "./matrix/kernels.js";
import { moveKernels } from "./modularity/kernels.js";
import { topicKernels } from "./topics/kernels.js";

/** `afterClose` disposes of the device, if it was opened for this run. */
export function gpuBackend(device: GPUDevice, thread?: HostThread, afterClose?: () => void): Backend<GpuMemory> {
  const gpu = new Gpu(device, thread);
  return {
    name: "gpu",
    adapter: describeAdapter(device.adapterInfo),
    precision: F32,
    traits: TRAITS.gpu,
    kernels: scoped<GpuMemory>(
      { ...levelKernels(gpu), ...matrixKernels(gpu), ...moveKernels(gpu), ...topicKernels(gpu) },
      (work, kernel) => gpu.inKernel(kernel, work),
    ),
    fuseFactors: (job) => fuseFactors(gpu, job),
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
