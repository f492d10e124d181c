// How the work on a level is shared out: by the table of tiles that shaders/lib/tiles.wgsl describes, or by runs of pins.

import { constants } from "virtual:shaders";
import { type Level, pinCountOf, type Side, type Tiling } from "../../level.js";
import type { GpuInts, GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { GROUP, scan, TILE } from "../primitives.js";

export type GpuLevel = Level<GpuMemory>;

export const { BY_EDGE, BY_VERTEX } = constants["lib/tiles"];
const { TINY_SIZE, SMALL_TILES, GIANT_ROW, SEGMENT_WORDS, MATRIX_WORDS } = constants["lib/tiles"];
const { PIN_RUN } = constants["lib/pin-runs"];

/** The segments of a level are parts of those of its `parent`, so what the parent's tiling rules out stays so. */
export function withTiling(gpu: Gpu, level: GpuLevel, parent?: Tiling<GpuMemory>): GpuLevel {
  const { segmentCount, vertexCount, edgeCount, vertexStart, edgeStart } = level;
  const size = pinCountOf(level) + vertexCount + edgeCount;
  const mostTiles = Math.floor(size / TILE) + Math.min(segmentCount, Math.floor(size / TINY_SIZE));
  const sides = level.sides.length;
  const tiles = gpu.allocate("ints", SEGMENT_WORDS * (segmentCount + 1) + mostTiles * (1 + 2 * sides * MATRIX_WORDS));
  const rowStart = gpu.allocate("ints", segmentCount + 1);
  const runs = level.sides.map((own, side) => {
    const arrays = { vertexStart, edgeStart, pinStart: own.pinStart, incidenceStart: incidenceOf(own).start };
    return gpu.bind("dense/tiles", { ...arrays, rowStart, tiles }, { segmentCount, sides, side });
  });
  for (const run of runs) run("count", segmentCount);
  scan(gpu, rowStart);
  for (const run of runs) run("main", Math.max(segmentCount + 1, mostTiles), { visits: tiles.length });
  gpu.arena.release(rowStart);
  const mayHaveLarge = size >= SMALL_TILES * TILE && parent?.mayHaveLarge !== false;
  const mayHaveGiantRows = Math.max(edgeCount, level.longestEdge) > GIANT_ROW && parent?.mayHaveGiantRows !== false;
  return { ...level, tiling: { tiles, mostTiles, mayHaveLarge, mayHaveGiantRows } };
}

export function tilingOf({ tiling }: GpuLevel): Tiling<GpuMemory> {
  if (!tiling) throw new Error("this level did not come from a kernel");
  return tiling;
}

export function incidenceOf({ incidence }: Side<GpuMemory>): { start: GpuInts; edges: GpuInts } {
  if (!incidence) throw new Error("this level did not come from a kernel");
  return incidence;
}

/** The size of all hyperedges on a side, if they have one; else 0. */
export function evenSizeOf(pinCount: number, edgeCount: number, longestEdge: number): number {
  return pinCount === edgeCount * longestEdge ? longestEdge : 0;
}

/** What lib/tiles.wgsl needs. */
export function tileParams({ segmentCount, sides }: GpuLevel) {
  return { segmentCount, sides: sides.length };
}

/** For a dispatch that has a lane for each segment, and then a workgroup for each tile. */
export function threadsOverLevel(level: GpuLevel): number {
  return GROUP * (Math.ceil(level.segmentCount / GROUP) + tilingOf(level).mostTiles);
}

/** Whether the rows of this kind need a dispatch of `sumChunks` before they are summed. */
export function needsChunks(level: GpuLevel, rows: number): boolean {
  return tilingOf(level).mayHaveGiantRows && (rows === BY_VERTEX || level.longestEdge > GIANT_ROW);
}

/** A shader that includes lib/level-sums.wgsl, bound with its own parameters. */
type LevelSums = (
  entry: "sumChunks" | "main",
  threads: number,
  params: Record<"segmentCount" | "sides" | "matrix" | "visits", number>,
) => void;

/** Sums all rows of one kind on one side. */
export function sumRows(level: GpuLevel, side: number, rows: number, run: LevelSums): void {
  const { mostTiles } = tilingOf(level);
  const params = { ...tileParams(level), matrix: 2 * side + rows };
  // The entries of the chunks are counted with the rest.
  if (needsChunks(level, rows)) run("sumChunks", GROUP * mostTiles, { ...params, visits: mostTiles });
  run("main", threadsOverLevel(level), { ...params, visits: level.sides[side].pins.length });
}

/** The binding and the parameter of lib/first-pin.wgsl. */
export function firstPinsOf({ pinStart, pins }: Side<GpuMemory>, longestEdge: number) {
  const evenSize = evenSizeOf(pins.length, pinStart.length - 1, longestEdge);
  return { rowStart: evenSize > 0 ? pinStart.unread() : pinStart, evenSize };
}

/** For a dispatch that includes lib/pin-runs.wgsl: its arrays, its threads and its parameters. */
export function pinRunsOf(side: Side<GpuMemory>, longestEdge: number) {
  const { pinStart, pins } = side;
  const { rowStart, evenSize } = firstPinsOf(side, longestEdge);
  const edgeCount = pinStart.length - 1;
  const threads = edgeCount + (longestEdge > PIN_RUN ? Math.ceil(pins.length / PIN_RUN) : 0);
  return { arrays: { rowStart, pins }, threads, params: { edgeCount, evenSize, visits: pins.length } };
}

/** The binding and the parameter of lib/gain.wgsl. */
export function gainsOf({ isUnweighted, weights }: GpuLevel, gains: GpuReals) {
  const areOnes = isUnweighted === true && gains === weights;
  return { gains: areOnes ? gains.unread() : gains, hasGains: Number(!areOnes) };
}
