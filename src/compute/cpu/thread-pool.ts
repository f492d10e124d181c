// The threads of `cpu`. All arrays lie in shared memory, so a task is sent without copying them. A kernel's items are cut
// into batches, and every thread, the caller's too, claims the next batch from an atomic counter until none is left.
// Batches depend on the input alone and write to separate places, so the thread count cannot change a result.

import { runRoundOnWorker, type RoundTask } from "./fused/round-worker.js";
import { claimBatches, type PassTask } from "./passes/passes.js";
import { bindTwin, fastTwins, type TwinJob, type Twins } from "./twins.js";

interface TwinTask<Name extends keyof Twins = keyof Twins> {
  name: Name;
  job: TwinJob<Name>;
  /** Where each batch of items begins, and the last one ends. */
  batches: number[];
  /** The WebAssembly memory that holds the job's arrays, if one does. */
  memory: WebAssembly.Memory | undefined;
  /** The next batch that no thread has claimed, in shared memory. */
  nextBatch: Int32Array;
}

export type Task = TwinTask | PassTask | (RoundTask & { thread: number });

/** A worker thread that calls `runTask` on each task. */
export interface WorkerThread {
  /** Whether it has started. Until then the others do without it. */
  readonly ready: boolean;
  run(task: Task): Promise<void>;
  stop(): Promise<void>;
}

/** Small enough to balance the threads, and large enough to repay a message. */
const BATCH_EDGES = 4096;

export function runTask(task: Task): void {
  if ("thread" in task) runRoundOnWorker(task, task.thread);
  else if ("pass" in task) Array.from(claimBatches(task));
  else runBatches(task);
}

function runBatches({ name, job, batches, memory, nextBatch }: TwinTask): void {
  const run = bindTwin(fastTwins(memory), name, job);
  for (let batch; (batch = Atomics.add(nextBatch, 0, 1)) < batches.length - 1;) {
    run(batches[batch], batches[batch + 1]);
  }
}

export class ThreadPool {
  private readonly nextBatch = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly workers: WorkerThread[]) {}

  get size(): number {
    return this.workers.length;
  }

  /** Sends the first `count` workers into a round, as threads 1 and up. */
  async startRound(task: RoundTask, count: number): Promise<void> {
    const workers = this.workers.slice(0, count);
    await Promise.all(workers.flatMap((worker, at) => (worker.ready ? worker.run({ ...task, thread: at + 1 }) : [])));
  }

  async run(job: Omit<TwinTask, "nextBatch">): Promise<void> {
    const task: TwinTask = { ...job, nextBatch: this.nextBatch.fill(0) };
    const others = this.share(task);
    const own = Promise.resolve(task).then(runTask);
    await Promise.all([own, others]);
  }

  /** Sends a task to the workers that are ready, but to no more than it has batches for beside the caller. */
  async share(task: TwinTask | PassTask): Promise<void> {
    const workers = this.workers.filter((worker) => worker.ready).slice(0, Math.max(0, task.batches.length - 2));
    await Promise.all(workers.map((worker) => worker.run(task)));
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }
}

export function batchesOfSegments(edgeStart: Uint32Array): number[] {
  const batches = [0];
  for (let segment = 1, start = 0; segment < edgeStart.length; segment++) {
    if (edgeStart[segment] - start < BATCH_EDGES && segment + 1 < edgeStart.length) continue;
    batches.push(segment);
    start = edgeStart[segment];
  }
  return batches;
}
