// Work that stays on the host under every backend, because it must be done in f64, but that threads can share.
// A pass takes its job, and returns the function that one thread calls on each of its items.

import type { Yielder } from "../../../core/yielding.js";
import { boundClusters, type BoundJob } from "./bound.js";
import { copyPortion } from "./copy-portion.js";
import { listMembers, type MembersJob } from "./list-members.js";
import { numberVertices } from "./number-vertices.js";

/** Both while a cluster is in the cache. */
function describeClusters(job: BoundJob & MembersJob) {
  const [bound, list] = [boundClusters(job), listMembers(job)];
  return (segment: number) => {
    bound(segment);
    list(segment);
  };
}

const PASSES = { numberVertices, copyPortion, describeClusters };

export type PassName = keyof typeof PASSES;
export type PassJob<Name extends PassName> = Parameters<(typeof PASSES)[Name]>[0];

export interface PassTask<Name extends PassName = PassName> {
  pass: Name;
  job: PassJob<Name>;
  /** Where each batch of items begins, and the last one ends. */
  batches: number[];
  /** The next batch that no thread has claimed. */
  nextBatch: Int32Array;
}

/** The threads of the host, and memory that they share. Its arrays are zeros, and last as long as the run. */
export interface HostWork {
  ints(length: number): Uint32Array;
  reals(length: number): Float64Array;
  /**
   * Sets the other threads to work on the items, whose sizes add up as in `start`. The result lets this thread join
   * them until all is done. No other pass may start before that.
   */
  start<Name extends PassName>(pass: Name, job: PassJob<Name>, start: Uint32Array): (yielder: Yielder) => Promise<void>;
}

/** Yields after each batch. */
export function* claimBatches({ pass, job, batches, nextBatch }: PassTask): Generator<void> {
  const run = (PASSES[pass] as (job: unknown) => (item: number) => void)(job);
  for (let batch; (batch = Atomics.add(nextBatch, 0, 1)) < batches.length - 1;) {
    runBetween(run, batches[batch], batches[batch + 1]);
    yield;
  }
}

function runBetween(run: (item: number) => void, first: number, end: number): void {
  for (let item = first; item < end; item++) run(item);
}

/** `pool` is a `ThreadPool`. */
export function startPass(
  work: Omit<PassTask, "nextBatch">,
  pool: { share(task: PassTask): Promise<void> } | undefined,
) {
  const task = { ...work, nextBatch: new Int32Array(pool ? new SharedArrayBuffer(4) : new ArrayBuffer(4)) };
  const others = pool?.share(task);
  // A failure is told when this thread joins.
  others?.catch(() => undefined);
  return async (yielder: Yielder) => {
    try {
      for (const own = claimBatches(task); !own.next().done;) await yielder.yieldIfDue();
    } finally {
      Atomics.store(task.nextBatch, 0, task.batches.length);
      await others;
    }
  };
}
