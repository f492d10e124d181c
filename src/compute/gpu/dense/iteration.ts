// The dispatches of the power iteration on one level (shaders/dense/iterate-*.wgsl). iterate.ts decides when each runs.

import { constants } from "virtual:shaders";
import { type Jobs, totalTolerance } from "../../level-kernels.js";
import { pinCountOf } from "../../level.js";
import type { GpuInts, GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { appended, GROUP } from "../primitives.js";
import {
  BY_EDGE,
  BY_VERTEX,
  evenSizeOf,
  incidenceOf,
  needsChunks,
  threadsOverLevel,
  tileParams,
  tilingOf,
} from "./tiles.js";

export type IterateJob = Jobs<GpuMemory>["iterate"];

const { SEGMENT_STATE, TILE_STATE } = constants["lib/perron-state"];
const { COUNTS } = constants["lib/census"];

/** The iterations after `done`, up to `last`. */
export interface Span {
  done: number;
  last: number;
}

export interface Iteration {
  /** The iterations of the large segments, on at most so many listed tiles. */
  overTiles(span: Span, listedTiles: number, share: number): void;
  /** Those of the tiny and small segments. */
  locally(span: Span): void;
  /** Lists the tiles anew, and returns the counts of lib/census.wgsl. */
  takeCensus(large: Span, local: Span): GpuInts;
  /** Writes the state back to the job's arrays. */
  finish(): void;
}

export function beginIteration(gpu: Gpu, job: IterateJob): Iteration {
  const { level, perron, done } = job;
  const { segmentCount, vertexCount, edgeCount, vertexSegment, sides } = level;
  const { tiles, mostTiles } = tilingOf(level);
  const params = paramsOf(job);
  const state = gpu.allocate("ints", SEGMENT_STATE * segmentCount + TILE_STATE * mostTiles);
  const values = gpu.allocate("reals", sides.length * vertexCount + edgeCount);
  const census = gpu.allocate("ints", COUNTS + mostTiles);
  const { byEdge, byVertex } = matricesOf(gpu, job, params);

  const runEnd = (entry: "begin" | "finish") => {
    perron.mass.forEach((mass, side) => {
      const isFresh = entry === "begin" && done === 0;
      const own = { mass: isFresh ? mass.unread() : mass, totals: perron.totals[side], lastMoved: perron.lastMoved };
      const run = gpu.bind("dense/iterate-ends", { tiles, vertexSegment, ...own, state, values }, params);
      run(entry, Math.max(vertexCount, segmentCount), { side, done });
    });
  };
  runEnd("begin");

  const edges = gpu.bind("dense/iterate-edges", { tiles, census, state, values, ...byEdge }, params);
  const vertices = gpu.bind("dense/iterate-vertices", { tiles, census, state, values, ...byVertex }, params);
  const local = gpu.bind("dense/iterate-local", { tiles, state, values, ...byEdge, ...byVertex }, params);
  const count = gpu.bind("dense/iterate-census", { tiles, state, census }, params);
  return {
    overTiles({ done, last }, listedTiles, share) {
      const threads = GROUP * listedTiles;
      const halve = (rows: number, iteration: number, side: number, isOtherSide: number) => {
        const run = rows === BY_EDGE ? edges : vertices;
        const visits = Math.max(sides[side ^ isOtherSide].pins.length, vertexCount + edgeCount);
        // The entries of the chunks are counted with the rest.
        if (needsChunks(level, rows)) run("sumChunks", threads, { iteration, side, isOtherSide, visits: listedTiles });
        run("main", threads, { iteration, side, isOtherSide, visits, share });
      };
      for (let iteration = done + 1; iteration <= last; iteration++) {
        for (let side = 0; side < sides.length; side++) {
          if (sides.length > 1) halve(BY_EDGE, iteration, side, 1);
          halve(BY_EDGE, iteration, side, 0);
          halve(BY_VERTEX, iteration, side, 0);
        }
      }
    },
    locally(span) {
      local("main", threadsOverLevel(level), { ...span, visits: Math.max(pinCountOf(level), values.length) });
    },
    takeCensus(large, span) {
      const counts = census.head(COUNTS);
      gpu.clear(counts);
      count("main", Math.max(segmentCount, tilingOf(level).mostTiles), {
        since: large.done,
        largeDone: large.last,
        ...span,
      });
      return counts;
    },
    finish() {
      runEnd("finish");
    },
  };
}

function paramsOf({ level, norms, tolerance, leastMass }: IterateJob) {
  const { vertexCount, edgeCount, longestEdge, sides } = level;
  const [p, q = p] = norms;
  const sourcePins = sides[0].pins.length;
  return {
    ...tileParams(level),
    vertexCount,
    edgeCount,
    longestEdge,
    sourcePins,
    evenSize: sides.length === 1 ? evenSizeOf(sourcePins, edgeCount, longestEdge) : 0,
    isWeighted: Number(!level.isUnweighted),
    sourcePower: 1 / (p * sides.length),
    targetPower: 1 / (q * sides.length),
    sourceTolerance: totalTolerance(tolerance, p),
    targetTolerance: totalTolerance(tolerance, q),
    leastMass,
  };
}

/** With direction, each array holds both sides: a dispatch that solves a whole segment has no bindings for two sets. */
function matricesOf(gpu: Gpu, { level: { sides, weights } }: IterateJob, params: ReturnType<typeof paramsOf>) {
  const both = (arrayOf: (side: (typeof sides)[0]) => GpuInts) => appended(gpu, sides.map(arrayOf));
  const pinStart = both((side) => side.pinStart);
  return {
    byEdge: {
      pinStart: params.evenSize > 0 ? pinStart.unread() : pinStart,
      pins: both((side) => side.pins),
      weights: params.isWeighted ? weights : weights.unread(),
    },
    byVertex: {
      incidenceStart: both((side) => incidenceOf(side).start),
      edges: both((side) => incidenceOf(side).edges),
    },
  };
}
