// Dispatches shaders/dense/rank-*.wgsl after two stable sorts: by mass, and then back into the segments.

import type { Jobs, Ranking } from "../../level-kernels.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { gather, sort } from "../primitives.js";
import { overPinRuns } from "./tiles.js";

export function rank(gpu: Gpu, { level, side, mass, tieRatio }: Jobs<GpuMemory>["rank"]): Ranking<GpuMemory> {
  const { vertexCount, vertexSegment, segmentCount } = level;
  let { keys, values: order } = sort(gpu, { keys: mass, falling: true, keepKeys: true }, 2 ** 32);
  if (segmentCount > 1) {
    gpu.arena.release(keys);
    ({ keys, values: order } = sort(gpu, { keys: gather(gpu, vertexSegment, order), values: order }, segmentCount));
  }
  gpu.arena.release(keys);

  const place = gpu.allocate("ints", vertexCount);
  const byPlace = { sorted: gpu.allocate("reals", vertexCount), breaks: gpu.allocate("ints", vertexCount) };
  gpu.bind("dense/rank-places", { mass, vertexSegment, order, place, ...byPlace })("main", vertexCount, { tieRatio });

  const own = level.sides[side];
  const closing = gpu.ints(level.edgeCount);
  const run = gpu.bind("dense/rank-closing", { rowStart: own.pinStart, pins: own.pins, place, closing });
  run("main", ...overPinRuns(own, level.longestEdge));
  return { place, ...byPlace, closing };
}
