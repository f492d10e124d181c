// A thread of table-threads.ts.

import { parentPort, workerData } from "node:worker_threads";
import { type Batch, batchFormatter } from "../result/folder/rows/batches.js";
import type { Vocabulary } from "../result/folder/rows/vocabulary.js";

const answers = workerData as Int32Array;

parentPort?.once("message", (vocabulary: Vocabulary) => {
  const format = batchFormatter(vocabulary);
  parentPort?.on("message", (batch: Batch) => {
    const bytes = format(batch);
    parentPort?.postMessage(bytes, [bytes.buffer]);
    Atomics.add(answers, 0, 1);
  });
});
// A count of 0 tells that this thread has started.
Atomics.store(answers, 0, 0);
