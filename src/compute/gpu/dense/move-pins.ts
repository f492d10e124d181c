// Dispatches shaders/dense/move-*.wgsl: copies one side of some hyperedges, in a new order and under new vertex numbers.

import type { Side } from "../../level.js";
import type { GpuInts, GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { iota, scan } from "../primitives.js";
import { evenSizeOf, pinRunsOf } from "./tiles.js";

export interface PinMove {
  oldPins: GpuInts;
  /** Old hyperedge `e` has the pins from `oldStart[e]` up to `oldEnd[e + endOffset]`. */
  oldStart: GpuInts;
  oldEnd: GpuInts;
  endOffset: number;
  /** The size of all old hyperedges, if they are known to have one. */
  oldEvenSize?: number;
  /** By new hyperedge: the old one. */
  origin: GpuInts;
  /** The new number of each vertex or, with `parts`, of each of its copies. */
  moved: GpuInts;
  parts?: GpuInts;
  pinCount: number;
  longestEdge: number;
}

export function movePins(gpu: Gpu, move: PinMove): Side<GpuMemory> {
  const { oldPins, origin, moved, parts, oldEvenSize = 0 } = move;
  const oldStart = oldEvenSize > 0 ? move.oldStart.unread() : move.oldStart;
  const side = { pinStart: startsAfter(gpu, move), pins: gpu.allocate("ints", move.pinCount) };
  const arrays = { origin, oldStart, oldPins, moved, parts: parts ?? origin.unread() };
  const hasParts = Number(parts !== undefined);
  const runs = pinRunsOf(side, move.longestEdge);
  const run = gpu.bind("dense/move-pins", { ...arrays, ...runs.arrays }, { hasParts, oldEvenSize });
  run("main", runs.threads, runs.params);
  return side;
}

function startsAfter(gpu: Gpu, { oldStart, oldEnd, endOffset, origin, pinCount, longestEdge }: PinMove): GpuInts {
  const evenSize = evenSizeOf(pinCount, origin.length, longestEdge);
  if (evenSize > 0) return iota(gpu, origin.length + 1, evenSize);
  // The last value takes no part in an exclusive sum.
  const sizes = gpu.allocate("ints", origin.length + 1);
  gpu.bind("dense/move-sizes", { origin, oldStart, oldEnd, sizes })("main", origin.length, { endOffset });
  return scan(gpu, sizes);
}
