// Dispatches shaders/dense/rank-*.wgsl after two stable sorts: by mass, and then back into the segments.

import type { Jobs, Ranking } from "../../level-kernels.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { gather, orderBy } from "../primitives.js";
import { pinRunsOf } from "./tiles.js";

export function rank(gpu: Gpu, { level, side, mass, tieRatio }: Jobs<GpuMemory>["rank"]): Ranking<GpuMemory> {
  const { vertexCount, vertexSegment, segmentCount } = level;
  let order = orderBy(gpu, { keys: mass, falling: true, keepKeys: true }, 2 ** 32);
  if (segmentCount > 1) order = orderBy(gpu, { keys: gather(gpu, vertexSegment, order), values: order }, segmentCount);

  const place = gpu.allocate("ints", vertexCount);
  const byPlace = { sorted: gpu.allocate("reals", vertexCount), breaks: gpu.allocate("ints", vertexCount) };
  gpu.bind("dense/rank-places", { mass, vertexSegment, order, place, ...byPlace })("main", vertexCount, { tieRatio });

  const { arrays, threads, params } = pinRunsOf(level.sides[side], level.longestEdge);
  const closing = threads > level.edgeCount ? gpu.ints(level.edgeCount) : gpu.allocate("ints", level.edgeCount);
  gpu.bind("dense/rank-closing", { ...arrays, place, closing })("main", threads, params);
  return { place, ...byPlace, closing };
}
