// A worker thread of the `cpu` backend.

import { parentPort, workerData } from "node:worker_threads";
import { type Task, work } from "../compute/cpu/team.js";

parentPort?.on("message", (task: Task) => {
  work(task);
  parentPort?.postMessage(null);
});
Atomics.store(workerData as Int32Array, 0, 1);
