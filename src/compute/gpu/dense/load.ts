// The two ways in which a level comes to a device: as the host has laid it out, or arranged here from the input.

import { blocksOf, ORDERING_PINS } from "../../first-level.js";
import type { Jobs } from "../../level-kernels.js";
import type { LevelOutline, Side } from "../../level.js";
import type { GpuInts, GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { gather, invert, iota, ones, orderBy, rowIds, sort, startsOf, threadsByTile } from "../primitives.js";
import { movePins } from "./move-pins.js";
import { evenSizeOf, type GpuLevel, withTiling } from "./tiles.js";

type ArrangeJob = Jobs["arrange"];

/** A degree has at most so many leading zeros. */
const DEGREE_CLASSES = 33;

export async function load(gpu: Gpu, outline: LevelOutline): Promise<GpuLevel> {
  const { segmentCount, vertexCount, edgeCount, longestEdge, edgeId, weights } = outline;
  await gpu.trimPool();
  const [vertexStart, edgeStart] = [gpu.ints(outline.vertexStart), gpu.ints(outline.edgeStart)];
  const uploaded = {
    edgeId: edgeId && gpu.ints(edgeId),
    weights: weights && gpu.reals(weights),
    sides: outline.sides.map(({ pinStart, pins }) => ({
      pinStart: pinStart && gpu.ints(pinStart),
      pins: gpu.ints(pins),
    })),
  };
  const sides = uploaded.sides.map(({ pinStart = iota(gpu, edgeCount + 1, longestEdge), pins }) =>
    withIncidence(gpu, { pinStart, pins }, vertexCount, longestEdge),
  );
  return withTiling(gpu, {
    segmentCount,
    vertexCount,
    edgeCount,
    longestEdge,
    isUnweighted: !weights,
    vertexStart,
    edgeStart,
    vertexSegment: rowIds(gpu, vertexStart, vertexCount),
    edgeSegment: rowIds(gpu, edgeStart, edgeCount),
    edgeId: uploaded.edgeId ?? iota(gpu, edgeCount),
    weights: uploaded.weights ?? ones(gpu, edgeCount),
    sides,
  });
}

export async function arrange(gpu: Gpu, job: ArrangeJob): Promise<GpuLevel> {
  const { vertexCount, longestEdge } = job;
  const { edgeCount, pinCounts } = countWeighty(job);
  const [vertexStart, edgeStart] = [vertexCount, edgeCount].map((count) => gpu.ints(Uint32Array.of(0, count)));
  const { edgeId, weights, sides } = await gpu.arena.scope(() => inOrder(gpu, job, edgeCount, pinCounts));
  await gpu.trimPool();
  const indexed = sides.map((side) => withIncidence(gpu, side, vertexCount, longestEdge));
  return withTiling(gpu, {
    segmentCount: 1,
    vertexCount,
    edgeCount,
    longestEdge,
    isUnweighted: !job.weights,
    vertexStart,
    edgeStart,
    vertexSegment: gpu.ints(vertexCount),
    edgeSegment: gpu.ints(edgeCount),
    edgeId,
    weights,
    sides: indexed,
  });
}

/** The hyperedges that have weight, and their pins on each side. */
function countWeighty({ pinStart, pins, targetStart, weights }: ArrangeJob) {
  if (!weights && !targetStart) return { edgeCount: pinStart.length - 1, pinCounts: [pins.length] };
  let [edgeCount, all, targets] = [0, 0, 0];
  for (let edge = 0; edge + 1 < pinStart.length; edge++) {
    if (weights?.[edge] === 0) continue;
    edgeCount++;
    all += pinStart[edge + 1] - pinStart[edge];
    if (targetStart) targets += pinStart[edge + 1] - targetStart[edge];
  }
  return { edgeCount, pinCounts: targetStart ? [all - targets, targets] : [all] };
}

function inOrder(gpu: Gpu, job: ArrangeJob, edgeCount: number, pinCounts: number[]) {
  const { vertexCount, longestEdge } = job;
  const allEdges = job.pinStart.length - 1;
  const pins = gpu.ints(job.pins);
  const targetStart = job.targetStart && gpu.ints(job.targetStart);
  const weights = job.weights && gpu.reals(job.weights);
  const isEven = !targetStart && evenSizeOf(pins.length, allEdges, longestEdge) > 0;
  const pinStart = isEven ? iota(gpu, allEdges + 1, longestEdge) : gpu.ints(job.pinStart);
  const rank = ranksByDegree(gpu, pins, vertexCount);

  const { shift, blocks } = blocksOf(vertexCount);
  const keys = gpu.allocate("ints", allEdges);
  const run = gpu.bind("dense/arrange-edges", { pinStart, pins, rank, weights: weights ?? gpu.reals(1), keys });
  const isWeighted = Number(weights !== undefined);
  run("main", allEdges, { mostPins: ORDERING_PINS, shift, blocks, isWeighted, visits: pins.length });
  const origin = orderBy(gpu, { keys }, blocks * blocks + 1).head(edgeCount);

  const toEnd = { oldEnd: pinStart, endOffset: 1 };
  const ranges = targetStart
    ? [
        { oldStart: pinStart, oldEnd: targetStart, endOffset: 0 },
        { oldStart: targetStart, ...toEnd },
      ]
    : [{ oldStart: pinStart, ...toEnd }];
  return {
    edgeId: origin,
    weights: weights ? gather(gpu, weights, origin) : ones(gpu, edgeCount),
    sides: ranges.map((range, side) =>
      movePins(gpu, { ...range, oldPins: pins, origin, moved: rank, pinCount: pinCounts[side], longestEdge }),
    ),
  };
}

function ranksByDegree(gpu: Gpu, pins: GpuInts, vertexCount: number): GpuInts {
  const degrees = gpu.ints(vertexCount);
  const overPins = { pinCount: pins.length, visits: pins.length };
  gpu.bind("dense/arrange-degrees", { pins, degrees })("main", threadsByTile(pins.length), overPins);
  gpu.bind("dense/arrange-vertices", { keys: degrees })("main", vertexCount);
  return invert(gpu, orderBy(gpu, { keys: degrees }, DEGREE_CLASSES), vertexCount);
}

/** Adds each vertex's hyperedges, in rising order. */
function withIncidence(gpu: Gpu, side: Side<GpuMemory>, vertexCount: number, longestEdge: number): Side<GpuMemory> {
  const { pinStart, pins } = side;
  const numbering = evenSizeOf(pins.length, pinStart.length - 1, longestEdge);
  const edges = numbering > 0 ? { numbering } : { values: rowIds(gpu, pinStart, pins.length) };
  const sorted = sort(gpu, { keys: pins, keepKeys: true, ...edges }, vertexCount);
  const start = startsOf(gpu, sorted.keys, vertexCount);
  gpu.arena.release(sorted.keys);
  return { ...side, incidence: { start, edges: sorted.values } };
}
