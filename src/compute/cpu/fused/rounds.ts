// The rounds of `dense`. Kernel by kernel, a round passes over the whole level many times. Here the kernels are fused:
// a thread takes one segment through all of them while it is in the cache (round-worker.ts). The hyperedges are
// double-buffered: a round reads its segments from one set of buffers and writes their parts to the other.
// What becomes of a segment depends on it alone, so neither the threads nor the other segments change a result.

import type { Yielder } from "../../../core/yielding.js";
import type { FusedJob, Rounds } from "../../fused-rounds.js";
import { Crew, type WasmContext } from "./crew.js";
import {
  type EdgeBuffers,
  EDGES,
  FIRST_EDGE,
  intsAt,
  loadLevel,
  reserveBuffers,
  SEGMENT_INTS,
} from "./edge-buffers.js";
import type { Goal } from "./round-worker.js";

/** Segments of this many hyperedges are taken first, and one at a time. */
const LARGE_EDGES = 2048;

/** Undefined if the input does not fit in the WebAssembly memory. */
export function fusedRounds(context: WasmContext, job: FusedJob): Rounds | undefined {
  const { level } = job;
  const [now, next] = [0, 1].map(() => reserveBuffers(context, level, Math.max(level.edgeCount, level.segmentCount)));
  const [labels, counter] = [4 * job.labels.length, 4].map((bytes) => context.reserve(bytes));
  if (!now || !next || labels === undefined || counter === undefined) return undefined;
  const crew = Crew.hire(context, job, labels);
  if (!crew) return undefined;
  loadLevel(context, now, level);
  const own = intsAt(context, labels, job.labels.length);
  own.set(job.labels);
  return new FusedRounds(context, crew, [now, next], own, counter, level.segmentCount);
}

class FusedRounds implements Rounds {
  edgeCount: number;

  constructor(
    private readonly context: WasmContext,
    private readonly crew: Crew,
    private buffers: [EdgeBuffers, EdgeBuffers],
    private readonly labels: Uint32Array,
    /** The address at which a round counts the next one's segments. */
    private readonly counter: number,
    public segmentCount: number,
  ) {
    this.edgeCount = countEdges(this.segments);
  }

  async separate(yielder: Yielder): Promise<void> {
    await this.run({ kind: "components" }, yielder);
  }

  advance(firstLabel: number, yielder: Yielder): Promise<number> {
    return this.run({ kind: "clusters", firstLabel }, yielder);
  }

  state() {
    const { segments } = this;
    const { ids } = this.buffers[0];
    const start = new Uint32Array(this.segmentCount + 1);
    const items = new Uint32Array(this.edgeCount);
    for (let segment = 0, at = 0; segment < this.segmentCount; segment++, at += SEGMENT_INTS) {
      const edges = segments[at + EDGES];
      items.set(intsAt(this.context, ids + 4 * segments[at + FIRST_EDGE], edges), start[segment]);
      start[segment + 1] = start[segment] + edges;
    }
    return Promise.resolve({ labels: this.labels.slice(), pending: { start, items } });
  }

  private get segments(): Uint32Array {
    return intsAt(this.context, this.buffers[0].segments, SEGMENT_INTS * this.segmentCount);
  }

  private async run(goal: Goal, yielder: Yielder): Promise<number> {
    const { segments, crew } = this;
    const [now, next] = this.buffers;
    const nextCount = intsAt(this.context, this.counter, 1).fill(0);
    crew.setOutput(next, this.counter);
    const largeCount = largestFirst(segments);
    const unconverged = await crew.run(now, this.edgeCount, { goal, segments, largeCount }, yielder);
    this.buffers = [next, now];
    this.segmentCount = nextCount[0];
    this.edgeCount = countEdges(this.segments);
    return unconverged;
  }
}

/** Brings the large segments to the front, by falling size, and counts them. */
function largestFirst(segments: Uint32Array): number {
  const large: Uint32Array[] = [];
  for (let at = 0; at < segments.length; at += SEGMENT_INTS) {
    if (segments[at + EDGES] < LARGE_EDGES) continue;
    const front = SEGMENT_INTS * large.length;
    large.push(segments.slice(at, at + SEGMENT_INTS));
    segments.copyWithin(at, front, front + SEGMENT_INTS);
  }
  large.sort((a, b) => b[EDGES] - a[EDGES]);
  for (const [at, segment] of large.entries()) segments.set(segment, SEGMENT_INTS * at);
  return large.length;
}

function countEdges(segments: Uint32Array): number {
  let edges = 0;
  for (let at = EDGES; at < segments.length; at += SEGMENT_INTS) edges += segments[at];
  return edges;
}
