// Gives a kernel's arrays the buffers that they had in its earlier calls. Its dispatches then find their bind groups
// made already (bind-groups.ts), whereas the best fit deals the buffers anew whenever the sizes change.

import type { Allocation } from "./buffers.js";

/** Beside a larger buffer a bind group costs little, and a poor fit wastes much. */
const LARGEST_HABIT_BYTES = 2 ** 23;
/** An array that outlives its kernel takes turns between buffers. */
const MOST_REMEMBERED = 8;

export class Habits {
  /** By kernel, and by its allocations in order: the serials of the buffers that served it. */
  private readonly byKernel = new Map<string, number[][]>();
  private served: number[][] = [];
  private allocations = 0;

  beginKernel(name: string): void {
    this.served = this.byKernel.get(name) ?? [];
    this.byKernel.set(name, this.served);
    this.allocations = 0;
  }

  /** For the next allocation. */
  choose(free: readonly Allocation[], bytes: number): Allocation | undefined {
    for (const serial of this.served[this.allocations] ?? []) {
      const block = free.find((each) => each.serial === serial);
      if (block && block.size >= bytes) return block;
    }
    return undefined;
  }

  /** What that allocation got. */
  note({ serial, size }: Allocation): void {
    const serials = (this.served[this.allocations++] ??= []);
    if (size > LARGEST_HABIT_BYTES || serials.includes(serial)) return;
    if (serials.push(serial) > MOST_REMEMBERED) serials.shift();
  }
}
