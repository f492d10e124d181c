// Dispatches shaders/dense/regroup-*.wgsl and incidence-*.wgsl. The next level's sizes are all that the host reads.

import { constants } from "virtual:shaders";
import type { Jobs } from "../../level-kernels.js";
import type { GpuInts, GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { scan, sort, threadsByTile } from "../primitives.js";
import { movePins } from "./move-pins.js";
import { evenSizeOf, firstPinsOf, type GpuLevel, incidenceOf, withTiling } from "./tiles.js";

type RegroupJob = Jobs<GpuMemory>["regroup"];

const { RUN } = constants["lib/kind-counts"];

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
  const { copyMarks, pinCounts, ...counts } = await count(gpu, job);
  const { vertices, edges } = sortBySegment(gpu, job, copyMarks, counts);
  await gpu.trimPool();

  const carried = { ids: gpu.allocate("ints", counts.edgeCount), weights: gpu.allocate("reals", counts.edgeCount) };
  const old = { oldIds: level.edgeId, oldWeights: isUnweighted ? level.weights.unread() : level.weights };
  const carry = gpu.bind("dense/regroup-edges", { ...edges, edgeMoved: edges.moved, ...old, ...carried });
  carry("main", counts.edgeCount, { isWeighted: Number(!isUnweighted) });
  retire(old);

  const incidences = level.sides.map(({ incidence }, side) => {
    const next = nextIncidence(gpu, job, side, { vertices, edges, pinCount: pinCounts[side] });
    retire(incidence);
    return next;
  });
  const sides = level.sides.map(({ pinStart, pins }, side) => {
    const from = { oldPins: pins, oldStart: pinStart, oldEnd: pinStart, endOffset: 1, origin: edges.origin, parts };
    const sizes = {
      pinCount: pinCounts[side],
      longestEdge,
      oldEvenSize: evenSizeOf(pins.length, level.edgeCount, longestEdge),
    };
    const moved = movePins(gpu, { ...from, moved: vertices.moved, ...sizes });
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

/** The arrays of lib/kind-counts.wgsl. */
function marksFor(gpu: Gpu, itemCount: number) {
  const words = 2 * Math.ceil(itemCount / RUN);
  return { masks: gpu.allocate("ints", words), before: gpu.allocate("ints", words) };
}

async function count(gpu: Gpu, { level, parts, roots }: RegroupJob) {
  const copyMarks = marksFor(gpu, roots.length);
  const counts = gpu.ints(3 + level.sides.length);
  level.sides.forEach((own, side) => {
    const { rowStart, evenSize } = firstPinsOf(own, level.longestEdge);
    const sizes = { copyCount: side === 0 ? roots.length : 0, edgeCount: level.edgeCount };
    const run = gpu.bind("dense/regroup-count", { roots, parts, rowStart, ...copyMarks, counts }, sizes);
    const visits = Math.max(sizes.copyCount, sizes.edgeCount);
    run("main", threadsByTile(visits), { side, evenSize, visits });
  });
  const [segmentCount, vertexCount, edgeCount, ...pinCounts] = await gpu.download(counts, "all");
  return { copyMarks, segmentCount, vertexCount, edgeCount, pinCounts };
}

function sortBySegment(gpu: Gpu, job: RegroupJob, copyMarks: ReturnType<typeof marksFor>, counts: Counts) {
  const { level, parts, roots } = job;
  const { segmentCount, vertexCount, edgeCount } = counts;
  const [copyKeys, copies, edgeKeys] = [vertexCount, vertexCount, level.edgeCount].map((length) =>
    gpu.allocate("ints", length),
  );
  scan(gpu, copyMarks.before);
  const keyCopies = gpu.bind("dense/regroup-copy-keys", { roots, ...copyMarks, keys: copyKeys, copies });
  keyCopies("main", roots.length, { segmentCount });
  const { pins } = level.sides[0];
  const { rowStart, evenSize } = firstPinsOf(level.sides[0], level.longestEdge);
  const keyEdges = gpu.bind("dense/regroup-edge-keys", { roots, ...copyMarks, parts, rowStart, pins, keys: edgeKeys });
  keyEdges("main", level.edgeCount, { segmentCount, evenSize, visits: Math.max(roots.length, pins.length) });
  gpu.arena.release(copyMarks);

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
  const counts = marksFor(gpu, oldEdges.length + 1);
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
