// Dispatches shaders/dense/regroup-*.wgsl and incidence-*.wgsl. The next level's sizes are all that the host reads.

import { constants } from "virtual:shaders";
import type { Jobs } from "../../level-kernels.js";
import type { GpuInts, GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { scan, sort, threadsByTile } from "../primitives.js";
import { movePins } from "./move-pins.js";
import { type GpuLevel, incidenceOf, withTiling } from "./tiles.js";

type RegroupJob = Jobs<GpuMemory>["regroup"];

const INCIDENCE_RUN = constants["lib/part-counts"].RUN;

/** Vertex copies or hyperedges, in their new order. */
interface Order {
  /** By new item: its segment, and the old item. */
  segmentOf: GpuInts;
  origin: GpuInts;
  segmentStart: GpuInts;
  /** By old item: the new one. */
  moved: GpuInts;
}

export async function regroup(gpu: Gpu, job: RegroupJob): Promise<GpuLevel> {
  const { level, parts } = job;
  const { longestEdge, isUnweighted } = level;
  /** Each array of a spent level goes after its last use, so that two whole levels are never held at once. */
  const retire = (arrays: unknown) => {
    if (job.spent) gpu.arena.release(arrays);
  };
  retire([level.vertexStart, level.edgeStart, level.vertexSegment, level.edgeSegment, level.tiling]);
  const { flags, pinCounts, ...counts } = await count(gpu, job);
  const { vertices, edges } = sortBySegment(gpu, job, flags, counts);
  await gpu.trimPool();

  const carried = { ids: gpu.allocate("ints", counts.edgeCount), weights: gpu.allocate("reals", counts.edgeCount) };
  const old = { oldIds: level.edgeId, oldWeights: level.weights };
  gpu.bind("dense/regroup-edges", { ...edges, edgeMoved: edges.moved, ...old, ...carried })("main", counts.edgeCount);
  retire(old);

  const incidences = level.sides.map(({ incidence }, side) => {
    const next = nextIncidence(gpu, job, side, { vertices, edges, pinCount: pinCounts[side] });
    retire(incidence);
    return next;
  });
  const sides = level.sides.map(({ pinStart, pins }, side) => {
    const from = { oldPins: pins, oldStart: pinStart, oldEnd: pinStart, endOffset: 1, origin: edges.origin, parts };
    const moved = movePins(gpu, { ...from, moved: vertices.moved, pinCount: pinCounts[side], longestEdge });
    retire([pinStart, pins]);
    return { ...moved, incidence: incidences[side] };
  });
  const next = {
    ...counts,
    longestEdge,
    isUnweighted,
    vertexStart: vertices.segmentStart,
    edgeStart: edges.segmentStart,
    vertexSegment: vertices.segmentOf,
    edgeSegment: edges.segmentOf,
    edgeId: carried.ids,
    weights: carried.weights,
    sides,
  };
  return withTiling(gpu, next, level.tiling);
}

type Counts = Pick<GpuLevel, "segmentCount" | "vertexCount" | "edgeCount">;

async function count(gpu: Gpu, { level, parts, roots }: RegroupJob) {
  const flags = gpu.allocate("ints", 2 * roots.length);
  const counts = gpu.ints(3 + level.sides.length);
  level.sides.forEach(({ pinStart }, side) => {
    const sizes = { copyCount: side === 0 ? roots.length : 0, edgeCount: level.edgeCount };
    const run = gpu.bind("dense/regroup-count", { roots, parts, pinStart, flags, counts }, sizes);
    const visits = Math.max(2 * sizes.copyCount, sizes.edgeCount);
    run("main", threadsByTile(Math.max(sizes.copyCount, sizes.edgeCount)), { side, visits });
  });
  const [segmentCount, vertexCount, edgeCount, ...pinCounts] = await gpu.download(counts, "all");
  return { flags, segmentCount, vertexCount, edgeCount, pinCounts };
}

function sortBySegment(gpu: Gpu, { level, parts, roots }: RegroupJob, flags: GpuInts, counts: Counts) {
  const { segmentCount, vertexCount, edgeCount } = counts;
  const { pinStart, pins } = level.sides[0];
  const [copyKeys, copies, edgeKeys] = [vertexCount, vertexCount, level.edgeCount].map((length) =>
    gpu.allocate("ints", length),
  );
  const arrays = { roots, before: scan(gpu, flags), parts, pinStart, pins, copyKeys, copies, edgeKeys };
  const sizes = { segmentCount, copyCount: roots.length, edgeCount: level.edgeCount };
  const visits = Math.max(flags.length, pins.length);
  gpu.bind("dense/regroup-keys", arrays, sizes)("main", Math.max(roots.length, level.edgeCount), { visits });
  gpu.arena.release(flags);

  const orderOf = (keys: GpuInts, values: GpuInts | undefined, kept: number, oldCount: number): Order => {
    const sorted = sort(gpu, { keys, values }, segmentCount + 1);
    return {
      segmentOf: sorted.keys.head(kept),
      origin: sorted.values.head(kept),
      segmentStart: segmentCount > 0 ? gpu.allocate("ints", segmentCount + 1) : gpu.ints(1),
      moved: gpu.allocate("ints", oldCount),
    };
  };
  return {
    vertices: orderOf(copyKeys, copies, vertexCount, roots.length),
    edges: orderOf(edgeKeys, undefined, edgeCount, level.edgeCount),
  };
}

/** Also fills in the starts and the new numbers of `vertices`. */
function nextIncidence(
  gpu: Gpu,
  { level, parts, roots }: RegroupJob,
  side: number,
  { vertices, edges, pinCount }: { vertices: Order; edges: Order; pinCount: number },
) {
  const { start: oldStart, edges: oldEdges } = incidenceOf(level.sides[side]);
  const copyOrder = vertices.origin;
  const overEntries = { entryCount: oldEdges.length, visits: oldEdges.length };
  // One more entry, so that the end of the last row has a run too.
  const words = 2 * Math.ceil((oldEdges.length + 1) / INCIDENCE_RUN);
  const counts = { masks: gpu.allocate("ints", words), before: gpu.allocate("ints", words) };
  gpu.bind("dense/incidence-mark", { oldEdges, parts, ...counts })(
    "main",
    threadsByTile(oldEdges.length + 1),
    overEntries,
  );
  scan(gpu, counts.before);

  const start = gpu.allocate("ints", copyOrder.length + 1);
  const degrees = { ...vertices, copyOrder, oldStart, ...counts, degrees: start };
  gpu.bind("dense/regroup-vertices", degrees)("main", copyOrder.length, { visits: roots.length });
  scan(gpu, start);
  const shifts = gpu.allocate("ints", roots.length);
  gpu.bind("dense/incidence-shift", { copyOrder, oldStart, ...counts, start, shifts })("main", copyOrder.length);

  const moved = gpu.allocate("ints", pinCount);
  const arrays = { rowStart: oldStart, oldEdges, ...counts, shifts, edgeMoved: edges.moved, edges: moved };
  gpu.bind("dense/incidence-move", arrays)("main", threadsByTile(oldEdges.length), overEntries);
  gpu.arena.release([counts, shifts]);
  return { start, edges: moved };
}
