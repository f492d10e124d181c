// Dispatches shaders/iterate-*.wgsl and shaders/weigh.wgsl.

import { type Jobs, totalTolerance } from "../../level-kernels.js";
import type { Level } from "../../level.js";
import type { GpuArray, GpuInts, GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { bindRowSums, chunkSpans, gather, iota, partialsOf, type Rows } from "../primitives.js";
import type { Params } from "../queue.js";
import { Focus, type Items } from "./focus.js";
import { edgesOfVertices, pinsOfEdges, verticesOfSegments } from "./rows.js";

type IterateJob = Jobs<GpuMemory>["iterate"];

/** By the `lastMoved` of an iteration in progress: the counts of its focus, which size the next burst's dispatches. */
export type TileCounts = WeakMap<GpuInts, { done: number; counts: Uint32Array }>;

/** Rows to be summed, with the items of their main dispatch and of each tier of chunks. */
interface Sums {
  rows: Rows;
  main: Items;
  chunks: Items[];
}

export async function iterate(gpu: Gpu, job: IterateJob, tileCounts: TileCounts): Promise<number> {
  const { level, perron, done, count } = job;
  if (done === 0) await gpu.makeRoom();
  const sums = sumsOf(gpu, level);
  const all = [...sums.edges, ...sums.vertices, sums.segments].flatMap(({ main, chunks }) => [main, ...chunks]);
  const focus = new Focus(gpu, [...new Set(all)], perron.lastMoved);
  const earlier = tileCounts.get(perron.lastMoved);
  if (earlier?.done === done) focus.counts = earlier.counts;
  focus.update(done);

  const scratch = {
    shares: gpu.blank("reals", level.edgeCount),
    gains: level.sides.length > 1 ? gpu.blank("reals", level.edgeCount) : level.weights,
    gathered: gpu.blank("reals", level.vertexCount),
  };
  const sides = level.sides.map((_, side) => bindSide(gpu, job, side, { sums, focus, ...scratch }));
  if (done === 0) for (const side of sides) side.start();
  for (let iteration = done + 1; iteration <= done + count; iteration++) {
    for (const side of sides) side.update(iteration);
  }
  const moving = await focus.recount(done + count);
  tileCounts.set(perron.lastMoved, { done: done + count, counts: focus.counts });
  return moving;
}

function sumsOf(gpu: Gpu, level: Level<GpuMemory>) {
  const { segmentCount, sides } = level;
  const over = (main: Items, rows: Rows): Sums => {
    const spans = chunkSpans(rows);
    const start = spans.length > 0 ? gather(gpu, rows.start, main.start) : main.start;
    return { rows, main, chunks: spans.map((span) => ({ start, entryCount: rows.entryCount, span })) };
  };
  const edges = { start: level.edgeStart, entryCount: level.edgeCount, span: 1 };
  const vertices = { start: level.vertexStart, entryCount: level.vertexCount, span: 1 };
  const segments = { start: iota(gpu, segmentCount + 1), entryCount: segmentCount, span: 1 };
  return {
    edges: sides.map((_, side) => over(edges, pinsOfEdges(level, side))),
    vertices: sides.map((_, side) => over(vertices, edgesOfVertices(level, side))),
    segments: over(segments, verticesOfSegments(level)),
  };
}

/** The length of all rows, if they have one and need no chunks; else 0. */
function evenSizeOf({ rows, main, chunks }: Sums): number {
  return chunks.length === 0 && rows.entryCount === main.entryCount * rows.longest ? rows.longest : 0;
}

interface Shared extends Record<"shares" | "gains" | "gathered", GpuReals> {
  sums: ReturnType<typeof sumsOf>;
  focus: Focus;
}

function bindSide(gpu: Gpu, job: IterateJob, side: number, { sums, focus, shares, gains, gathered }: Shared) {
  const { level, perron, norms, leastMass } = job;
  const { vertexStart, vertexSegment } = level;
  const common = { tiles: focus.tiles, lastMoved: perron.lastMoved, gathered, totals: perron.totals[side] };
  const bindSums = (shader: string, { rows, main, chunks }: Sums, arrays: Record<string, GpuArray>, fixed?: Params) => {
    const partials = partialsOf(gpu, rows);
    const run = gpu.bind(shader, { ...common, ...arrays, rowStart: rows.start, partials }, { ...fixed, columns: 1 });
    // A row's own thread reads less than a chunk of entries, and the first tier reads the rest.
    const direct = Math.min(rows.entryCount, main.entryCount * (chunks.at(0)?.span ?? rows.longest));
    return (iteration: number) => {
      for (const [index, tier] of chunks.entries()) {
        const visits = index === 0 ? rows.entryCount - direct : 0;
        focus.dispatch(run, "sumChunks", tier, { iteration, tier: index + 1, visits });
      }
      focus.dispatch(run, "main", main, { iteration, tier: 0, visits: direct });
    };
  };
  const bindMeans = (each: number, arrays: { weights: GpuReals; shares: GpuReals }) =>
    bindSums(
      "iterate-edges",
      sums.edges[each],
      { ...arrays, pins: level.sides[each].pins, mass: perron.mass[each] },
      {
        power: 1 / (norms[each] * norms.length),
        divided: Number(each === side),
        evenSize: evenSizeOf(sums.edges[each]),
      },
    );
  const steps = [
    // With direction, a side's update is the undirected one under weights that hold the other side's mean.
    ...(level.sides.length > 1 ? [bindMeans(1 - side, { weights: level.weights, shares: gains })] : []),
    bindMeans(side, { weights: gains, shares }),
    bindSums("iterate-vertices", sums.vertices[side], { edges: edgesOfVertices(level, side).edges, shares }),
    bindSums("iterate-norms", sums.segments, {}, { tolerance: totalTolerance(job.tolerance, norms[side]) }),
  ];
  const arrays = { ...common, vertexStart, vertexSegment, mass: perron.mass[side] };
  const masses = gpu.bind("iterate-masses", arrays, { leastMass });
  return {
    start() {
      masses("start", level.vertexCount, { iteration: 0, list: 0, firstRecord: 0, items: 0 });
    },
    update(iteration: number) {
      for (const step of steps) step(iteration);
      focus.dispatch(masses, "main", sums.vertices[side].main, { iteration });
    },
  };
}

export function weigh(gpu: Gpu, { level, side, mass, power }: Jobs<GpuMemory>["weigh"]): GpuReals {
  const gains = gpu.blank("reals", level.edgeCount);
  const arrays = { pins: level.sides[side].pins, mass, weights: level.weights, gains };
  bindRowSums(gpu, "weigh", pinsOfEdges(level, side), arrays, { power })("main", level.edgeCount);
  return gains;
}
