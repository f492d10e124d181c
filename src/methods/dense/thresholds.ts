// Step 2: threshold the Perron vector where the set above it is densest.

import type { Ints, Reals } from "../../compute/arrays.js";
import type { Ranking } from "../../compute/level-kernels.js";
import type { Level } from "../../compute/level.js";
import type { Run } from "./run.js";

/** The sweep goes on past the floor until it holds this share of the mass: else a large hub's whole star is lost. */
export const GUARD_MASS = 0.9;
const SOURCES = 0;
const TARGETS = 1;

/** By hyperedge: its weight if it lies inside its segment's chosen set, else 0. Every segment chooses at least one. */
export function chooseSets(run: Run, level: Level, mass: Reals[]): Promise<Reals> {
  return run.backend.scope(() => choose(run, level, mass));
}

async function choose(run: Run, level: Level, mass: Reals[]): Promise<Reals> {
  const { backend, norms, settings } = run;
  const { kernels } = backend;
  const { tie } = backend.precision;
  const powers = norms.map((norm) => 1 / (norm * norms.length));
  const rankings: Ranking[] = [];
  for (const [side, norm] of norms.entries()) {
    rankings.push(await kernels.rank({ level, side, mass: mass[side], tieRatio: (1 - tie) ** norm }));
  }

  const sweep = (side: number, gains: Reals) => {
    const floor = { floorMass: settings.floor ** norms[side], guardMass: GUARD_MASS };
    return kernels.sweep({ level, side, ranking: rankings[side], gains, power: powers[side], tie, ...floor });
  };
  const within = (side: number, prefix: Ints, gains = level.weights) =>
    kernels.restrict({ level, closing: rankings[side].closing, prefix, gains });
  const againstVector = (side: number) => kernels.weigh({ level, side, mass: mass[side], power: powers[side] });
  /** Of the hyperedges with a gain, those within the prefix that is best for them. */
  const bestOf = async (side: number, gains: Reals) => within(side, (await sweep(side, gains)).best, gains);

  if (norms.length === 1) return bestOf(SOURCES, level.weights);

  const x = await sweep(SOURCES, await againstVector(TARGETS));
  const y = await sweep(
    TARGETS,
    await (settings.threshold === "paper" ? againstVector(SOURCES) : within(SOURCES, x.reach)),
  );
  if (settings.threshold === "exhaustive") {
    const sources = await kernels.sweepPairs({ level, rankings, reaches: [x.reach, y.reach], powers, tie });
    return bestOf(TARGETS, await within(SOURCES, sources));
  }
  const fromX = await within(SOURCES, x.best);
  // Picked apart, X and Y may hold no hyperedge together. Then Y is picked again, against the set X.
  return kernels.orElse({ level, first: await within(TARGETS, y.best, fromX), second: await bestOf(TARGETS, fromX) });
}
