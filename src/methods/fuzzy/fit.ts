// Fits a graph at given cluster counts: the best of several runs.

import type { Stage } from "../../core/progress.js";
import { fineRandom, type Random, seededRandom } from "../../core/random.js";
import { runSeries } from "../../runtime/series.js";
import type { Session } from "../../runtime/session.js";
import type { Task } from "../../runtime/task.js";
import { type CostHistory, factorise } from "./factorise.js";
import type { Factors, Problem, Start } from "./problem.js";
import { settle, type Settled } from "./settle.js";
import { type Spectrum, spectrumOf } from "./singular.js";
import { withSparesUsed } from "./spare-clusters.js";
import { randomStart, spectralStart, startFrom, updatedStart } from "./start.js";
import { onBackend, type TaskInput, sharesSpectra, type Instance, instanceFrom, workloadOf } from "./instance.js";

export type Fit = Settled & CostHistory;

export interface Counts {
  counts: readonly number[];
  /** Singular vectors are computed for these, which are no smaller. A scan's runs thus share them. */
  most: readonly number[];
  /** Whether it starts from the earlier memberships of the task's input. */
  isUpdate?: true;
}

type Restart = Counts & { restart: number };

/** Each use of chance has a stream of its own, so that a run depends on nothing that came before it. */
export function streamOf(seed: number, use: "spectrum" | "start" | "rewiring", index = 0) {
  // A rewiring draws among more pins than 24 bits reach.
  return (use === "rewiring" ? fineRandom : seededRandom)(
    seed ^ Math.imul(3 * index + ["spectrum", "start", "rewiring"].indexOf(use) + 1, 0x2c9277b5),
  );
}

export function fit(session: Session, instance: Instance, counts: Counts, stage?: Stage): Promise<Fit> {
  return runSeries(session, {
    name: "restarts",
    stage,
    count: counts.isUpdate ? 1 : instance.settings.restarts,
    itemAt: (restart) => ({ ...counts, restart }),
    task: restartTask,
    input: () => instance.taskInput,
    here: (item, report) => runOnce(session, instance, item, report),
    fold: (best: Fit | undefined, other) =>
      !best || other.score < best.score - session.backend.precision.tie ? other : best,
  });
}

export const restartTask: Task<TaskInput, Restart, Fit> = {
  name: "fuzzy restart",
  workloadOf: (taskInput, { most }) => workloadOf(instanceFrom(taskInput), most),
  run: (session, taskInput, item) => runOnce(session, instanceFrom(taskInput), item),
};

function runOnce(session: Session, instance: Instance, item: Restart, report?: (share: number) => void): Promise<Fit> {
  const { journal } = session;
  const { graph, settings } = instance;
  return onBackend(session, instance, async (problem) => {
    const kept = journal.recall("factors") as (Factors & CostHistory & { mayDescend?: boolean }) | undefined;
    const start = kept ? { ...kept, ...startFrom(problem, kept) } : await startOf(problem, instance, item);
    // An update should stay near its start. A restart that version 0.1.0 kept goes on as it began.
    const mayDescend = kept ? (kept.mayDescend ?? false) : !item.isUpdate;
    const course = { ...settings, mayDescend };
    const { costs, converged, ...factors } = await factorise(problem, start, course, async (iterations, soFar) => {
      if (journal.isDue) await journal.keep("factors", { ...(await soFar()), mayDescend });
      report?.(iterations / settings.maxIterations);
    });
    const settled = await settle(graph, factors, settings.rule, session.yielder, earlierFor(instance, item));
    const isFresh = settings.rule !== "printed" && !item.isUpdate;
    return {
      ...(isFresh ? await withSparesUsed(graph, settled, costs[costs.length - 1], session.yielder) : settled),
      costs,
      converged,
    };
  });
}

function earlierFor({ taskInput }: Instance, { isUpdate }: Restart) {
  return isUpdate && taskInput.earlier;
}

async function startOf(problem: Problem, instance: Instance, item: Restart): Promise<Start> {
  const { counts, most, restart } = item;
  const { start, seed } = instance.settings;
  const random = streamOf(seed, "start", restart);
  const earlier = earlierFor(instance, item);
  if (earlier) return updatedStart(problem, counts, earlier, random);
  if (start === "random") return randomStart(problem, counts, random);
  const drawing = (random: Random) => ({ ...problem, solver: { ...problem.solver, random } });
  const forSpectra = drawing(streamOf(seed, "spectrum"));
  const compute = (layer: number) => spectrumOf(forSpectra, layer, most[layer]);
  if (!sharesSpectra(instance.settings)) return spectralStart(drawing(random), counts, compute);

  // A worker may get the same graph for another backend, whose vectors differ by rounding.
  const key = JSON.stringify([most, problem.solver.backend.traits]);
  if (instance.spectra?.key !== key) {
    const layers: Spectrum[] = [];
    for (const layer of most.keys()) layers.push(await compute(layer));
    instance.spectra = { key, layers };
  }
  const { layers } = instance.spectra;
  return spectralStart(drawing(random), counts, (layer) => Promise.resolve(layers[layer]));
}
