// What a run is expected to need, and whether that fits.

import { LimitError } from "../core/errors.js";
import type { MemoryEstimate } from "../result/summary.js";
import type { BackendOptions } from "./options.js";
import type { Platform } from "./platform.js";

/** Estimates, in bytes. Each method's come from measured peaks. */
export interface Needs {
  /** On the host under any backend, the input and the result included. */
  host: number;
  /** The arrays of the backend, on the host or on the device. */
  cpu: number;
  gpu: number;
  /** Whether later steps will add to these. */
  isPartial?: boolean;
}

export interface Workload {
  /** The size of the job, as the pins of a `dense` run that takes about as long. */
  pins: number;
  /** The most values in one array. */
  longestArray: number;
  /** Whether the values survive single precision. */
  fitsF32: boolean;
  /** Whether so much of a run on `gpu` is the host's work that a device could gain little. */
  isHostBound?: boolean;
  needs?: Needs;
}

export interface Device {
  /** As a software adapter does, and an integrated GPU. */
  sharesMemory: boolean;
  largestBinding: number;
}

const MEGABYTE = 1e6;
const RUNTIME_BYTES = 80 * MEGABYTE;
/** The engine collects what is no longer used only once it has grown by about this much. */
const MOST_GARBAGE = 70 * MEGABYTE;
/** A small run leaves at most this many times its needs behind. */
const GARBAGE_FACTOR = 3;
const THREAD_BYTES = 12 * MEGABYTE;
const DRIVER_BYTES = 130 * MEGABYTE;

export function memoryFor({ host, cpu, gpu }: Needs, device?: Device): MemoryEstimate {
  const backend = device ? DRIVER_BYTES + (device.sharesMemory ? gpu : 0) : cpu;
  const garbage = Math.min(GARBAGE_FACTOR * host, MOST_GARBAGE);
  return { hostBytes: Math.round(RUNTIME_BYTES + garbage + host + backend), deviceBytes: device ? Math.round(gpu) : 0 };
}

/** Why the run cannot fit, if it cannot. `machine` is the memory that there is, in bytes. */
export function shortage(
  needs: Needs,
  options: BackendOptions,
  machine: number,
  device?: Device,
): LimitError | undefined {
  const { maxMemory, maxDeviceMemory = Infinity, threads = 1 } = options;
  // Threads that nobody asked for start only on input whose estimate has room for them.
  const { hostBytes, deviceBytes } = memoryFor({ ...needs, cpu: needs.cpu + (threads - 1) * THREAD_BYTES }, device);
  const refuse = (limit: string, remedy: string) => {
    const onDevice = device ? ` and ${megabytes(deviceBytes)} on the GPU` : "";
    const amount = `${megabytes(hostBytes)} of memory${needs.isPartial ? " or more" : ""}`;
    return new LimitError(`this run needs about ${amount}${onDevice}, and ${limit}; ${remedy}`);
  };
  if (deviceBytes > maxDeviceMemory * MEGABYTE)
    return refuse(`\`maxDeviceMemory\` is ${maxDeviceMemory} MB`, "set `backend` to cpu");
  if (hostBytes <= (maxMemory === undefined ? machine : maxMemory * MEGABYTE)) return undefined;
  return refuse(
    maxMemory === undefined ? `this machine has ${megabytes(machine)}` : `\`maxMemory\` is ${maxMemory} MB`,
    "cluster a part of the input, lower `k` if there is one, use a larger machine, or raise `maxMemory` to try anyway",
  );
}

/** Throws if the run cannot have this many bytes on the host. */
export type RoomCheck = (bytes: number) => void;

/** For what a run builds before it opens a backend, and so before it knows all that it needs. */
export function roomCheckOf(platform: Platform, options: BackendOptions): RoomCheck {
  const machine = platform.memory();
  return (host) => {
    const fault = shortage({ host, cpu: 0, gpu: 0, isPartial: true }, options, machine);
    if (fault) throw fault;
  };
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}
