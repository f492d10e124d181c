// Allocates all the device memory of a run from pools of buffers, and records its peak.

import { Arena, type Unwanted } from "../arena.js";
import { arraysIn, type ArrayType } from "../arrays.js";
import { GpuArray, isGpuArray, type Allocation, Usage } from "./buffers.js";
import type { ErrorScopes } from "./error-scopes.js";
import { Habits } from "./habits.js";
import type { Limits } from "./limits.js";

/** Buffers that nothing has asked for lately are kept up to this size in all. */
const SPARE_BYTES = 2 ** 25;
const SLACK = 2;
const MOST_HEADROOM = 2 ** 21;

export class Allocator {
  readonly arena: Arena<Allocation>;
  /** The buffers that readbacks go through. */
  readonly staging: Arena<Allocation>;
  readonly habits = new Habits();
  peakBytes = 0;
  private bytes = 0;
  private made = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly errors: ErrorScopes,
    private readonly limits: Limits,
  ) {
    const arenaOf = (usage: number, blocksIn: (value: unknown) => Allocation[]) =>
      new Arena<Allocation>({
        create: (size) => ({ buffer: this.createBuffer(size, usage), size, serial: this.made++ }),
        renew: ({ buffer, size, serial }) => ({ buffer, size, serial }),
        bytesOf: ({ size }) => size,
        blocksIn,
        largestBlock: limits.largestBinding,
        slack: SLACK,
        mostHeadroom: MOST_HEADROOM,
      });
    this.arena = arenaOf(Usage.STORAGE | Usage.COPY_SRC | Usage.COPY_DST, (value) =>
      arraysIn(value, isGpuArray).flatMap(({ allocations }) => allocations),
    );
    this.staging = arenaOf(Usage.MAP_READ | Usage.COPY_DST, (allocations) => allocations as Allocation[]);
  }

  allocate<Type extends ArrayType>(type: Type, length: number): GpuArray<Type> {
    const wanted = Math.max(length, 1);
    const pieceLength = 4 * wanted > this.limits.largestBinding ? this.limits.pieceLength : wanted;
    const allocations: Allocation[] = [];
    for (let left = wanted; left > 0; left -= pieceLength) {
      const bytes = 4 * Math.min(left, pieceLength);
      const allocation = this.arena.take(bytes, (free) => this.habits.choose(free, bytes));
      this.habits.note(allocation);
      allocations.push(allocation);
    }
    return new GpuArray(type, length, allocations, pieceLength);
  }

  createBuffer(size: number, usage: number): GPUBuffer {
    this.count(size);
    return this.errors.watch(() => this.device.createBuffer({ size, usage }));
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

  private destroy(allocations: Allocation[]): void {
    for (const { buffer, size } of allocations) {
      this.count(-size);
      buffer.destroy();
    }
  }
}
