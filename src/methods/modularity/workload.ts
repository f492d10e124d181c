// What a search needs of the machine.

import type { Workload } from "../../runtime/memory.js";
import { arrayLengths } from "./batches.js";
import type { Problem } from "./problem.js";

export function workloadOf(problem: Problem): Workload {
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
      host: 100 * pins.length + 150 * nodeCount,
      cpu: 0,
      gpu: 70 * pins.length + 8 * longestArray,
    },
  };
}
