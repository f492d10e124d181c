// Dispatches shaders/regroup-*.wgsl. The next level's sizes are all that the host reads.

import type { Jobs } from "../../level-kernels.js";
import type { Level } from "../../level.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { gather, iota, scan, sort, startsOf, withIncidence } from "../primitives.js";
import { constantOf } from "../shaders.js";

type RegroupJob = Jobs<GpuMemory>["regroup"];

const COUNT_RUN = constantOf("regroup-count", "RUN");

export async function regroup(gpu: Gpu, job: RegroupJob): Promise<Level<GpuMemory>> {
  const { level, parts, roots } = job;
  const { rootsBefore, segmentCount, vertexCount, edgeCount, pinCounts } = await count(gpu, job);

  /** Sorts vertex copies or hyperedges by their new segment, and drops those that have none. */
  const group = (entry: string, length: number, kept: number) => {
    const { pinStart, pins } = level.sides[0];
    const keys = gpu.blank("ints", length);
    gpu.bind("regroup-keys", { roots, rootsBefore, parts, pinStart, pins, keys }, { segmentCount })(entry, length);
    const sorted = sort(gpu, { keys, values: iota(gpu, length) }, segmentCount + 1);
    const segment = sorted.keys.head(kept);
    return { segment, order: sorted.values.head(kept), start: startsOf(gpu, segment, segmentCount) };
  };
  const vertices = group("copies", roots.length, vertexCount);
  const edges = group("edges", level.edgeCount, edgeCount);

  const moved = gpu.blank("ints", roots.length);
  const sides = level.sides.map(({ pinStart: oldStart, pins: oldPins }, side) => {
    const sizes = gpu.ints(edgeCount + 1);
    const run = gpu.bind("regroup-sizes", { copyOrder: vertices.order, origin: edges.order, oldStart, moved, sizes });
    if (side === 0) run("numberVertices", vertexCount);
    run("main", edgeCount);
    const pinStart = scan(gpu, sizes);
    const pins = gpu.blank("ints", pinCounts[side]);
    const arrays = { rowStart: pinStart, origin: edges.order, oldStart, oldPins, parts, moved, pins };
    gpu.bind("regroup-pins", arrays)("main", pins.length);
    return withIncidence(gpu, { pinStart, pins }, vertexCount);
  });
  return {
    segmentCount,
    vertexCount,
    edgeCount,
    longestEdge: level.longestEdge,
    vertexStart: vertices.start,
    edgeStart: edges.start,
    vertexSegment: vertices.segment,
    edgeSegment: edges.segment,
    edgeId: gather(gpu, level.edgeId, edges.order),
    weights: gather(gpu, level.weights, edges.order),
    sides,
  };
}

async function count(gpu: Gpu, { level, parts, roots }: RegroupJob) {
  const isRoot = gpu.blank("ints", roots.length);
  const counts = gpu.ints(3 + level.sides.length);
  level.sides.forEach(({ pinStart }, side) => {
    const run = gpu.bind("regroup-count", { roots, parts, pinStart, isRoot, counts }, { side });
    if (side === 0) run("copies", Math.ceil(roots.length / COUNT_RUN), { visits: roots.length });
    run("edges", Math.ceil(level.edgeCount / COUNT_RUN), { visits: level.edgeCount });
  });
  const [segmentCount, vertexCount, edgeCount, ...pinCounts] = await gpu.download(counts);
  return { rootsBefore: scan(gpu, isRoot), segmentCount, vertexCount, edgeCount, pinCounts };
}
