// A worker thread of the `cpu` backend, in a browser. Its first message is the cell in which it says that it has started.

import { runTask, type Task } from "../compute/cpu/thread-pool.js";

/** Each message brings a new object for the same memory. Keep the first, since instances are cached by that object. */
let memory: WebAssembly.Memory | undefined;

addEventListener("message", ({ data: task }: MessageEvent<Task | Int32Array>) => {
  if (task instanceof Int32Array) {
    Atomics.store(task, 0, 1);
    return;
  }
  try {
    if ("memory" in task) task.memory &&= memory ??= task.memory;
    runTask(task);
    postMessage(null);
  } catch (error) {
    postMessage(error instanceof Error ? error : new Error(String(error)));
  }
});
