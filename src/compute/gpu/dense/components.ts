// Dispatches shaders/dense/components-*.wgsl, which lib/forest.wgsl explains.

import type { Jobs } from "../../level-kernels.js";
import type { GpuInts, GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { pinRunsOf } from "./tiles.js";

export async function components(gpu: Gpu, { level, parts }: Jobs<GpuMemory>["components"]): Promise<GpuInts> {
  await gpu.trimPool();
  const copies = 2 * level.vertexCount;
  const forest = { roots: gpu.allocate("ints", copies), parent: gpu.ints(copies), least: gpu.ints(copies) };
  const overEdges = (entry: "hook" | "link") => {
    level.sides.forEach((own, side) => {
      const { pinStart, pins } = level.sides[0];
      const [sourceStart, sources] = side === 0 ? [pinStart.unread(), pins.unread()] : [pinStart, pins];
      const { roots, parent } = forest;
      const runs = pinRunsOf(own, level.longestEdge);
      const arrays = { ...runs.arrays, sourceStart, sources, parts, roots, parent };
      gpu.bind("dense/components-link", arrays, { side })(entry, runs.threads, runs.params);
    });
  };
  const findRoots = gpu.bind("dense/components-roots", forest);
  overEdges("hook");
  findRoots("afterHooks", copies);
  gpu.clear(forest.parent);
  overEdges("link");
  gpu.bind("dense/components-least", forest)("main", copies);
  findRoots("main", copies);
  return forest.roots;
}
