// A round takes one step in every pending subproblem, and what is left of them is the next level.

import type { HostMemory, Ints } from "../../compute/arrays.js";
import type { Level } from "../../compute/level.js";
import { densestSets } from "./exact.js";
import type { Effort, Frontier } from "./frontier.js";
import { perronVectors } from "./perron.js";
import type { Run } from "./run.js";
import { chooseSets } from "./thresholds.js";

export interface Start {
  level: Level<HostMemory>;
  /** Without it, the level has yet to be divided into its components. */
  earlier?: Frontier;
}

/** Called before each round, with the hyperedges that are left. True ends the rounds. */
export type Watcher = (left: number, frontier: () => Promise<Frontier>) => boolean | Promise<boolean>;

export function runRounds(run: Run, { level: first, earlier }: Start, watch: Watcher): Promise<Frontier> {
  const { backend } = run;
  return backend.scope(async () => {
    const labels = backend.ints(earlier?.labels ?? run.hypergraph.edgeCount);
    const effort = { rounds: 0, solves: 0, unconverged: 0, ...earlier?.effort };
    let level = await backend.scope(async () => {
      const loaded = await backend.kernels.load(first);
      return earlier ? loaded : divide(run, loaded, backend.ints(loaded.edgeCount));
    });
    const frontier = async (): Promise<Frontier> => ({
      ...(await backend.download({ labels, pending: { start: level.edgeStart, items: level.edgeId } })),
      effort: { ...effort },
    });
    while (level.segmentCount > 0 && !(await watch(level.edgeCount, frontier))) {
      const current: Level = level;
      level = await backend.scope(() => round(run, current, labels, effort));
      if (level.edgeCount === current.edgeCount && level.segmentCount === current.segmentCount) {
        throw new Error(`round ${effort.rounds} made no progress on the ${backend.name} backend`);
      }
      backend.release(current);
      await run.pacer.breathe();
    }
    return frontier();
  });
}

async function round(run: Run, level: Level, labels: Ints, effort: Effort): Promise<Level> {
  const { backend, settings } = run;
  const { mass, unconverged } = await perronVectors(run, level, settings.tolerance);
  const swept = await chooseSets(run, level, mass);
  const held = settings.exact ? await densestSets(run, level, swept) : swept;
  const rules = { recursion: settings.recursion, disjoint: settings.partition === "vertices" };
  const parts = await backend.kernels.split({ level, held, ...rules, labels, firstLabel: effort.solves + 1 });
  effort.rounds++;
  effort.solves += level.segmentCount;
  effort.unconverged += unconverged;
  await run.pacer.breathe();
  return divide(run, level, parts);
}

async function divide({ backend: { kernels }, pacer }: Run, level: Level, parts: Ints): Promise<Level> {
  const roots = await kernels.components({ level, parts });
  await pacer.breathe();
  return kernels.regroup({ level, parts, roots });
}
