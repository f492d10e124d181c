// Arrays in device memory.

import type { ArrayType, DeviceArray } from "../arrays.js";

/** GPUBufferUsage's flags. Dawn defines the named constants only if they are put into the global scope. */
export const Usage = { MAP_READ: 0x1, COPY_SRC: 0x4, COPY_DST: 0x8, UNIFORM: 0x40, STORAGE: 0x80 };

/** One use of a buffer. The next use has another, so that releasing an array twice does no harm. */
export interface Allocation {
  buffer: GPUBuffer;
  /** The buffer's, which is slow to ask for. */
  size: number;
  /** Buffers are numbered as they are made. */
  serial: number;
}

/** A stretch of an array, which fills the start of a buffer. */
export interface Piece {
  buffer: GPUBuffer;
  serial: number;
  first: number;
  length: number;
  /** Never 0, since a binding may not be empty. */
  bytes: number;
}

/** 32-bit values, `pieceLength` to a buffer. Only an array that is too long for one binding has several. */
export class GpuArray<Type extends ArrayType = ArrayType> implements DeviceArray<Type> {
  readonly pieces: Piece[];

  constructor(
    readonly type: Type,
    readonly length: number,
    readonly allocations: Allocation[],
    private readonly pieceLength: number,
  ) {
    this.pieces = allocations
      .slice(0, Math.max(Math.ceil(length / pieceLength), 1))
      .map(({ buffer, serial }, index) => {
        const first = index * pieceLength;
        const own = Math.min(length - first, pieceLength);
        return { buffer, serial, first, length: own, bytes: 4 * Math.max(own, 1) };
      });
  }

  get bytes(): number {
    return 4 * Math.max(this.length, 1);
  }

  head(length: number): GpuArray<Type> {
    return new GpuArray(this.type, length, this.allocations, this.pieceLength);
  }

  /** For a binding that a dispatch is told not to read. It takes one buffer, and counts as one value. */
  unread(): GpuArray<Type> {
    return this.head(1);
  }
}

export type GpuInts = GpuArray<"ints">;
export type GpuReals = GpuArray<"reals">;

export interface GpuMemory {
  ints: GpuInts;
  reals: GpuReals;
}

export function isGpuArray(value: unknown): value is GpuArray {
  return value instanceof GpuArray;
}
