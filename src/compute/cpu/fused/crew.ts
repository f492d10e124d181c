// The threads that do fused work, each with its state and scratch in WebAssembly memory.

import type { Yielder } from "../../../core/yielding.js";
import type { FusedJob, SolveJob } from "../../fused-rounds.js";
import { totalTolerance } from "../../level-kernels.js";
import { longestOn } from "../../level-of.js";
import type { ThreadPool } from "../thread-pool.js";
import type { EdgeBuffers, WasmMemory } from "./edge-buffers.js";
import { RoundWorker, type RoundTask } from "./round-worker.js";
import stepsIn from "./steps.as";
import { queueCells, WorkQueue } from "./work-queue.js";

/** Less is not worth waking the other threads. */
const LEAST_SHARED_EDGES = 2048;
/** Heap left free for later kernels. Outside it they would run in JavaScript, which rounds differently. */
const SPARE_BYTES = 2 ** 27;

/** What the `cpu` backend lends to the fused work. */
export interface WasmContext extends WasmMemory {
  pool: ThreadPool | undefined;
}

type Work = Pick<RoundTask, "goal" | "segments" | "largeCount">;

export class Crew {
  private readonly queueCells: Int32Array;

  private constructor(
    private readonly context: WasmContext,
    private readonly job: SolveJob,
    private readonly states: number[],
  ) {
    this.queueCells = queueCells(states.length);
  }

  /** Undefined if the memory has no room for even one thread. `labels` is an address. */
  static hire(context: WasmContext, job: SolveJob & Partial<Omit<FusedJob, "level">>, labels = 0): Crew | undefined {
    const { level, norms, leastMass, tie = 0, floor = 0, guardMass = 0 } = job;
    const wasm = stepsIn(context.memory);
    const vertices = longestOn({ first: level.vertexStart, end: level.vertexStart.subarray(1) });
    const scratchBytes = wasm.scratchBytes({ vertices, sides: norms.length });
    const states: number[] = [];
    do {
      const state = context.reserve(scratchBytes);
      if (state === undefined) break;
      states.push(state);
      wasm.setOptions({
        state,
        sides: norms.length,
        leastMass,
        tie,
        guardMass,
        followsPaper: Number(job.followsPaper ?? 0),
        labels,
      });
      for (const [index, norm] of norms.entries()) {
        const tolerance = totalTolerance(job.tolerance, norm);
        wasm.setSide({ state, index, norm, tolerance, tieRatio: (1 - tie) ** norm, floorMass: floor ** norm });
      }
    } while (states.length <= (context.pool?.size ?? 0) && context.freeBytes() > 2 * scratchBytes + SPARE_BYTES);
    return states.length > 0 ? new Crew(context, job, states) : undefined;
  }

  /** Where divided segments go. `count` is the address of their number. */
  setOutput(next: EdgeBuffers, count: number): void {
    for (const state of this.states) stepsIn(this.context.memory).setOutput({ state, ...next, count });
  }

  /** Returns the number of solves that did not converge. */
  async run(input: EdgeBuffers, edgeCount: number, work: Work, yielder: Yielder): Promise<number> {
    const { memory, pool } = this.context;
    const { states, queueCells } = this;
    const { maxIterations, norms } = this.job;
    for (const state of states) stepsIn(memory).setInput({ state, ...input });
    const task: RoundTask = { memory, queueCells, states, maxIterations, sides: norms.length, ...work };
    const queue = new WorkQueue(queueCells);
    queue.reset();
    const workers = pool?.startRound(task, edgeCount < LEAST_SHARED_EDGES ? 0 : states.length - 1);
    try {
      for (const own = new RoundWorker(task, 0).work(); !queue.stopped && !own.next().done;) await yielder.yieldIfDue();
    } finally {
      queue.stop();
      await workers;
    }
    return queue.unconverged;
  }
}
