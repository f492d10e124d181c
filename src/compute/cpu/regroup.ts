// Twin of shaders/regroup-*.wgsl, in two steps: count what each segment leaves, then move it to its new place.

import { type HostMemory, NONE } from "../arrays.js";
import type { Jobs } from "../kernels.js";
import { GONE, type Level } from "../level.js";

/** By old segment: first the counts of what it leaves, then, after prefix sums, where they begin in the next level. */
export interface Shares {
  segments: Uint32Array;
  vertices: Uint32Array;
  edges: Uint32Array;
  pins: Uint32Array[];
}

type CountJob = Jobs<HostMemory>["regroup"] & { shares: Shares };

export function regroupCount({ level, parts, roots, shares }: CountJob, segment: number): void {
  let segments = 0;
  let vertices = 0;
  for (let copy = 2 * level.vertexStart[segment]; copy < 2 * level.vertexStart[segment + 1]; copy++) {
    if (roots[copy] === copy) segments++;
    if (roots[copy] !== NONE) vertices++;
  }
  shares.segments[segment] = segments;
  shares.vertices[segment] = vertices;
  for (let side = 0; side < level.sides.length; side++) {
    const { pinStart } = level.sides[side];
    let edges = 0;
    let pins = 0;
    for (let edge = level.edgeStart[segment]; edge < level.edgeStart[segment + 1]; edge++) {
      if (parts[edge] === GONE) continue;
      edges++;
      pins += pinStart[edge + 1] - pinStart[edge];
    }
    shares.edges[segment] = edges;
    shares.pins[side][segment] = pins;
  }
}

type MoveJob = CountJob & {
  next: Level<HostMemory>;
  /** By vertex copy: its new segment, and then its new vertex. */
  moved: Uint32Array;
  /** By new hyperedge: the old one. */
  origin: Uint32Array;
};

export function regroupMove(job: MoveJob, segment: number): void {
  if (job.shares.segments[segment] === job.shares.segments[segment + 1]) return;
  moveVertices(job, segment);
  moveEdges(job, segment);
  for (let side = 0; side < job.level.sides.length; side++) movePins(job, segment, side);
}

/** A counting sort. `vertexStart` holds each new segment's size, then its end, and is left at its start. */
function moveVertices({ level, roots, shares, next, moved }: MoveJob, segment: number): void {
  const first = 2 * level.vertexStart[segment];
  const end = 2 * level.vertexStart[segment + 1];
  for (let copy = first, fresh = shares.segments[segment]; copy < end; copy++) {
    if (roots[copy] === NONE) continue;
    moved[copy] = roots[copy] === copy ? fresh++ : moved[roots[copy]];
    next.vertexStart[moved[copy]]++;
  }
  sizesToEnds(next.vertexStart, shares.segments[segment], shares.segments[segment + 1], shares.vertices[segment]);
  for (let copy = end - 1; copy >= first; copy--) {
    if (roots[copy] === NONE) continue;
    const vertex = --next.vertexStart[moved[copy]];
    next.vertexSegment[vertex] = moved[copy];
    moved[copy] = vertex;
  }
}

function moveEdges({ level, parts, shares, next, moved, origin }: MoveJob, segment: number): void {
  const { pinStart, pins } = level.sides[0];
  const first = level.edgeStart[segment];
  const end = level.edgeStart[segment + 1];
  for (let edge = first; edge < end; edge++) {
    if (parts[edge] !== GONE) next.edgeStart[next.vertexSegment[moved[2 * pins[pinStart[edge]] + parts[edge]]]]++;
  }
  sizesToEnds(next.edgeStart, shares.segments[segment], shares.segments[segment + 1], shares.edges[segment]);
  for (let edge = end - 1; edge >= first; edge--) {
    if (parts[edge] === GONE) continue;
    const home = next.vertexSegment[moved[2 * pins[pinStart[edge]] + parts[edge]]];
    const fresh = --next.edgeStart[home];
    origin[fresh] = edge;
    next.edgeSegment[fresh] = home;
    next.edgeId[fresh] = level.edgeId[edge];
    next.weights[fresh] = level.weights[edge];
  }
}

function movePins({ level, parts, shares, next, moved, origin }: MoveJob, segment: number, side: number): void {
  const { pinStart, pins } = level.sides[side];
  const { pinStart: nextStart, pins: nextPins } = next.sides[side];
  let written = shares.pins[side][segment];
  for (let fresh = shares.edges[segment]; fresh < shares.edges[segment + 1]; fresh++) {
    const edge = origin[fresh];
    const part = parts[edge];
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) nextPins[written++] = moved[2 * pins[pin] + part];
    nextStart[fresh + 1] = written;
  }
}

function sizesToEnds(sizes: Uint32Array, first: number, end: number, offset: number): void {
  for (let index = first; index < end; index++) sizes[index] = offset += sizes[index];
}
