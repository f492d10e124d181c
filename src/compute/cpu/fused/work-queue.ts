// The lock-free queue of a round, in shared memory. It hands out work at two grains. Tickets, from one counter, stand
// for whole segments. A thread that solves a large segment also publishes each parallel loop of its iteration as
// tasks, which threads that found no ticket left can steal.

import { sleepWhile } from "../sleep.js";

/** The ints of a cache line. Each counter has one to itself, against false sharing. */
const LINE = 16;
const [TICKET, BUSY, STOPPED, UNCONVERGED, LOOPS] = [0, 1, 2, 3, 4].map((line) => line * LINE);
/** From `LOOPS` on, each thread has a line for the loop that it has published. */
const [UNCLAIMED, UNFINISHED, KIND] = [0, 1, 2];
/** A waiting thread polls this often before it sleeps, since sleeping and waking take longer than most waits. */
const SPINS = 20_000;
const SLEEP_MS = 0.2;

/** The memory of a queue. Each thread wraps it in a `WorkQueue` of its own. */
export function queueCells(threads: number): Int32Array {
  const length = LOOPS + LINE * threads;
  return threads > 1 ? new Int32Array(new SharedArrayBuffer(4 * length)) : new Int32Array(length);
}

export class WorkQueue {
  private emptyPolls = 0;

  constructor(private readonly cells: Int32Array) {}

  /** The first thread begins with ticket 0, the largest segment, so that only its scratch grows to that size. */
  reset(): void {
    this.cells.fill(0);
    this.cells[TICKET] = this.cells[BUSY] = 1;
  }

  nextTicket(): number {
    return Atomics.add(this.cells, TICKET, 1);
  }

  /** A thread is busy while it may still publish tasks. */
  addBusy(change: 1 | -1): void {
    Atomics.add(this.cells, BUSY, change);
  }

  get anyBusy(): boolean {
    return Atomics.load(this.cells, BUSY) > 0;
  }

  /** Ends the round early, after an abort or a fault. */
  stop(): void {
    Atomics.store(this.cells, STOPPED, 1);
  }

  get stopped(): boolean {
    return Atomics.load(this.cells, STOPPED) === 1;
  }

  addUnconverged(): void {
    Atomics.add(this.cells, UNCONVERGED, 1);
  }

  get unconverged(): number {
    return Atomics.load(this.cells, UNCONVERGED);
  }

  publish(owner: number, kind: number, tasks: number): void {
    const line = LOOPS + LINE * owner;
    Atomics.store(this.cells, line + KIND, kind);
    Atomics.store(this.cells, line + UNFINISHED, tasks);
    Atomics.store(this.cells, line + UNCLAIMED, tasks);
  }

  /** A task of the owner's loop, or -1. The owner publishes no other loop until this task is finished. */
  claim(owner: number): number {
    const cell = LOOPS + LINE * owner + UNCLAIMED;
    for (let left; (left = Atomics.load(this.cells, cell)) > 0;) {
      if (Atomics.compareExchange(this.cells, cell, left, left - 1) === left) return left - 1;
    }
    return -1;
  }

  kindOf(owner: number): number {
    return Atomics.load(this.cells, LOOPS + LINE * owner + KIND);
  }

  finish(owner: number): void {
    this.emptyPolls = 0;
    Atomics.sub(this.cells, LOOPS + LINE * owner + UNFINISHED, 1);
  }

  isFinished(owner: number): boolean {
    return Atomics.load(this.cells, LOOPS + LINE * owner + UNFINISHED) === 0;
  }

  /** Called after each poll that found nothing to do. True if it slept. */
  idle(): boolean {
    if (++this.emptyPolls < SPINS) return false;
    sleepWhile(this.cells, STOPPED, 0, SLEEP_MS);
    return true;
  }
}
