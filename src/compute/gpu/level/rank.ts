// Dispatches shaders/rank-*.wgsl around two stable sorts.

import type { Jobs, Ranking } from "../../level-kernels.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { type Pairs, sort } from "../primitives.js";

export function rank(gpu: Gpu, { level, side, mass, tieRatio }: Jobs<GpuMemory>["rank"]): Ranking<GpuMemory> {
  const { vertexCount, vertexSegment } = level;
  const ranking = {
    place: gpu.blank("ints", vertexCount),
    sorted: gpu.blank("reals", vertexCount),
    breaks: gpu.blank("ints", vertexCount),
    closing: gpu.ints(level.edgeCount),
  };
  const run = (entry: string, pairs: Pairs) => {
    const arrays = { ...ranking, mass, vertexSegment, keys: pairs.keys, order: pairs.values };
    gpu.bind("rank-places", arrays, { tieRatio })(entry, vertexCount);
    return pairs;
  };
  const unsorted = { keys: gpu.blank("ints", vertexCount), values: gpu.blank("ints", vertexCount) };
  const byMass = sort(gpu, run("makeKeys", unsorted), 2 ** 32);
  run("main", sort(gpu, run("keyBySegment", byMass), level.segmentCount));

  const { pinStart, pins } = level.sides[side];
  gpu.bind("rank-closing", { ...ranking, rowStart: pinStart, pins })("main", pins.length);
  return ranking;
}
