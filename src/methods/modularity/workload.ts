// What a search needs of the machine.

import type { Structure } from "../../hypergraph/structure.js";
import type { Workload } from "../../runtime/memory.js";
import { arrayLengths } from "./batches.js";
import type { Problem } from "./problem.js";

/** What the engine takes to compile the search's long loops, which shows in a small run. */
const COMPILING_BYTES = 8e6;

/** `besides` is what the run holds on the host beyond its search, in bytes. */
export function workloadOf(problem: Problem, besides = 0): Workload {
  const { nodeCount, pins } = problem.base;
  const { certain, scratch } = arrayLengths(problem);
  const longestArray = Math.max(certain, scratch);
  return {
    pins: pins.length,
    longestArray,
    fitsF32: true,
    // The host builds every level, and searches the small ones.
    isHostBound: true,
    needs: {
      host: 100 * pins.length + 250 * nodeCount + besides,
      cpu: COMPILING_BYTES,
      gpu: 70 * pins.length + 8 * longestArray,
    },
  };
}

/** Of the input's repeated hyperedges, which the problem holds only once. */
export function repeatedBytes({ pins }: Structure, { base }: Problem): number {
  return 16 * Math.max(pins.length - base.pins.length, 0);
}
