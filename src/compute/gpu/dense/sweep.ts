// Dispatches shaders/dense/sweep-*.wgsl.

import type { Jobs, Prefixes } from "../../level-kernels.js";
import type { GpuInts, GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { gather, scan, sort } from "../primitives.js";
import {
  BY_VERTEX,
  gainsOf,
  type GpuLevel,
  incidenceOf,
  sumRows,
  threadsOverLevel,
  tileParams,
  tilingOf,
} from "./tiles.js";

/** The hyperedges of each segment that one dispatch of the exhaustive sweep walks through. */
const SLICE_LENGTH = 2048;

export function sweep(gpu: Gpu, job: Jobs<GpuMemory>["sweep"]): Prefixes<GpuMemory> {
  const { level, side, floorMass, guardMass } = job;
  const { gains, hasGains } = gainsOf(level, job.gains);
  const { closing, place, sorted, breaks } = job.ranking;
  const { tiles, mostTiles } = tilingOf(level);
  const { start: rowStart, edges } = incidenceOf(level.sides[side]);
  const gainSums = gpu.allocate("reals", level.vertexCount);
  const tileSums = gpu.allocate("reals", 2 * mostTiles + 2);
  const histogram = { tiles, rowStart, edges, closing, gains, place, chunkSums: tileSums, closed: gainSums };
  sumRows(level, side, BY_VERTEX, gpu.bind("dense/sweep-histogram", histogram, { hasGains }));

  const reach = gpu.allocate("ints", level.segmentCount);
  const params = { ...tileParams(level), floorMass, guardMass, visits: level.vertexCount };
  const run = gpu.bind("dense/sweep-scan", { tiles, sorted, breaks, tileSums, gains: gainSums, reach }, params);
  run("sumTiles", threadsOverLevel(level));
  run("main", threadsOverLevel(level));
  return { reach, best: choose(gpu, level, { breaks, reach, gainSums }, job.power, job.tie) };
}

export function sweepPairs(
  gpu: Gpu,
  { level, rankings, reaches, powers, tie }: Jobs<GpuMemory>["sweepPairs"],
): GpuInts {
  const { vertexCount, edgeCount, vertexStart, vertexSegment, edgeStart, edgeSegment } = level;
  const [sources, targets] = rankings;
  // Places rise from segment to segment, so this order keeps each hyperedge within its segment's range.
  const byTargets = sort(gpu, { keys: targets.closing, keepKeys: true }, vertexCount);
  const factors = gpu.reals(edgeCount);
  const breaksBefore = scan(gpu, gather(gpu, targets.breaks));
  const columns = { vertexStart, edgeSegment, closing: byTargets.keys, breaksBefore, reach: reaches[1], factors };
  gpu.bind("dense/sweep-pairs-columns", columns, { power: powers[1] })("main", edgeCount);

  const tops = gpu.reals(vertexCount);
  const closing = gather(gpu, sources.closing, byTargets.values);
  const weights = gather(gpu, level.weights, byTargets.values);
  const rows = { vertexSegment, edgeStart, closing, weights, factors, carried: gpu.reals(vertexCount), tops };
  const walk = gpu.bind("dense/sweep-pairs-rows", rows, { sliceLength: SLICE_LENGTH });
  for (let sliceStart = 0; sliceStart < edgeCount; sliceStart += SLICE_LENGTH) {
    walk("main", vertexCount, { sliceStart });
    gpu.submit();
  }
  return choose(gpu, level, { breaks: sources.breaks, reach: reaches[0], gainSums: tops }, powers[0], tie);
}

function choose(
  gpu: Gpu,
  { segmentCount, vertexCount, vertexStart, vertexSegment }: GpuLevel,
  prefixes: { breaks: GpuInts; reach: GpuInts; gainSums: GpuReals },
  power: number,
  tie: number,
): GpuInts {
  const [topBits, best] = [gpu.ints(segmentCount), gpu.ints(segmentCount)];
  const arrays = { ...prefixes, vertexStart, vertexSegment };
  gpu.bind("dense/sweep-top", { ...arrays, greatest: topBits })("main", vertexCount, { power });
  const run = gpu.bind("dense/sweep-choose", { ...arrays, topBits, greatest: best });
  run("main", Math.max(vertexCount, segmentCount), { power, tie, vertexCount });
  return best;
}
