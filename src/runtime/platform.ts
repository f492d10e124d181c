// What differs between a browser and Node.

import type { WorkerThread } from "../compute/cpu/thread-pool.js";
import { type HostThread, plainThread } from "../compute/gpu/host-thread.js";
import { InputError, NoGpuError } from "../core/errors.js";
import type { StoredResult } from "../result/folder/read.js";
import type { Checkpoint, Identity } from "./journal.js";
import type { RemoteExecutor, RemoteExecutorOptions } from "./remote-executor.js";

export interface Platform {
  /** Throws a NoGpuError that says what to do if there is none. */
  requestAdapter(): Promise<GPUAdapter>;
  /** False only if it is certain, without asking a driver, that there is no GPU. */
  mayHaveGpu(): boolean;
  /** Starts worker threads, so that with the caller's there are `threads` (by default, one a core). */
  startWorkers(threads: number | undefined): WorkerThread[];
  /** The threads that `cpu` uses by default on large input. */
  usualThreads(): number;
  /** Why `startWorkers` can start none, and the remedy. Undefined if it can. */
  whyOneThread?(): string | undefined;
  /** In bytes. */
  memory(): number;
  hostThread: HostThread;
  /** Refuses one that was made for another `identity`. */
  openCheckpoint(folder: string, identity: Identity): Promise<Checkpoint>;
  openQueue(url: string, options: RemoteExecutorOptions): Promise<RemoteExecutor>;
  /** Threads that do whole jobs on `cpu`: `threads` or one a core, up to `most`. Undefined if that leaves fewer than two. */
  openThreads(threads: number | undefined, most: number, signal?: AbortSignal): Promise<RemoteExecutor | undefined>;
  readResult(folder: string): Promise<StoredResult>;
}

export const browser: Platform = {
  async requestAdapter() {
    const gpu = (globalThis as { navigator?: { gpu?: GPU } }).navigator?.gpu;
    const adapter = await gpu?.requestAdapter({ powerPreference: "high-performance" });
    if (adapter) return adapter;
    const cause = gpu
      ? "the browser offers no WebGPU adapter"
      : "this page has no WebGPU, which needs HTTPS or localhost";
    throw new NoGpuError(`${cause}; use a current Chrome with hardware acceleration on, or set \`backend\` to cpu`);
  },
  mayHaveGpu: () => true,
  hostThread: plainThread,
  // The entry for browsers adds the threads of src/web/, so that no other build refers to their script.
  startWorkers: () => [],
  usualThreads: () => 1,
  // Browsers round what they tell of it, and tell no more than 8 GB.
  memory: () => Infinity,
  openCheckpoint: () => Promise.reject(new InputError("`checkpoint` needs a disk, so it works only in Node; drop it")),
  openQueue: () => Promise.reject(new InputError("`queue` needs Redis, so it works only in Node; drop it")),
  openThreads: () => Promise.resolve(undefined),
  readResult: () => Promise.reject(new InputError("a folder's path works only in Node; pass what readResult gives")),
};

let current = browser;

/** The one that public calls run on. Everything behind them is handed its platform. */
export function currentPlatform(): Platform {
  return current;
}

/** Node's entry points call this once, as they load. */
export function usePlatform(platform: Platform): void {
  current = platform;
}
