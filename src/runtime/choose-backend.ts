// Opens the backend that the options ask for.

import { type Backend, type Traits, TRAITS } from "../compute/backend.js";
import { hostBackend } from "../compute/cpu/backend.js";
import { describeAdapter, openDevice, sharesMemory } from "../compute/gpu/adapter.js";
import { InputError, messageOf, NoGpuError } from "../core/errors.js";
import type { MemoryEstimate } from "../result/summary.js";
import { workersFor } from "./host-work.js";
import { type Device, memoryFor, type Needs, shortage, type Workload } from "./memory.js";
import type { BackendOptions } from "./options.js";
import type { Platform } from "./platform.js";
import { cpuSpeed, gpuWorthPins, INSTANT, type Speed, speedOf } from "./speeds.js";

/** A smaller run ends on the CPU about as soon as a device would have compiled its shaders, so nothing is measured. */
export const MEASURED_FROM_PINS = 1_000_000;

/** Two arrays of counters in this many pieces each fit the 8 bindings that every device has. */
const MOST_PIECES = 4;

const NO_NEEDS: Needs = { host: 0, cpu: 0, gpu: 0 };

/** What has been measured, by the caller's device or else by platform, so that all runs of a process choose alike. */
export const measured = new WeakMap<GPUDevice | Platform, { cpu: Speed; gpu?: Speed }>();

export type OpenBackend = Backend & { memory: MemoryEstimate };

/** Before a backend is open. Undefined under `auto`, which chooses one that suits the workload. */
export function traitsAskedFor({ backend = "auto" }: BackendOptions): Traits | undefined {
  return backend === "auto" ? undefined : TRAITS[backend];
}

/** Under `auto`, a GPU that cannot be used adds to `warnings`. */
export async function openBackend(
  platform: Platform,
  options: BackendOptions,
  workload: Workload,
  warnings: string[] = [],
): Promise<OpenBackend> {
  const { backend = "auto", device } = options;
  const { needs = NO_NEEDS } = workload;
  if (device && backend !== "auto" && backend !== "gpu") {
    throw new InputError(`a device was given, but \`backend\` is ${backend}; set it to gpu, or give no device`);
  }
  const open = async (limits: Device | undefined, make: () => Backend | Promise<Backend>) => {
    const fault = shortage(needs, options, platform.memory(), limits);
    if (fault) throw fault;
    return { ...(await make()), memory: memoryFor(needs, limits) };
  };

  if (backend === "reference") return open(undefined, () => hostBackend("reference"));
  if (backend === "gpu") {
    const source = device ?? (await platform.requestAdapter());
    return open(limitsOf(source), () => openGpu(source, platform));
  }
  if (backend === "auto") {
    try {
      const gpu = await gpuIfFaster(platform, options, workload);
      if (gpu) return gpu;
    } catch (error) {
      if (!(error instanceof NoGpuError)) warnings.push(`${gpuFault(error)}; the run used the CPU`);
    }
  }
  return open(undefined, () => {
    const workers = workersFor(platform, options, workload);
    // A job holds about a dozen long arrays at a time, and some scratch of a fixed size.
    return hostBackend("cpu", { workers, heapBytes: 8 * (16 * workload.longestArray + 2 ** 25) });
  });
}

export function gpuFault(error: unknown): string {
  return `the GPU could not be used (${messageOf(error).split("\n")[0]})`;
}

async function gpuIfFaster(
  platform: Platform,
  options: BackendOptions,
  workload: Workload,
): Promise<OpenBackend | undefined> {
  const { device, threads = platform.usualThreads() } = options;
  const { pins, longestArray, fitsF32, isHostBound, needs = NO_NEEDS } = workload;
  if (pins < MEASURED_FROM_PINS || !fitsF32 || isHostBound || !(device ?? platform.mayHaveGpu())) return undefined;
  const source = device ?? (await platform.requestAdapter());
  const limits = limitsOf(source);
  const fits =
    4 * longestArray <= MOST_PIECES * limits.largestBinding && !shortage(needs, options, platform.memory(), limits);
  if (adapterOf(source).software || !fits) return undefined;

  const speeds = measured.get(device ?? platform) ?? { cpu: await cpuSpeed() };
  measured.set(device ?? platform, speeds);
  const isWorthIt = () => pins >= gpuWorthPins(speeds.cpu, speeds.gpu ?? INSTANT, threads);
  if (!isWorthIt()) return undefined;
  const own = "queue" in source ? source : await openDevice(source);
  let chosen: Backend | undefined;
  const dispose = () => {
    if (own !== device) own.destroy();
  };
  try {
    speeds.gpu ??= await gpuSpeed(own, platform);
    if (isWorthIt()) chosen = await backendOn(own, platform, dispose);
  } finally {
    if (!chosen) dispose();
  }
  return chosen && { ...chosen, memory: memoryFor(needs, limits) };
}

/** The pins from which `auto` would take this hardware device, by a new measurement. */
export async function pinsForGpu(platform: Platform, device: GPUDevice): Promise<number> {
  const pins = gpuWorthPins(await cpuSpeed(), await gpuSpeed(device, platform), platform.usualThreads());
  return Math.max(pins, MEASURED_FROM_PINS);
}

/** On a backend of its own, so that a run's counts leave it out. */
async function gpuSpeed(device: GPUDevice, platform: Platform): Promise<Speed> {
  const backend = await backendOn(device, platform);
  return speedOf(backend).finally(() => backend.close());
}

function adapterOf(source: GPUDevice | GPUAdapter) {
  return describeAdapter("queue" in source ? source.adapterInfo : source.info);
}

function limitsOf(source: GPUDevice | GPUAdapter): Device {
  return { sharesMemory: sharesMemory(adapterOf(source)), largestBinding: source.limits.maxStorageBufferBindingSize };
}

async function openGpu(source: GPUDevice | GPUAdapter, platform: Platform): Promise<Backend> {
  if ("queue" in source) return backendOn(source, platform);
  const device = await openDevice(source);
  return backendOn(device, platform, () => {
    device.destroy();
  });
}

async function backendOn(device: GPUDevice, { hostThread }: Platform, afterClose?: () => void): Promise<Backend> {
  // Loaded on demand, so that a run on the CPU never parses the shaders.
  const { gpuBackend } = await import("../compute/gpu/backend.js");
  return gpuBackend(device, hostThread, afterClose);
}
