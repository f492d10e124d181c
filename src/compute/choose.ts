// Opens the backend that the options ask for.

import { InputError, NoGpuError } from "../errors.js";
import type { Backend, BackendName } from "./backend.js";
import { hostBackend } from "./cpu/backend.js";
import { describeAdapter, openDevice } from "./gpu/adapter.js";
import type { Platform } from "./platform.js";

export const BACKENDS = ["auto", "gpu", "cpu", "reference"] as const;

export interface BackendOptions {
  /** Default `auto`: `gpu` on a hardware adapter when the input is large enough to gain from it, else `cpu`. */
  backend?: BackendName | "auto";
  /** Threads of the `cpu` backend in Node. Default: one a core, for large input. The result does not depend on it. */
  threads?: number;
  /** A device of the caller's for the `gpu` backend. It is left open. */
  device?: GPUDevice;
}

export interface Workload {
  /** The size of the job, as the pins of a `dense` run that takes about as long. */
  pins: number;
  /** The most values in one array. */
  longestArray: number;
  /** Whether the values survive single precision. */
  fitsF32: boolean;
}

/** Below this, the CPU is done in about the time that opening a device and compiling the shaders take. */
export const GPU_WORTH_PINS = 1_000_000;
/** Below this, starting threads costs more than they save. */
const THREADS_WORTH_PINS = 1_000_000;

export async function openBackend(platform: Platform, options: BackendOptions, workload: Workload): Promise<Backend> {
  const { backend = "auto", threads, device } = options;
  if (device && backend !== "auto" && backend !== "gpu") {
    throw new InputError(`a device was given, but \`backend\` is ${backend}; set it to gpu, or give no device`);
  }
  if (backend === "reference") return hostBackend("reference");
  if (backend === "gpu") return openGpu(device ?? (await platform.requestAdapter()));
  if (backend === "auto" && workload.pins >= GPU_WORTH_PINS && workload.fitsF32) {
    const source = device ?? (platform.mayHaveGpu() && (await platform.requestAdapter().catch(ignoreNoGpu)));
    if (source && suits(source, workload)) return openGpu(source);
  }
  const helpers = threads !== undefined || workload.pins >= THREADS_WORTH_PINS ? platform.startHelpers(threads) : [];
  // A job holds about a dozen long arrays at a time, and some scratch of a fixed size.
  return hostBackend("cpu", { helpers, heapBytes: 8 * (16 * workload.longestArray + 2 ** 25) });
}

function suits(source: GPUDevice | GPUAdapter, { longestArray }: Workload): boolean {
  const { software } = describeAdapter("queue" in source ? source.adapterInfo : source.info);
  return !software && 4 * longestArray <= source.limits.maxStorageBufferBindingSize;
}

async function openGpu(source: GPUDevice | GPUAdapter): Promise<Backend> {
  // Loaded on demand, so that a run on the CPU never parses the shaders.
  const { gpuBackend } = await import("./gpu/backend.js");
  if ("queue" in source) return gpuBackend(source);
  const device = await openDevice(source);
  return gpuBackend(device, () => {
    device.destroy();
  });
}

function ignoreNoGpu(error: unknown): undefined {
  if (error instanceof NoGpuError) return undefined;
  throw error;
}
