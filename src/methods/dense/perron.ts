// Step 1: the Perron vector of every segment of a level.

import type { Reals } from "../../compute/arrays.js";
import type { Perron } from "../../compute/level-kernels.js";
import { type Level, pinCountOf } from "../../compute/level.js";
import type { Run } from "./run.js";

/** On the host, an abort is noticed only between bursts of iterations. A device makes bursts of its own. */
const BURST_ITERATIONS = 32;

export interface Solution {
  /** By side: x^p, summing to 1 in each segment. */
  mass: Reals[];
  /** The segments that reached the iteration cap first. */
  unconverged: number;
}

export async function perronVectors(run: Run, level: Level, tolerance: number): Promise<Solution> {
  const { backend, norms, settings } = run;
  const perron: Perron = {
    mass: norms.map(() => backend.reals(level.vertexCount)),
    totals: norms.map(() => backend.reals(level.segmentCount)),
    lastMoved: backend.ints(level.segmentCount),
  };
  const pins = pinCountOf(level);
  const { onDevice, burstPins } = backend.traits;
  const burst = onDevice ? Infinity : Math.min(BURST_ITERATIONS, Math.ceil(burstPins / pins));
  const { leastMass } = backend.precision;
  let unconverged = level.segmentCount;
  for (let done = 0; unconverged > 0 && done < settings.maxIterations;) {
    const count = Math.min(burst, settings.maxIterations - done);
    unconverged = await backend.kernels.iterate(
      { level, perron, norms, tolerance, leastMass, done, count },
      run.yielder,
    );
    done += count;
    await run.yielder.yieldIfDue();
  }
  return { mass: perron.mass, unconverged };
}
