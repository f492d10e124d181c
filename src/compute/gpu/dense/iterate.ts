// The power iteration, on all segments of a level at once. A tiny segment is solved by one thread, and a small one by
// one workgroup, hundreds of iterations to a dispatch. Large ones take two dispatches an iteration, which are recorded in
// bursts. Segments stop by themselves on the device; after each burst the host reads a census of what still moves.

import { constants } from "virtual:shaders";
import type { Yielder } from "../../../core/yielding.js";
import type { Jobs } from "../../level-kernels.js";
import type { GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { TILE } from "../primitives.js";
import { beginIteration, type IterateJob, type Iteration } from "./iteration.js";
import { BY_EDGE, sumRows, tilingOf } from "./tiles.js";

const CENSUS = constants["lib/census"];
const { SMALL_TILES } = constants["lib/tiles"];

/** A readback costs as much as several iterations. Late bursts, in which few segments move, are longer. */
const SHORTEST_BURST = 8;
const LONGEST_BURST = 64;
/** From this many listed tiles, a burst outlasts a readback. So the next is sent before the last is read. */
const TILES_WORTH_OVERLAP = 2 ** 13;
/** Those may be long, since beside so much work the tiles that converge on the way cost next to nothing. */
const OVERLAPPED_BURST = 32;
/** A local dispatch visits about so many rows and entries at most, should none of its segments converge. */
const LOCAL_VISITS = 2 ** 28;
const MOST_LOCAL_ITERATIONS = 512;

export async function iterate(
  gpu: Gpu,
  job: IterateJob,
  yielder?: Yielder,
  overlapFrom = TILES_WORTH_OVERLAP,
): Promise<number> {
  if (job.level.segmentCount === 0) return 0;
  await gpu.trimPool();
  const iteration = beginIteration(gpu, job);
  const bursts = new Bursts(gpu, job, iteration, overlapFrom);
  for (let burst = bursts.send(); ;) {
    const ahead = bursts.isWorthOverlap ? bursts.send() : undefined;
    const { moving, isLast } = await burst.read();
    if (isLast) {
      ahead?.discard();
      iteration.finish();
      return moving;
    }
    await yielder?.yieldIfDue();
    burst = ahead ?? bursts.send();
  }
}

/** What has been sent to the device, and what the host last heard of it. */
class Bursts {
  private readonly last: number;
  private largeDone: number;
  private localDone: number;
  /** No fewer than the device has listed: the list only shrinks. */
  private listedTiles: number;
  private hasMovingLocal = true;
  private largeTiles = 0;

  constructor(
    private readonly gpu: Gpu,
    private readonly job: IterateJob,
    private readonly iteration: Iteration,
    private readonly overlapFrom: number,
  ) {
    const { done, count, level } = job;
    const { mayHaveLarge, mostTiles } = tilingOf(level);
    this.last = done + count;
    this.largeDone = this.localDone = done;
    this.listedTiles = mayHaveLarge ? mostTiles : 0;
    if (mayHaveLarge) iteration.takeCensus({ done, last: done }, { done, last: done });
  }

  get isWorthOverlap(): boolean {
    return Math.min(this.listedTiles, this.size / TILE) >= this.overlapFrom && this.largeDone < this.last;
  }

  /** Submits a burst, and a copy of the census after it. */
  send() {
    const { gpu, iteration, listedTiles } = this;
    const large = { done: this.largeDone, last: Math.min(this.last, this.largeDone + this.burstLength) };
    const local = { done: this.localDone, last: Math.min(this.last, this.localDone + this.localLength) };
    [this.largeDone, this.localDone] = [large.last, local.last];
    const share = this.shareOf(listedTiles);
    const countLarge = gpu.countLater(() => {
      iteration.overTiles(large, listedTiles, share);
    });
    const countLocal = gpu.countLater(() => {
      if (local.last > local.done) iteration.locally(local);
    });
    const copy = gpu.copyOut(iteration.takeCensus(large, local));
    return {
      discard() {
        copy.discard();
        // Nothing was left for it to do.
        countLarge(0);
        countLocal(0);
      },
      read: async () => {
        const census = await copy.read();
        const { vertexCount, edgeCount } = this.job.level;
        // Every tile that was listed when the burst began counts for all of its iterations.
        if (share > 0) countLarge(this.shareOf(census[CENSUS.LISTED_BEFORE]) / share);
        countLocal((census[CENSUS.LOCAL_WORK] * CENSUS.WORK_UNIT) / Math.max(vertexCount + edgeCount, 1));
        this.hear(census);
        const [movingLarge, movingLocal] = [census[CENSUS.MOVING_LARGE], census[CENSUS.MOVING_LOCAL]];
        const isLast =
          (movingLarge === 0 || large.last === this.last) && (movingLocal === 0 || local.last === this.last);
        return { moving: movingLarge + movingLocal, isLast };
      },
    };
  }

  private get burstLength(): number {
    const isHuge = this.size / TILE >= this.overlapFrom;
    return Math.min(Math.max(isHuge ? OVERLAPPED_BURST : SHORTEST_BURST, this.largeDone >> 2), LONGEST_BURST);
  }

  private get localLength(): number {
    if (!this.hasMovingLocal) return 0;
    // The last tile of a large segment may be nearly empty.
    const inLarge = this.largeTiles * TILE * (1 - 1 / SMALL_TILES);
    const visits = Math.max(this.job.level.sides.length * this.size - inLarge, 1);
    return Math.min(Math.ceil(LOCAL_VISITS / visits), MOST_LOCAL_ITERATIONS);
  }

  /** In rows and entries, of the longest side. */
  private get size(): number {
    const { sides, vertexCount, edgeCount } = this.job.level;
    return Math.max(...sides.map(({ pins }) => pins.length)) + Math.max(vertexCount, edgeCount);
  }

  private shareOf(tiles: number): number {
    return Math.min(1, (tiles * TILE) / Math.max(this.size, 1));
  }

  private hear(census: Uint32Array): void {
    this.listedTiles = census[CENSUS.LISTED_TILES];
    this.largeTiles = census[CENSUS.LARGE_TILES];
    this.hasMovingLocal = census[CENSUS.MOVING_LOCAL] > 0;
    const tiling = tilingOf(this.job.level);
    tiling.mostTiles = census[CENSUS.ALL_TILES];
    tiling.mayHaveLarge = census[CENSUS.LARGE_TILES] > 0;
    tiling.mayHaveGiantRows = census[CENSUS.GIANT_TILES] > 0;
  }
}

export function weigh(gpu: Gpu, { level, side, mass, power }: Jobs<GpuMemory>["weigh"]): GpuReals {
  const { tiles, mostTiles } = tilingOf(level);
  const { pinStart: rowStart, pins } = level.sides[side];
  const outputs = { chunkSums: gpu.allocate("reals", mostTiles), gains: gpu.allocate("reals", level.edgeCount) };
  const arrays = { tiles, rowStart, pins, mass, weights: level.weights, ...outputs };
  sumRows(level, side, BY_EDGE, gpu.bind("dense/weigh", arrays, { power }));
  return outputs.gains;
}
