// How the tiled shaders cut their work: into tiles, a workgroup each, and into dispatches of a bounded length.

import { constants } from "virtual:shaders";
import type { GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";

const { GROUP } = constants["lib/thread"];
const { MOST_ACROSS } = constants["lib/product-tile"];
const { SLAB_ROWS } = constants["lib/gram-tile"];

/** The most multiplications of one dispatch: some tens of milliseconds on an integrated GPU. */
export const MOST_MULTIPLICATIONS = 2 ** 30;
/** A term that is gathered from memory takes about as long as this many in a tile. */
export const GATHER_COST = 8;
/** The most terms that a thread adds in a fold, so that sums are trees, which keeps f32 accurate. */
export const FOLD_TERMS = 64;

/** Work for shaders that include lib/portion.wgsl. The costs are those of all jobs together. */
export interface Jobs {
  count: number;
  multiplications: number;
  visits: number;
  /** In one dispatch. By default, as many as their multiplications allow. */
  most?: number;
}

type Portion = Record<"firstJob" | "multiplications" | "visits", number>;

export function inPortions(jobs: Jobs, dispatch: (threads: number, portion: Portion) => void): void {
  const { count, multiplications, visits } = jobs;
  const { most = Math.max(1, Math.floor((count * MOST_MULTIPLICATIONS) / Math.max(multiplications, 1))) } = jobs;
  for (let firstJob = 0; firstJob < count; firstJob += most) {
    const own = Math.min(most, count - firstJob);
    dispatch(own * GROUP, {
      firstJob,
      multiplications: (multiplications * own) / count,
      visits: (visits * own) / count,
    });
  }
}

/** The width, in vec4s, of the fewest equal tiles that cover `width`. */
export function tileWidth(width: number): number {
  return Math.ceil(width / Math.ceil(width / MOST_ACROSS));
}

/** For lib/product-tile.wgsl: `rows` by `inner` times `inner` by `columns`. */
export function productTiles(rows: number, inner: number, columns: number) {
  const width = columns / 4;
  const across = tileWidth(width);
  const count = Math.ceil(rows / (4 * Math.floor(GROUP / across))) * Math.ceil(width / across);
  const jobs: Jobs = { count, multiplications: rows * inner * columns, visits: (rows * Math.max(inner, columns)) / 4 };
  return { jobs, params: { rows, width, across } };
}

/** For lib/gram-tile.wgsl. `slabs` is as long as one dispatch fills, which bounds both. */
export function gramTiles(gpu: Gpu, rows: number, leftColumns: number, rightColumns: number) {
  const [leftWidth, rightWidth] = [leftColumns / 4, rightColumns / 4];
  const [down, across] = [tileWidth(leftWidth), tileWidth(rightWidth)];
  const tiles = Math.ceil(leftWidth / down) * Math.ceil(rightWidth / across);
  const cells = leftColumns * rightColumns;
  const allSlabs = Math.max(1, Math.ceil(rows / SLAB_ROWS));
  const slabCount = Math.min(allSlabs, Math.max(1, Math.floor(MOST_MULTIPLICATIONS / SLAB_ROWS / cells)));
  const jobs: Jobs = {
    count: allSlabs * tiles,
    most: slabCount * tiles,
    multiplications: rows * cells,
    visits: Math.max(rows * leftWidth, rows * rightWidth, (allSlabs * cells) / 4),
  };
  const params = { rows, leftWidth, rightWidth, down, across, slabCount };
  return { jobs, params, slabs: gpu.allocate("reals", slabCount * cells) };
}

/** Adds up the rows of a matrix until at most `mostRows` are left. The result may be `values` itself. */
export function fold(gpu: Gpu, values: GpuReals, columns: number, mostRows = 1): GpuReals {
  if (values.length === 0) return gpu.reals(columns);
  if (values.length <= mostRows * columns) return values;
  const sums = gpu.allocate("reals", Math.ceil(values.length / columns / FOLD_TERMS) * columns);
  gpu.bind("matrix/fold", { values, sums })("main", sums.length, { visits: values.length });
  const folded = fold(gpu, sums, columns, mostRows);
  if (folded !== sums) gpu.arena.release(sums);
  return folded;
}
