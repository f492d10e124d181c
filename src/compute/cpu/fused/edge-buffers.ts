// The hyperedges of a level in WebAssembly memory, as state.as describes them, with the list of their segments.

import { type LevelOutline, pinCountOf } from "../../level.js";

export interface WasmMemory {
  memory: WebAssembly.Memory;
  /** The address of so many bytes in that memory, with any content; undefined if it is full. */
  reserve(bytes: number): number | undefined;
  freeBytes(): number;
}

/** Addresses. */
export interface EdgeBuffers {
  pins: number;
  ids: number;
  weights: number;
  sizes: number;
  segments: number;
}

/** A segment's numbers in the list. */
export const [FIRST_EDGE, EDGES, VERTICES, FIRST_PIN, SEGMENT_INTS] = [0, 1, 2, 3, 4];

export function intsAt({ memory }: WasmMemory, address: number, length: number): Uint32Array {
  return new Uint32Array(memory.buffer, address, length);
}

/** With room for `mostSegments`. Undefined if the memory is full. */
export function reserveBuffers(
  context: WasmMemory,
  level: LevelOutline,
  mostSegments: number,
): EdgeBuffers | undefined {
  const { edgeCount, longestEdge, sides, weights } = level;
  const pinCount = pinCountOf(level);
  const onlyTriples = sides.length === 1 && longestEdge === 3 && pinCount === 3 * edgeCount;
  const reserve = (bytes: number) => context.reserve(bytes) ?? NaN;
  const buffers = {
    pins: reserve(4 * pinCount),
    ids: reserve(4 * edgeCount),
    weights: weights && !areOnes(weights) ? reserve(8 * edgeCount) : 0,
    sizes: onlyTriples ? 0 : reserve(8 * edgeCount),
    segments: reserve(4 * SEGMENT_INTS * mostSegments),
  };
  return Object.values(buffers).some(Number.isNaN) ? undefined : buffers;
}

export function loadLevel(context: WasmMemory, buffers: EdgeBuffers, level: LevelOutline): void {
  const { edgeCount, segmentCount, edgeId, weights, sides } = level;
  const pins = intsAt(context, buffers.pins, pinCountOf(level));
  const sizes = buffers.sizes ? intsAt(context, buffers.sizes, 2 * edgeCount) : undefined;
  if (sizes) interleaveSides(level, pins, sizes);
  else pins.set(sides[0].pins);
  if (edgeId) intsAt(context, buffers.ids, edgeCount).set(edgeId);
  if (weights && buffers.weights) new Float64Array(context.memory.buffer, buffers.weights, edgeCount).set(weights);
  listSegments(level, pins, intsAt(context, buffers.segments, SEGMENT_INTS * segmentCount));
}

function areOnes(weights: Float64Array): boolean {
  for (let edge = 0; edge < weights.length; edge++) if (weights[edge] !== 1) return false;
  return true;
}

function firstPinOn({ sides, longestEdge }: LevelOutline, side: number, edge: number): number {
  if (side >= sides.length) return 0;
  const { pinStart } = sides[side];
  return pinStart ? pinStart[edge] : edge * longestEdge;
}

function interleaveSides(level: LevelOutline, pins: Uint32Array, sizes: Uint32Array): void {
  for (let edge = 0, to = 0; edge < level.edgeCount; edge++) {
    for (let side = 0; side < 2; side++) {
      const first = firstPinOn(level, side, edge);
      const end = firstPinOn(level, side, edge + 1);
      sizes[2 * edge + side] = end - first;
      for (let pin = first; pin < end; pin++) pins[to++] = level.sides[side].pins[pin];
    }
  }
}

/** Also numbers each segment's vertices from 0. */
function listSegments(level: LevelOutline, pins: Uint32Array, segments: Uint32Array): void {
  const { segmentCount, edgeStart, vertexStart } = level;
  for (let segment = 0, at = 0, pin = 0; segment < segmentCount; segment++, at += SEGMENT_INTS) {
    const endEdge = edgeStart[segment + 1];
    const firstVertex = vertexStart[segment];
    segments[at + FIRST_EDGE] = edgeStart[segment];
    segments[at + EDGES] = endEdge - edgeStart[segment];
    segments[at + VERTICES] = vertexStart[segment + 1] - firstVertex;
    segments[at + FIRST_PIN] = pin;
    const endPin = firstPinOn(level, 0, endEdge) + firstPinOn(level, 1, endEdge);
    if (firstVertex > 0) for (; pin < endPin; pin++) pins[pin] -= firstVertex;
    pin = endPin;
  }
}
