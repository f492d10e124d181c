// Dispatches shaders/matrix/kmeans-*.wgsl.

import { constants } from "virtual:shaders";
import { type Block, type LloydState, type MatrixJobs, paddedColumns } from "../../matrix-kernels.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { fold, FOLD_TERMS, gramTiles, inPortions } from "./tiles.js";

type Jobs = MatrixJobs<GpuMemory>;

const { GROUP } = constants["lib/thread"];
const { TILE_CENTRES } = constants["lib/distance-tile"];
/** The values of centres that one thread compares a point with in one dispatch. */
const SLICE_VALUES = 2 ** 14;

/** For lib/distance-tile.wgsl. */
function distanceJobs({ rows, columns }: Block, centres: number) {
  const visits = rows * Math.max(columns / 4, Math.min(centres, TILE_CENTRES));
  return { count: Math.ceil(rows / GROUP), multiplications: rows * columns * centres, visits };
}

export function seedCentres(gpu: Gpu, { points, k, trials, tie, randoms }: Jobs["seedCentres"]): Block<GpuMemory> {
  if (trials > TILE_CENTRES) throw new Error(`k-means++ tries at most ${TILE_CENTRES} candidates, not ${trials}`);
  const { rows, columns } = points;
  const jobs = distanceJobs(points, trials);
  const arrays = {
    points: points.values,
    randoms,
    picks: gpu.allocate("ints", trials + 1),
    tried: gpu.allocate("reals", rows * trials),
    groupSums: gpu.allocate("reals", jobs.count * trials),
    centres: gpu.allocate("reals", k * columns),
  };
  const params = { rows, width: columns / 4, trials, tie };
  const tryOut = gpu.bind("matrix/kmeans-try", arrays, params);
  const choose = gpu.bind("matrix/kmeans-choose", arrays, params);
  choose("begin", trials);
  for (let centre = 0; centre < k; centre++) {
    inPortions(jobs, (threads, portion) => {
      tryOut("main", threads, { ...portion, centre });
    });
    choose("main", GROUP, { centre, visits: arrays.groupSums.length });
  }
  return { rows: k, columns, values: arrays.centres };
}

export async function lloyd(gpu: Gpu, { points, centres, labels, count }: Jobs["lloyd"]): Promise<LloydState> {
  const { rows, columns } = points;
  const [k, width] = [centres.rows, columns / 4];
  const tallies = gramTiles(gpu, rows, paddedColumns(k), columns + 4);
  const slabLength = paddedColumns(k) * (width + 1);
  const arrays = {
    points: points.values,
    centres: centres.values,
    labels,
    nearest: gpu.allocate("reals", 2 * rows),
    totals: gpu.allocate("reals", 2 * k),
    lastMoved: gpu.ints(1),
  };
  const assign = gpu.bind("matrix/kmeans-assign", arrays, { rows, width, k });
  const tally = gpu.bind("matrix/kmeans-tally", { ...arrays, slabs: tallies.slabs }, tallies.params);
  const slice = TILE_CENTRES * Math.ceil(SLICE_VALUES / TILE_CENTRES / columns);
  for (let step = 0; step < count; step++) {
    for (let firstCentre = 0; firstCentre < k; firstCentre += slice) {
      const endCentre = Math.min(firstCentre + slice, k);
      inPortions(distanceJobs(points, endCentre - firstCentre), (threads, portion) => {
        assign("main", threads, { ...portion, step, firstCentre, endCentre });
      });
    }
    inPortions(tallies.jobs, (threads, portion) => {
      tally("main", threads, { ...portion, step });
    });
    const slabs = fold(gpu, tallies.slabs, 4 * slabLength, FOLD_TERMS);
    const params = { width, slabLength, step, visits: slabs.length / 4 };
    gpu.bind("matrix/kmeans-means", { ...arrays, slabs }, params)("main", k * width);
    if (slabs !== tallies.slabs) gpu.arena.release(slabs);
  }
  const totals = await gpu.download(arrays.totals);
  const sumOf = (part: number) => totals.reduce((sum, value, at) => (at % 2 === part ? sum + value : sum), 0);
  return { inertia: sumOf(0), moved: sumOf(1) };
}
