// The bounds and members of the clusters, a portion at a time. The backend solves for each cluster's Perron vector, and
// the host's threads do the rest (compute/cpu/passes/). A device solves the next portion while they do.

import type { Grouped, Portion } from "../../compute/cpu/passes/grouped.js";
import type { HostWork } from "../../compute/cpu/passes/passes.js";
import type { LevelOutline } from "../../compute/level.js";
import { perronVectors } from "./perron.js";
import type { Run } from "./run.js";

/** The bound's error goes with the root of the norm's, so it needs a closer solve than the sweep does. */
const TOLERANCE = 1e-5;

export interface Chosen {
  grouped: Grouped;
  /** By cluster: its vertices. */
  sizes: Uint32Array;
  /** The clusters to describe, in order. */
  kept: Uint32Array;
  longestEdge: number;
}

/** Valid until the next portion's. */
export interface Description {
  /** By cluster of the portion. */
  bounds: Float64Array;
  /** Its clusters' members, one cluster after another, each by falling degree. */
  vertex: Uint32Array;
  degree: Float64Array;
  role: Uint32Array | undefined;
}

/** A stretch of `kept`, and what its clusters hold. */
interface Extent {
  first: number;
  segmentCount: number;
  vertexCount: number;
  edgeCount: number;
  pinCount: number;
}

export async function describePortions(run: Run, host: HostWork, chosen: Chosen, take: (each: Description) => void) {
  const { grouped, longestEdge } = chosen;
  const { backend, norms, yielder } = run;
  const extents = extentsOf(chosen, backend.traits.portionEdges);
  if (extents.length === 0) return;
  const isEven = norms.length === 1 && grouped.sides[0].pins.length === longestEdge * (grouped.edgeStart.at(-1) ?? 0);
  const room = roomFor(host, grouped, extents, isEven);

  let next = await layOut(run, host, chosen, room, extents[0], 0);
  let solved = await solve(run, next.outline);
  for (let at = 1; at <= extents.length; at++) {
    const { portion, outline } = next;
    const outputs = {
      bounds: room.bounds.subarray(0, outline.segmentCount),
      vertex: room.vertex.subarray(0, outline.vertexCount),
      degree: room.degree.subarray(0, outline.vertexCount),
      role: room.role?.subarray(0, outline.vertexCount),
    };
    for (const [side, mass] of solved.entries()) room.mass[side].set(mass);
    const hasNext = at < extents.length;
    if (hasNext) next = await layOut(run, host, chosen, room, extents[at], at % 2);
    const job = { grouped, portion, norms, mass: room.mass, evenSize: isEven ? longestEdge : 0, ...outputs };
    const join = host.start("describeClusters", job, portion.vertexStart);
    const overlaps = backend.traits.onDevice;
    if (hasNext && overlaps) solved = await solve(run, next.outline);
    await join(yielder);
    if (hasNext && !overlaps) solved = await solve(run, next.outline);
    take(outputs);
  }
}

function solve(run: Run, outline: LevelOutline): Promise<Float64Array[]> {
  const { backend, settings, norms, yielder } = run;
  const tolerance = Math.min(settings.tolerance, TOLERANCE);
  const job = { ...backend.precision, level: outline, norms, tolerance, maxIterations: settings.maxIterations };
  return backend.scope(async () => {
    const fused = await backend.fuseSolve?.(job, yielder);
    return backend.download(fused ?? (await perronVectors(run, await backend.kernels.load(outline), tolerance)).mass);
  });
}

/** Each takes clusters until it holds `portionEdges` hyperedges. */
function extentsOf({ grouped: { edgeStart, sides }, sizes, kept }: Chosen, portionEdges: number): Extent[] {
  const extents: Extent[] = [];
  for (let at = 0; at < kept.length;) {
    const extent = { first: at, segmentCount: 0, vertexCount: 0, edgeCount: 0, pinCount: 0 };
    for (; at < kept.length && extent.edgeCount < portionEdges; at++) {
      const firstEdge = edgeStart[kept[at]];
      const endEdge = edgeStart[kept[at] + 1];
      extent.segmentCount++;
      extent.vertexCount += sizes[kept[at]];
      extent.edgeCount += endEdge - firstEdge;
      for (const { pinStart } of sides) extent.pinCount += pinStart[endEdge] - pinStart[firstEdge];
    }
    extents.push(extent);
  }
  return extents;
}

/** Shared memory for the largest portion. It is made once, since other threads are slow to let go of theirs. */
function roomFor(host: HostWork, { sides, weights, roles }: Grouped, extents: Extent[], isEven: boolean) {
  const most = (key: keyof Extent) => extents.reduce((largest, extent) => Math.max(largest, extent[key]), 0);
  const bySegment = () => host.ints(most("segmentCount") + 1);
  return {
    // One portion is described while the next is laid out.
    portions: [0, 1].map(() => ({ clusters: bySegment(), vertexStart: bySegment() })),
    edgeStart: bySegment(),
    firstPins: sides.map(bySegment),
    sides: sides.map(() => ({
      pinStart: isEven ? undefined : host.ints(most("edgeCount") + 1),
      pins: host.ints(most("pinCount")),
    })),
    weights: weights && host.reals(most("edgeCount")),
    mass: sides.map(() => host.reals(most("vertexCount"))),
    bounds: host.reals(most("segmentCount")),
    vertex: host.ints(most("vertexCount")),
    degree: host.reals(most("vertexCount")),
    role: roles && host.ints(most("vertexCount")),
  };
}

async function layOut(
  { weightUnit, yielder }: Run,
  host: HostWork,
  { grouped, sizes, kept, longestEdge }: Chosen,
  room: ReturnType<typeof roomFor>,
  { first, segmentCount, vertexCount, edgeCount }: Extent,
  turn: number,
): Promise<{ portion: Portion; outline: LevelOutline }> {
  const { clusters } = room.portions[turn];
  const [vertexStart, edgeStart] = [room.portions[turn].vertexStart, room.edgeStart].map((starts) =>
    starts.subarray(0, segmentCount + 1),
  );
  const { firstPins } = room;
  for (let segment = 0; segment < segmentCount; segment++) {
    const cluster = (clusters[segment] = kept[first + segment]);
    const firstEdge = grouped.edgeStart[cluster];
    const endEdge = grouped.edgeStart[cluster + 1];
    vertexStart[segment + 1] = vertexStart[segment] + sizes[cluster];
    edgeStart[segment + 1] = edgeStart[segment] + endEdge - firstEdge;
    for (let side = 0; side < firstPins.length; side++) {
      const { pinStart } = grouped.sides[side];
      firstPins[side][segment + 1] = firstPins[side][segment] + pinStart[endEdge] - pinStart[firstEdge];
    }
  }
  const sides = room.sides.map(({ pinStart, pins }, side) => ({
    pinStart: pinStart?.subarray(0, edgeCount + 1),
    pins: pins.subarray(0, firstPins[side][segmentCount]),
  }));
  const weights = room.weights?.subarray(0, edgeCount);
  const portion = { clusters, vertexStart, weightUnit };
  await host.start("copyPortion", { grouped, portion, edgeStart, firstPins, sides, weights }, edgeStart)(yielder);
  return {
    portion,
    outline: { segmentCount, vertexCount, edgeCount, longestEdge, vertexStart, edgeStart, sides, weights },
  };
}
