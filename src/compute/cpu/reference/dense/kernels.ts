// The level kernels on the host: makes each twin's outputs and scratch arrays, and runs it on every segment.

import { groupOfEach } from "../../../../hypergraph/groups.js";
import type { HostMemory } from "../../../arrays.js";
import { firstLevel } from "../../../first-level.js";
import type { Implementation } from "../../../kernels.js";
import type { Jobs, LevelKernels } from "../../../level-kernels.js";
import type { Level, LevelOutline } from "../../../level.js";
import type { Offsets } from "./regroup.js";
import type { HostContext } from "../../host-context.js";

export function levelKernels(host: HostContext): Implementation<LevelKernels<HostMemory>> {
  return {
    load: (outline) => load(host, outline),
    arrange: (job) => load(host, firstLevel(job)),
    async iterate(job) {
      await host.onSegments("iterate", {
        ...job,
        scratch: job.level.sides.map(() => host.reals(job.level.vertexCount)),
      });
      let moving = 0;
      for (const iteration of job.perron.lastMoved) if (iteration === job.done + job.count) moving++;
      return moving;
    },
    async weigh(job) {
      const gains = host.reals(job.level.edgeCount);
      await host.onSegments("weigh", { ...job, gains });
      return gains;
    },
    async rank(job) {
      const { vertexCount, edgeCount } = job.level;
      const ranking = {
        place: host.ints(vertexCount),
        sorted: host.reals(vertexCount),
        breaks: host.ints(vertexCount),
        closing: host.ints(edgeCount),
      };
      await host.onSegments("rank", { ...job, ranking, order: host.ints(vertexCount) });
      return ranking;
    },
    async sweep(job) {
      const prefixes = { best: host.ints(job.level.segmentCount), reach: host.ints(job.level.segmentCount) };
      await host.onSegments("sweep", { ...job, prefixes, scores: host.reals(job.level.vertexCount) });
      return prefixes;
    },
    async sweepPairs(job) {
      const best = host.ints(job.level.segmentCount);
      await host.onSegments("sweepPairs", { ...job, best, scores: host.reals(job.level.vertexCount) });
      return best;
    },
    async restrict(job) {
      const kept = host.reals(job.level.edgeCount);
      await host.onSegments("restrict", { ...job, kept });
      return kept;
    },
    async orElse(job) {
      const chosen = host.reals(job.level.edgeCount);
      await host.onSegments("orElse", { ...job, chosen });
      return chosen;
    },
    async split(job) {
      const parts = host.ints(job.level.edgeCount);
      await host.onSegments("split", { ...job, parts, taken: host.ints(job.disjoint ? job.level.vertexCount : 0) });
      return parts;
    },
    async components(job) {
      const roots = host.ints(2 * job.level.vertexCount);
      await host.onSegments("components", { ...job, roots });
      return roots;
    },
    regroup: (job) => regroup(host, job),
  };
}

function load(host: HostContext, outline: LevelOutline): Level<HostMemory> {
  const { segmentCount, vertexCount, edgeCount, longestEdge, vertexStart, edgeStart, weights } = outline;
  const multiples = (length: number, step: number) => {
    const numbers = host.ints(length);
    for (let at = 0; at < length; at++) numbers[at] = at * step;
    return numbers;
  };
  return {
    segmentCount,
    vertexCount,
    edgeCount,
    longestEdge,
    vertexStart: host.ints(vertexStart),
    edgeStart: host.ints(edgeStart),
    vertexSegment: host.ints(groupOfEach(vertexStart)),
    edgeSegment: host.ints(groupOfEach(edgeStart)),
    edgeId: outline.edgeId ? host.ints(outline.edgeId) : multiples(edgeCount, 1),
    weights: weights ? host.reals(weights) : host.reals(edgeCount).fill(1),
    sides: outline.sides.map(({ pinStart, pins }) => ({
      pinStart: pinStart ? host.ints(pinStart) : multiples(edgeCount + 1, longestEdge),
      pins: host.ints(pins),
    })),
  };
}

async function regroup(host: HostContext, job: Jobs<HostMemory>["regroup"]): Promise<Level<HostMemory>> {
  const { level } = job;
  const bySegment = () => host.ints(level.segmentCount + 1);
  const offsets: Offsets = {
    segments: bySegment(),
    vertices: bySegment(),
    edges: bySegment(),
    pins: level.sides.map(bySegment),
  };
  await host.onSegments("regroupCount", { ...job, offsets });
  const [segmentCount, vertexCount, edgeCount] = [offsets.segments, offsets.vertices, offsets.edges].map(
    countsToStarts,
  );
  const next: Level<HostMemory> = {
    segmentCount,
    vertexCount,
    edgeCount,
    longestEdge: level.longestEdge,
    vertexStart: host.ints(segmentCount + 1),
    edgeStart: host.ints(segmentCount + 1),
    vertexSegment: host.ints(vertexCount),
    edgeSegment: host.ints(edgeCount),
    edgeId: host.ints(edgeCount),
    weights: host.reals(edgeCount),
    sides: offsets.pins.map((pins) => ({ pinStart: host.ints(edgeCount + 1), pins: host.ints(countsToStarts(pins)) })),
  };
  next.vertexStart[segmentCount] = vertexCount;
  next.edgeStart[segmentCount] = edgeCount;
  const scratch = {
    moved: host.ints(2 * level.vertexCount),
    newSegment: host.ints(level.edgeCount),
    oldEdge: host.ints(edgeCount),
  };
  await host.onSegments("regroupMove", { ...job, offsets, next, ...scratch });
  return next;
}

/** An exclusive prefix sum in place. Returns the total. */
function countsToStarts(counts: Uint32Array): number {
  let total = 0;
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index];
    counts[index] = total;
    total += count;
  }
  return total;
}
