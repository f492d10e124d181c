// All the device memory of a run, and how much of it there has been.

import { Arena, type Unwanted } from "../arena.js";
import { arraysIn, type ArrayType } from "../arrays.js";
import { GpuArray, isGpuArray, type Lease, Usage } from "./buffers.js";
import type { Faults } from "./faults.js";
import type { Limits } from "./limits.js";

/** Buffers that nothing has asked for lately are kept up to this size in all. */
const SPARE_BYTES = 2 ** 25;
const SLACK = 2;
const MOST_HEADROOM = 2 ** 21;

export class Store {
  readonly arena: Arena<Lease>;
  /** The buffers that readbacks go through. */
  readonly staging: Arena<Lease>;
  peakBytes = 0;
  private bytes = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly faults: Faults,
    private readonly limits: Limits,
  ) {
    const arenaOf = (usage: number, blocksIn: (value: unknown) => Lease[]) =>
      new Arena<Lease>({
        create: (bytes) => ({ buffer: this.createBuffer(bytes, usage) }),
        renew: ({ buffer }) => ({ buffer }),
        bytesOf: ({ buffer }) => buffer.size,
        blocksIn,
        largestBlock: limits.largestBinding,
        slack: SLACK,
        mostHeadroom: MOST_HEADROOM,
      });
    this.arena = arenaOf(Usage.STORAGE | Usage.COPY_SRC | Usage.COPY_DST, (value) =>
      arraysIn(value, isGpuArray).flatMap(({ leases }) => leases),
    );
    this.staging = arenaOf(Usage.MAP_READ | Usage.COPY_DST, (leases) => leases as Lease[]);
  }

  blank<Type extends ArrayType>(type: Type, length: number): GpuArray<Type> {
    const wanted = Math.max(length, 1);
    const pieceLength = 4 * wanted > this.limits.largestBinding ? this.limits.pieceLength : wanted;
    const leases: Lease[] = [];
    for (let left = wanted; left > 0; left -= pieceLength)
      leases.push(this.arena.take(4 * Math.min(left, pieceLength)));
    return new GpuArray(type, length, leases, pieceLength);
  }

  createBuffer(size: number, usage: number): GPUBuffer {
    this.count(size);
    return this.faults.watch(() => this.device.createBuffer({ size, usage }));
  }

  /** For memory that is made, or destroyed, elsewhere. */
  count(bytes: number): void {
    this.bytes += bytes;
    this.peakBytes = Math.max(this.peakBytes, this.bytes);
  }

  /** Destroys free buffers, as `Arena.trim` picks them. Call it while the device is idle, so that they go at once. */
  trim(which: Unwanted): void {
    this.destroy([...this.arena.trim(which, SPARE_BYTES), ...this.staging.trim(which, SPARE_BYTES)]);
  }

  close(): void {
    this.destroy([...this.arena.drain(), ...this.staging.drain()]);
  }

  private destroy(leases: Lease[]): void {
    for (const { buffer } of leases) {
      this.count(-buffer.size);
      buffer.destroy();
    }
  }
}
