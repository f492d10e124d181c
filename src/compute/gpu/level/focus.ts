// Dispatches shaders/iterate-focus.wgsl, and other shaders over the tiles that it lists.

import type { GpuInts } from "../buffers.js";
import type { Gpu, Run } from "../gpu.js";
import type { Params } from "../queue.js";
import { constantOf } from "../shaders.js";

const GROUP = constantOf("lib/thread", "GROUP");

/** What the threads of a dispatch stand for. */
export interface Items {
  /** Where each segment's entries begin. */
  start: GpuInts;
  entryCount: number;
  /** The entries to an item. Shorter segments are left out. */
  span: number;
}

interface List {
  /** Its number, from 1. */
  list: number;
  firstRecord: number;
  items: number;
  span: number;
  make: Run;
}

export class Focus {
  readonly tiles: GpuInts;
  private readonly lists = new Map<Items, List>();
  private readonly countMoving: (iteration: number) => void;
  /** The moving segments, and then the tiles in each list: no fewer than there are on the device. */
  counts: Uint32Array;

  constructor(
    private readonly gpu: Gpu,
    all: Items[],
    lastMoved: GpuInts,
  ) {
    const tileCounts = all.map((each) => Math.ceil(countOf(each) / GROUP));
    this.counts = Uint32Array.of(lastMoved.length, ...tileCounts);
    const length = tileCounts.reduce((sum, count) => sum + 2 * count, this.counts.length);
    const tiles = (this.tiles = gpu.blank("ints", length));
    let firstRecord = this.counts.length;
    for (const [index, each] of all.entries()) {
      const make = gpu.bind("iterate-focus", { rowStart: each.start, lastMoved, tiles });
      this.lists.set(each, { list: index + 1, firstRecord, items: countOf(each), span: each.span, make });
      firstRecord += 2 * tileCounts[index];
    }
    const count = gpu.bind("iterate-focus", { rowStart: lastMoved, lastMoved, tiles });
    this.countMoving = (iteration) => {
      count("countMoving", lastMoved.length, { iteration, list: 0, firstRecord: 0, span: 0 });
    };
  }

  /** Lists the tiles of the segments that moved in this iteration. */
  update(iteration: number): void {
    this.gpu.clear(this.tiles.head(this.counts.length));
    for (const { make, list, firstRecord, items, span } of this.lists.values()) {
      if (this.counts[list] > 0) make("main", Math.ceil(items / GROUP), { iteration, list, firstRecord, span });
    }
  }

  /** Updates the lists and the counts, and returns the number of segments that still move. */
  async recount(iteration: number): Promise<number> {
    this.update(iteration);
    this.countMoving(iteration);
    this.counts = await this.gpu.download(this.tiles.head(this.counts.length));
    return this.counts[0];
  }

  /** Runs an entry point over the listed tiles. `visits` is what it would be over all items. */
  dispatch(run: Run, entry: string, over: Items, { iteration, tier, visits = 0 }: Params): void {
    const found = this.lists.get(over);
    if (!found) throw new Error("these items are not in focus");
    const { list, firstRecord, items } = found;
    const threads = Math.min(GROUP * this.counts[list], items);
    const share = threads / items;
    run(entry, threads, { iteration, tier, list, firstRecord, items, visits: Math.max(visits, items), share });
  }
}

function countOf({ entryCount, span }: Items): number {
  return Math.ceil(entryCount / span);
}
