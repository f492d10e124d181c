// Starts the worker threads of the `cpu` backend, in a browser.

import type { Task, WorkerThread } from "../compute/cpu/thread-pool.js";
import { usualThreads } from "./isolation.js";

export function startWorkers(threads = usualThreads()): WorkerThread[] {
  if (!crossOriginIsolated) return [];
  try {
    return Array.from({ length: threads - 1 }, () => new WebWorker());
  } catch (error) {
    // As where the library is loaded from another origin.
    warnOfLostThread(error);
    return [];
  }
}

function warnOfLostThread(cause: unknown): void {
  console.warn("hyperclust could not start a thread, and works without it; check that its script is served", cause);
}

class WebWorker implements WorkerThread {
  private readonly started = new Int32Array(new SharedArrayBuffer(4));
  // Bundlers find the file by just this form.
  private readonly worker = new Worker(new URL("./thread.ts", import.meta.url), { type: "module" });
  private waiting?: { resolve(): void; reject(error: Error): void };

  constructor() {
    this.worker.addEventListener("message", ({ data: error }: MessageEvent<Error | null>) => {
      if (error) this.waiting?.reject(error);
      else this.waiting?.resolve();
    });
    // A thread that cannot start is never ready, and the others do its share.
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (!this.ready) warnOfLostThread(event);
      Atomics.store(this.started, 0, 0);
      this.waiting?.reject(new Error(event.message));
    });
    this.worker.postMessage(this.started);
  }

  get ready(): boolean {
    return Atomics.load(this.started, 0) === 1;
  }

  run(task: Task): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.worker.postMessage(task);
    });
  }

  stop(): Promise<void> {
    this.worker.terminate();
    return Promise.resolve();
  }
}
