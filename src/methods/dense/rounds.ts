// The scheduler. A round takes one step in every pending subproblem, and what is left of them is the next level.

import type { Ints } from "../../compute/arrays.js";
import { levelOf } from "../../compute/level-of.js";
import type { Level } from "../../compute/level.js";
import { groupByKey } from "../../hypergraph/groups.js";
import { densestSets } from "./exact.js";
import { perronVectors } from "./perron.js";
import type { Run } from "./run.js";
import { chooseSets } from "./thresholds.js";

export interface Effort {
  rounds: number;
  /** Perron vectors computed. */
  solves: number;
  /** Those that reached the iteration cap before the tolerance. */
  unconverged: number;
}

/** Labels each hyperedge with its cluster: a number from 1 to `solves`, or 0 for none. */
export async function runRounds(run: Run): Promise<{ labels: Uint32Array; effort: Effort }> {
  const { backend, settings } = run;
  const { kernels } = backend;
  const total = run.hypergraph.edgeCount;
  const labels = backend.ints(total);
  const effort = { rounds: 0, solves: 0, unconverged: 0 };

  const divide = async (level: Level, parts: Ints) =>
    kernels.regroup({ level, parts, roots: await kernels.components({ level, parts }) });

  const round = async (level: Level) => {
    const { mass, unconverged } = await perronVectors(run, level, settings.tolerance);
    const swept = await chooseSets(run, level, mass);
    const held = settings.exact ? await densestSets(run, level, swept) : swept;
    const rules = { recursion: settings.recursion, disjoint: settings.partition === "vertices" };
    const parts = await kernels.split({ level, held, ...rules, labels, firstLabel: effort.solves + 1 });
    effort.rounds++;
    effort.solves += level.segmentCount;
    effort.unconverged += unconverged;
    await run.pacer.breathe();
    return divide(level, parts);
  };

  run.report({ stage: "cluster", done: 0, total });
  let level = await backend.scope(() => firstLevel(run, divide));
  while (level && level.segmentCount > 0) {
    const current: Level = level;
    level = await backend.scope(() => round(current));
    if (level.edgeCount === current.edgeCount && level.segmentCount === current.segmentCount) {
      throw new Error(`round ${effort.rounds} made no progress on the ${backend.name} backend`);
    }
    backend.release(current);
    run.report({ stage: "cluster", done: total - level.edgeCount, total });
    await run.pacer.breathe();
  }
  return { labels: await backend.download(labels), effort };
}

/** The components of the hyperedges that have weight, if there are any. */
async function firstLevel(run: Run, divide: (level: Level, parts: Ints) => Promise<Level>): Promise<Level | undefined> {
  const { hypergraph, backend } = run;
  const keys = new Int32Array(hypergraph.edgeCount);
  hypergraph.weights?.forEach((weight, edge) => (keys[edge] = weight > 0 ? 0 : -1));
  const all = groupByKey(keys, 1);
  if (all.items.length === 0) return undefined;
  const whole = await backend.kernels.load(levelOf(hypergraph, all, run.weightUnit).level);
  return divide(whole, backend.ints(whole.edgeCount));
}
