// Puts matrices from the host on a backend.

import type { HostMemory } from "./arrays.js";
import type { Backend } from "./backend.js";
import { type Block, type HostSparse, paddedColumns, type Sparse } from "./matrix-kernels.js";

export function uploadSparse(backend: Backend, { start, index, values }: HostSparse): Sparse {
  return {
    start: backend.ints(start),
    index: backend.ints(index),
    values: backend.reals(values),
    longest: start.reduce((longest, first, row) => Math.max(longest, first - (row > 0 ? start[row - 1] : 0)), 0),
  };
}

export function uploadBlock(backend: Backend, block: Block<HostMemory>): Block {
  return { ...block, values: backend.reals(block.values) };
}

export function zeroBlock(backend: Backend, rows: number, count: number): Block {
  const columns = paddedColumns(count);
  return { rows, columns, values: backend.reals(rows * columns) };
}
