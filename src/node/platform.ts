// Node's adapters, threads, memory, checkpoints and queue.

import { totalmem } from "node:os";
import type { Platform } from "../runtime/platform.js";
import { loadQueue } from "./queue/load.js";
import { mayHaveGpu, requestAdapter } from "./dawn.js";
import { hostThread } from "./host-thread.js";
import { startWorkers, usualThreads } from "./threads.js";

export const node: Platform = {
  requestAdapter,
  mayHaveGpu,
  startWorkers,
  usualThreads,
  hostThread,
  memory: () => Math.min(totalmem(), process.constrainedMemory() || Infinity),
  openCheckpoint: async (...given) => (await import("./checkpoint.js")).openCheckpoint(...given),
  async openThreads(threads = usualThreads(), most, signal) {
    const count = Math.min(threads, most);
    return count > 1 ? (await import("./job-threads.js")).openThreads(count, signal) : undefined;
  },
  readResult: async (folder) => (await import("./read-result.js")).readResult(folder, { brief: true }),
  openQueue: async (...given) => (await loadQueue(() => import("./queue/client.js"))).QueueClient.open(...given),
};
