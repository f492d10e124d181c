// Puts matrices from the host on a backend.

import type { HostMemory } from "./arrays.js";
import type { Backend } from "./backend.js";
import { type Block, type HostSparse, longRowsOf, paddedColumns, type Sparse } from "./matrix-kernels.js";

export function uploadSparse(backend: Backend, { start, index, values }: HostSparse): Sparse {
  const { hubs, pieces } = longRowsOf(start);
  return {
    start: backend.ints(start),
    index: backend.ints(index),
    values: backend.reals(values),
    hubs: backend.ints(hubs),
    pieces: backend.ints(pieces),
  };
}

export function uploadBlock(backend: Backend, block: Block<HostMemory>): Block {
  return { ...block, values: backend.reals(block.values) };
}

export function zeroBlock(backend: Backend, rows: number, count: number): Block {
  const columns = paddedColumns(count);
  return { rows, columns, values: backend.reals(rows * columns) };
}
