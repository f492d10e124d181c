// Twin of shaders/rank-*.wgsl: sorts a segment's vertices by falling mass.

import type { HostMemory } from "../arrays.js";
import type { Jobs, Ranking } from "../kernels.js";

export type RankJob = Jobs<HostMemory>["rank"] & { ranking: Ranking<HostMemory>; order: Uint32Array };

export function rank(job: RankJob, segment: number): void {
  const { level, mass, order } = job;
  const first = level.vertexStart[segment];
  const end = level.vertexStart[segment + 1];
  for (let vertex = first; vertex < end; vertex++) order[vertex] = vertex;
  order.subarray(first, end).sort((a, b) => mass[b] - mass[a] || a - b);
  rankInOrder(job, segment);
}

/** Fills in the ranking, given the vertices in `order`. */
export function rankInOrder({ level, side, mass, tieRatio, ranking, order }: RankJob, segment: number): void {
  const { place, sorted, breaks, closing } = ranking;
  const end = level.vertexStart[segment + 1];
  for (let at = level.vertexStart[segment]; at < end; at++) {
    place[order[at]] = at;
    sorted[at] = mass[order[at]];
    breaks[at] = at + 1 < end && mass[order[at + 1]] > sorted[at] * tieRatio ? 0 : 1;
  }
  const { pinStart, pins } = level.sides[side];
  for (let edge = level.edgeStart[segment]; edge < level.edgeStart[segment + 1]; edge++) {
    let last = 0;
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) last = Math.max(last, place[pins[pin]]);
    closing[edge] = last;
  }
}
