// A worker thread of the `cpu` backend.

import { parentPort, workerData } from "node:worker_threads";
import { runTask, type Task } from "../compute/cpu/thread-pool.js";

/** Each message brings a new object for the same memory. Keep the first, since instances are cached by that object. */
let memory: WebAssembly.Memory | undefined;

parentPort?.on("message", (task: Task) => {
  if ("memory" in task) task.memory &&= memory ??= task.memory;
  runTask(task);
  parentPort?.postMessage(null);
});
Atomics.store(workerData as Int32Array, 0, 1);
