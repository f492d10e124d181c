// Arrays in device memory.

import type { ArrayType, DeviceArray } from "../arrays.js";

/** GPUBufferUsage's flags. Dawn defines the named constants only if they are put into the global scope. */
export const Usage = { MAP_READ: 0x1, COPY_SRC: 0x4, COPY_DST: 0x8, UNIFORM: 0x40, STORAGE: 0x80 };

/** The first `length` 32-bit values of a buffer. */
export class GpuArray<Type extends ArrayType = ArrayType> implements DeviceArray<Type> {
  constructor(
    readonly type: Type,
    readonly length: number,
    readonly buffer: GPUBuffer,
  ) {}

  /** Never 0, since a binding may not be empty. */
  get bytes(): number {
    return 4 * Math.max(this.length, 1);
  }

  head(length: number): GpuArray<Type> {
    return new GpuArray(this.type, length, this.buffer);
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
