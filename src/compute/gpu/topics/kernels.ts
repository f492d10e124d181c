// Dispatches shaders/topics/.

import { constants } from "virtual:shaders";
import type { Implementation } from "../../kernels.js";
import { SLOTS, SWEEPS, type TopicKernels } from "../../topic-kernels.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { GATHER_COST, inPortions, type Jobs } from "../matrix/tiles.js";

const { GROUP } = constants["lib/thread"];
/** The copies of a Gram matrix's counters: as many as fit this many cells, up to the most. */
const GRAM_CELLS = 2 ** 18;
const MOST_COPIES = 32;

/** A thread a row, which takes this many scattered steps for each pair of its slots. */
function rowJobs(rows: number, steps: number): Jobs {
  const multiplications = GATHER_COST * rows * SLOTS ** 2 * steps;
  return { count: Math.ceil(rows / GROUP), multiplications, visits: rows * SLOTS };
}

export function topicKernels(gpu: Gpu): Implementation<TopicKernels<GpuMemory>> {
  return {
    normaliseTopics({ factor: { rows, topicCount, slots }, alive }) {
      const cells = topicCount ** 2;
      const params = { topicCount, copies: Math.min(Math.ceil(GRAM_CELLS / cells), MOST_COPIES) };
      const counters = gpu.ints(2 * params.copies * cells);
      const [energies, cosines] = [gpu.allocate("reals", topicCount), gpu.allocate("reals", cells)];
      const gram = gpu.bind("topics/gram", { slots, counters }, { ...params, rows });
      inPortions(rowJobs(rows, 1), (threads, portion) => {
        gram("main", threads, portion);
      });
      const run = gpu.bind("topics/normalise", { counters, alive, energies, cosines, slots }, params);
      run("findEnergies", topicCount);
      run("findCosines", cells, { visits: params.copies * cells });
      run("main", rows, { visits: rows * SLOTS });
      return { energies, cosines };
    },

    fitTopics({ matrix, other, cosines, exclusivity, fadesAt, into: { rows, topicCount, slots: into } }) {
      const { start, index, values, lengths, batches, hubs } = matrix;
      const hubCounters = gpu.ints(Math.max(hubs.length, 1) * topicCount);
      const arrays = { batches, start, index, values, other: other.slots, hubs, hubCounters, into };
      const match = gpu.bind("topics/match", arrays, { topicCount });
      // A batch adds up its entries' slots, and then its lanes wait while a few of them search all topics.
      const count = batches.length / 4;
      const multiplications = GATHER_COST * (index.length * SLOTS + count * GROUP * topicCount);
      inPortions({ count, multiplications, visits: Math.max(index.length, rows) * SLOTS }, (threads, portion) => {
        match("main", threads, portion);
      });
      match("finishHubs", hubs.length, { visits: hubCounters.length });
      const params = { rows, topicCount, sweeps: SWEEPS, exclusivity, fadesAt };
      const solve = gpu.bind("topics/solve", { start, lengths, cosines, into }, params);
      inPortions(rowJobs(rows, SWEEPS), (threads, portion) => {
        solve("main", threads, portion);
      });
    },
  };
}
