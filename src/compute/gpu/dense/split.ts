// Dispatches the shaders that lead from prefixes to parts: restrict, or-else and split.

import type { Jobs } from "../../level-kernels.js";
import type { GpuInts, GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { gainsOf, type GpuLevel, pinRunsOf } from "./tiles.js";

export function restrict(gpu: Gpu, job: Jobs<GpuMemory>["restrict"]): GpuReals {
  const { level, closing, prefix } = job;
  const { gains, hasGains } = gainsOf(level, job.gains);
  const kept = gpu.allocate("reals", level.edgeCount);
  const run = gpu.bind("dense/restrict", { edgeSegment: level.edgeSegment, closing, prefix, gains, kept });
  run("main", level.edgeCount, { hasGains });
  return kept;
}

export function orElse(gpu: Gpu, { level, first, second }: Jobs<GpuMemory>["orElse"]): GpuReals {
  const chosen = gpu.allocate("reals", level.edgeCount);
  const hasFirst = segmentsWith(gpu, level, first, "positive");
  gpu.bind("dense/or-else", { edgeSegment: level.edgeSegment, first, second, hasFirst, chosen })(
    "main",
    level.edgeCount,
  );
  return chosen;
}

export function split(gpu: Gpu, job: Jobs<GpuMemory>["split"]): GpuInts {
  const { level, held, labels, firstLabel } = job;
  const { edgeCount, edgeSegment, edgeId } = level;
  const parts = gpu.allocate("ints", edgeCount);
  const arrays = { edgeSegment, edgeId, held, hasRest: segmentsWith(gpu, level, held, "zero"), labels, parts };
  gpu.bind("dense/split", arrays)("main", edgeCount, { recursion: Number(job.recursion), firstLabel });
  if (!job.disjoint) return parts;

  const taken = gpu.ints(level.vertexCount);
  for (const shader of ["dense/split-taken", "dense/split-touching"] as const) {
    for (const side of level.sides) {
      const runs = pinRunsOf(side, level.longestEdge);
      gpu.bind(shader, { ...runs.arrays, held, taken, parts })("main", runs.threads, runs.params);
    }
  }
  return parts;
}

/** By segment: 1 if some hyperedge in it has such a gain. */
function segmentsWith(gpu: Gpu, level: GpuLevel, gains: GpuReals, kind: "positive" | "zero"): GpuInts {
  const marks = gpu.ints(level.segmentCount);
  const run = gpu.bind("dense/mark-segments", { edgeSegment: level.edgeSegment, gains, marks });
  run("main", level.edgeCount, { isPositive: Number(kind === "positive") });
  return marks;
}
