// The threads for the work that a run leaves on the host.

import type { Backend } from "../compute/backend.js";
import { hostBackend } from "../compute/cpu/backend.js";
import type { HostWork } from "../compute/cpu/passes/passes.js";
import type { WorkerThread } from "../compute/cpu/thread-pool.js";
import type { Workload } from "./memory.js";
import type { BackendOptions } from "./options.js";
import type { Platform } from "./platform.js";

/** Below this, starting threads costs more than they save. */
const THREADS_WORTH_PINS = 1_000_000;

/** A warning for a run that would have used more threads than the platform allows. */
export function threadWarnings(platform: Platform, { threads }: BackendOptions, { pins }: Workload): string[] {
  const wantsThreads = threads === undefined ? pins >= THREADS_WORTH_PINS : threads > 1;
  const reason = wantsThreads ? platform.whyOneThread?.() : undefined;
  return reason ? [`the run used one thread, because ${reason}`] : [];
}

export function workersFor(platform: Platform, { threads }: BackendOptions, { pins }: Workload): WorkerThread[] {
  return threads !== undefined || pins >= THREADS_WORTH_PINS ? platform.startWorkers(threads) : [];
}

/** A backend on the host lends its own threads. Beside a device, they start now, to be ready when they are needed. */
export async function withHostWork<Result>(
  backend: Backend,
  { needs }: Workload,
  startWorkers: () => WorkerThread[],
  work: (host: HostWork) => Promise<Result>,
): Promise<Result> {
  if (backend.hostWork) return work(backend.hostWork);
  const workers = startWorkers();
  // One heap for all shared arrays, since making many large ones sets off the garbage collector.
  const beside = hostBackend("cpu", { workers, heapBytes: workers.length > 0 ? needs?.host : 0 });
  try {
    return await work(beside.hostWork);
  } finally {
    await beside.close();
  }
}
