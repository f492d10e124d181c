// One thread's part in a round. It takes segments from the queue, the largest first, and for each one solves for the
// Perron vector, sweeps for the densest prefix, and divides the segment there. When none are left, it steals tasks from
// threads that are still solving large ones. Its methods are generators, so that the main thread, which is one of the
// workers, can return to its event loop at each `yield`.

import { EDGES, FIRST_EDGE, FIRST_PIN, SEGMENT_INTS, VERTICES } from "./edge-buffers.js";
import stepsIn from "./steps.as";
import { WorkQueue } from "./work-queue.js";

export type Goal =
  /** Only to divide each segment into its components. */
  | { kind: "components" }
  | { kind: "clusters"; firstLabel: number }
  /** Only to solve. `masses` has an address for each side, and `vertexStart` each segment's place there. */
  | { kind: "masses"; masses: number[]; vertexStart: Uint32Array };

export interface RoundTask {
  memory: WebAssembly.Memory;
  queueCells: Int32Array;
  /** By thread: the address of its `State` (state.as). */
  states: number[];
  /** As edge-buffers.ts lists them. */
  segments: Uint32Array;
  /** The first so many segments have a ticket each. The others come in batches. */
  largeCount: number;
  goal: Goal;
  maxIterations: number;
  sides: number;
}

const SEGMENTS_PER_BATCH = 32;
/** Work is counted in visits: one is an iteration's work on three pins. */
const VISITS_PER_YIELD = 2 ** 21;
/** What sweeping and dividing cost, in iterations. */
const CUT_COST = 12;
/** The two parallel loops of a turn. */
const [FACTORS, SCATTER] = [0, 1];
const FACTOR_TASKS = 16;

export class RoundWorker {
  private readonly wasm: ReturnType<typeof stepsIn>;
  private readonly queue: WorkQueue;
  private readonly state: number;
  private visits = 0;
  /** Those of one iteration on the segment in hand. */
  private segmentVisits = 0;

  constructor(
    private readonly task: RoundTask,
    private readonly thread: number,
  ) {
    this.wasm = stepsIn(task.memory);
    this.queue = new WorkQueue(task.queueCells);
    this.state = task.states[thread];
  }

  /** A caller that leaves early must stop the queue, or other threads would wait for this one. */
  *work(): Generator<void> {
    const { queue, thread } = this;
    const { segments, largeCount } = this.task;
    const count = segments.length / SEGMENT_INTS;
    if (thread > 0) queue.addBusy(1);
    for (let ticket = thread > 0 ? queue.nextTicket() : 0; ; ticket = queue.nextTicket()) {
      const first = ticket < largeCount ? ticket : largeCount + SEGMENTS_PER_BATCH * (ticket - largeCount);
      if (first >= count) break;
      const end = Math.min(count, first + (ticket < largeCount ? 1 : SEGMENTS_PER_BATCH));
      for (let segment = first; segment < end; segment++) {
        const left = this.solveShort(segment);
        if (left > 0) yield* this.solveLong(segment, left);
        if (this.visits < VISITS_PER_YIELD) continue;
        this.visits = 0;
        yield;
      }
    }
    queue.addBusy(-1);
    while (queue.anyBusy) if (this.stealTask() || queue.idle()) yield;
  }

  /** Finishes a segment that needs no `yield`, as most do. For the others it returns the iterations that are left. */
  private solveShort(segment: number): number {
    const { wasm, state } = this;
    const { segments, maxIterations, sides, goal } = this.task;
    const at = SEGMENT_INTS * segment;
    const pins = wasm.setSegment({
      state,
      first: segments[at + FIRST_EDGE],
      edges: segments[at + EDGES],
      vertices: segments[at + VERTICES],
      firstPin: segments[at + FIRST_PIN],
    });
    this.segmentVisits = (sides * pins) / 3;
    if (goal.kind === "components") {
      wasm.divide({ state, hasPrefixes: 0 });
      return 0;
    }
    if (CUT_COST * this.segmentVisits > VISITS_PER_YIELD / 4) return maxIterations;
    wasm.beginSolve({ state });
    const left = this.iterateBurst(maxIterations);
    if (left === 0) this.finish(segment, this.sweep());
    return left;
  }

  private *solveLong(segment: number, left: number): Generator<void> {
    const slabs = left === this.task.maxIterations ? this.wasm.beginSolve({ state: this.state }) : 1;
    while (left > 0) {
      yield;
      if (slabs === 1) left = this.iterateBurst(left);
      else if (yield* this.iterateTogether(slabs)) left = 0;
      else if (--left === 0) this.queue.addUnconverged();
    }
    const isWhole = this.sweep();
    yield;
    this.finish(segment, isWhole);
  }

  /** Iterates until a `yield` is due, and returns the iterations that are left. */
  private iterateBurst(left: number): number {
    const each = this.segmentVisits + CUT_COST;
    const count = Math.min(left, Math.ceil(VISITS_PER_YIELD / each));
    const taken = this.wasm.iterate({ state: this.state, count });
    this.visits += (taken || count) * each;
    if (taken === 0 && count === left) this.queue.addUnconverged();
    return taken > 0 ? 0 : left - count;
  }

  /** One iteration, which other threads may share. True if it converged. */
  private *iterateTogether(slabs: number): Generator<void, boolean> {
    for (let turn = 0; turn < this.task.sides; turn++) {
      yield* this.parallelFor(FACTORS, FACTOR_TASKS);
      yield* this.parallelFor(SCATTER, slabs);
      if (this.wasm.endTurn({ state: this.state })) return true;
    }
    return false;
  }

  /** True if the segment is its own densest set. */
  private sweep(): boolean {
    const { wasm, state } = this;
    wasm.endSolve({ state });
    return this.task.goal.kind === "clusters" && wasm.chooseSets({ state }) !== 0;
  }

  /** A whole segment is a finished cluster. Any other is divided. */
  private finish(segment: number, isWhole: boolean): void {
    const { wasm, state } = this;
    const { goal, sides } = this.task;
    if (goal.kind === "masses") {
      for (let side = 0; side < sides; side++)
        wasm.copyMass({ state, side, to: goal.masses[side] + 8 * goal.vertexStart[segment] });
    } else if (isWhole && goal.kind === "clusters") wasm.label({ state, value: goal.firstLabel + segment });
    else wasm.divide({ state, hasPrefixes: 1 });
    this.visits += CUT_COST * this.segmentVisits;
  }

  /** Publishes a loop, runs the tasks that no other thread steals, and waits for the rest. */
  private *parallelFor(kind: number, tasks: number): Generator<void> {
    const { queue, thread } = this;
    queue.publish(thread, kind, tasks);
    while (this.runTaskOf(thread));
    while (!queue.isFinished(thread)) if (queue.idle()) yield;
  }

  private stealTask(): boolean {
    for (let owner = 0; owner < this.task.states.length; owner++) if (this.runTaskOf(owner)) return true;
    return false;
  }

  /** False if the owner's loop has no task left. */
  private runTaskOf(owner: number): boolean {
    const { queue, wasm } = this;
    const index = queue.claim(owner);
    if (index < 0) return false;
    const state = this.task.states[owner];
    if (queue.kindOf(owner) === FACTORS) wasm.updateFactors({ state, part: index, parts: FACTOR_TASKS });
    else wasm.scatter({ state, index });
    queue.finish(owner);
    return true;
  }
}

/** A worker thread has no event loop to serve, so it runs to the end at once. */
export function runRoundOnWorker(task: RoundTask, thread: number): void {
  const queue = new WorkQueue(task.queueCells);
  try {
    for (const work = new RoundWorker(task, thread).work(); !queue.stopped && !work.next().done;);
  } catch (error) {
    queue.stop();
    throw error;
  }
}
