// Dispatches shaders/matrix/sparse-*.wgsl, dense-product.wgsl, gram.wgsl and residuals.wgsl.

import { constants } from "virtual:shaders";
import { type Block, type MatrixJobs, PIECE_ENTRIES, SHORT_ROW } from "../../matrix-kernels.js";
import type { GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { fold, FOLD_TERMS, GATHER_COST, gramTiles, inPortions, productTiles, tileWidth } from "./tiles.js";

type Jobs = MatrixJobs<GpuMemory>;

const { GROUP } = constants["lib/thread"];

/** `into` may be wider than the block. The product then goes into its columns from `firstColumn`. */
export function sparseProduct(gpu: Gpu, job: Jobs["sparseProduct"], firstColumn = 0): void {
  const { matrix, block, into, scale, keep, plus } = job;
  const { start, index, values, hubs, pieces } = matrix;
  const width = block.columns / 4;
  const across = tileWidth(width);
  const tiles = Math.ceil(width / across);
  const arrays = { index, values, block: block.values, into: into.values };
  const params = { width, across, scale, intoPitch: into.columns / 4, intoFirst: firstColumn / 4 };
  const costOf = (terms: number) => ({ visits: terms * width, multiplications: GATHER_COST * terms * block.columns });

  // Without `plus`, the shader reads neither of these, and any array will do.
  const recurrence = { diagonal: plus?.diagonal ?? values, current: (plus?.current ?? block).values };
  const hubJobs = hubs.length * tiles;
  const run = gpu.bind(
    "matrix/sparse-product",
    { ...arrays, ...recurrence, rowStart: start, hubs },
    { ...params, rows: into.rows, hubJobs, shortRow: SHORT_ROW, pieceEntries: PIECE_ENTRIES, keep },
  );
  const count = hubJobs + Math.ceil((into.rows * width) / GROUP);
  inPortions({ count, ...costOf(Math.max(index.length, into.rows)) }, (threads, portion) => {
    run("main", threads, { ...portion, shift: plus?.shift ?? 0, hasDiagonal: Number(plus !== undefined) });
  });

  const pieceCount = pieces.length / 4;
  if (pieceCount === 0) return;
  const partials = gpu.allocate("reals", pieceCount * block.columns);
  const runPieces = gpu.bind("matrix/sparse-pieces", { ...arrays, pieces, partials }, params);
  inPortions({ count: pieceCount * tiles, ...costOf(pieceCount * PIECE_ENTRIES) }, (threads, portion) => {
    runPieces("main", threads, portion);
  });
  runPieces("addUp", pieceCount * width);
  gpu.arena.release(partials);
}

export function denseProduct(gpu: Gpu, { block, small, addTo }: Jobs["denseProduct"]): Block<GpuMemory> {
  const product = addTo?.values ?? gpu.allocate("reals", block.rows * small.columns);
  const { jobs, params } = productTiles(block.rows, block.columns, small.columns);
  const run = gpu.bind("matrix/dense-product", { block: block.values, small: small.values, product }, params);
  inPortions(jobs, (threads, portion) => {
    run("main", threads, { ...portion, innerWidth: block.columns / 4, adds: Number(addTo !== undefined) });
  });
  return { rows: block.rows, columns: small.columns, values: product };
}

export function gram(gpu: Gpu, job: Jobs["gram"]): Block<GpuMemory> {
  const [rows, columns] = [job.left.columns, job.right.columns];
  return { rows, columns, values: fold(gpu, gramSlabs(gpu, job), rows * columns) };
}

/** Matrices that sum to the Gram product, for the last `leftColumns` columns of `left`. */
export function gramSlabs(gpu: Gpu, { left, right }: Jobs["gram"], leftColumns = left.columns): GpuReals {
  const { jobs, params, slabs } = gramTiles(gpu, right.rows, leftColumns, right.columns);
  const run = gpu.bind("matrix/gram", { left: left.values, right: right.values, slabs }, params);
  inPortions(jobs, (threads, portion) => {
    run("main", threads, { ...portion, leftPitch: left.columns / 4 });
  });
  return slabs;
}

export function residuals(gpu: Gpu, { block, image, values }: Jobs["residuals"]): GpuReals {
  const { rows, columns } = block;
  const sums = gpu.allocate("reals", Math.ceil(rows / FOLD_TERMS) * columns);
  const run = gpu.bind("matrix/residuals", { block: block.values, image: image.values, values, sums }, { columns });
  run("main", sums.length, { visits: rows * columns });
  return fold(gpu, sums, columns);
}
