// Dispatches shaders/iterate-*.wgsl and shaders/weigh.wgsl.

import { type Jobs, totalTolerance } from "../../level-kernels.js";
import type { GpuInts, GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { bindRowSums } from "../primitives.js";
import { edgesOfVertices, pinsOfEdges, verticesOfSegments } from "./rows.js";

type IterateJob = Jobs<GpuMemory>["iterate"];

export async function iterate(gpu: Gpu, job: IterateJob): Promise<number> {
  const { level, done, count } = job;
  const scratch = {
    shares: gpu.blank("reals", level.edgeCount),
    gathered: gpu.blank("reals", level.vertexCount),
    moving: gpu.ints(1),
  };
  const sides = level.sides.map((_, side) => bindSide(gpu, job, side, scratch));
  if (done === 0) for (const side of sides) side.start();
  for (let iteration = done + 1; iteration <= done + count; iteration++) {
    for (const side of sides) side.update(iteration);
  }
  sides[0].countMoving(done + count);
  return (await gpu.download(scratch.moving))[0];
}

function bindSide(
  gpu: Gpu,
  job: IterateJob,
  side: number,
  scratch: { shares: GpuReals; gathered: GpuReals; moving: GpuInts },
) {
  const { level, perron, norms, leastMass } = job;
  const { vertexStart, vertexSegment, edgeSegment } = level;
  const powerOf = (each: number) => 1 / (norms[each] * norms.length);
  // With direction, a side's update is the undirected one under weights that hold the other side's mean.
  const other = 1 - side;
  const weigher =
    level.sides.length > 1
      ? bindWeigh(gpu, { level, side: other, mass: perron.mass[other], power: powerOf(other) })
      : undefined;
  const incidence = edgesOfVertices(level, side);
  const arrays = {
    ...scratch,
    vertexStart,
    vertexSegment,
    edgeSegment,
    pins: level.sides[side].pins,
    edges: incidence.edges,
    weights: weigher?.gains ?? level.weights,
    mass: perron.mass[side],
    totals: perron.totals[side],
    lastMoved: perron.lastMoved,
  };
  const edges = bindRowSums(gpu, "iterate-edges", pinsOfEdges(level, side), arrays, { power: powerOf(side) });
  const vertices = bindRowSums(gpu, "iterate-vertices", incidence, arrays);
  const tolerance = totalTolerance(job.tolerance, norms[side]);
  const segments = bindRowSums(gpu, "iterate-norms", verticesOfSegments(level), arrays, { tolerance });
  const masses = gpu.bind("iterate-masses", arrays, { leastMass });
  return {
    start() {
      masses("start", level.vertexCount, { iteration: 0 });
    },
    update(iteration: number) {
      weigher?.run();
      edges("main", level.edgeCount, { iteration });
      vertices("main", level.vertexCount, { iteration });
      segments("main", level.segmentCount, { iteration });
      masses("main", level.vertexCount, { iteration });
    },
    countMoving(iteration: number) {
      segments("countMoving", level.segmentCount, { iteration });
    },
  };
}

export function weigh(gpu: Gpu, job: Jobs<GpuMemory>["weigh"]): GpuReals {
  const weigher = bindWeigh(gpu, job);
  weigher.run();
  return weigher.gains;
}

function bindWeigh(gpu: Gpu, { level, side, mass, power }: Jobs<GpuMemory>["weigh"]) {
  const gains = gpu.blank("reals", level.edgeCount);
  const arrays = { pins: level.sides[side].pins, mass, weights: level.weights, gains };
  const run = bindRowSums(gpu, "weigh", pinsOfEdges(level, side), arrays, { power });
  return {
    gains,
    run() {
      run("main", level.edgeCount);
    },
  };
}
