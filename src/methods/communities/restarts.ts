// The searches of `communities`, here or on workers. Each is a pure function of the input, the settings and its number.

import { fromStructure, type Structure } from "../../hypergraph/structure.js";
import { runSeries } from "../../runtime/series.js";
import type { Session } from "../../runtime/session.js";
import { once, type Task } from "../../runtime/task.js";
import type { Report } from "../modularity/greedy.js";
import { leidenOnPairs } from "../modularity/pair-leiden.js";
import type { Problem } from "../modularity/problem.js";
import { better, randomOf } from "../modularity/restart.js";
import { type Searcher, withSearcher } from "../modularity/searcher.js";
import { pairModularity, twoSectionOf, withVolumes } from "../modularity/two-section.js";
import { checkWarmStart, leidenFrom, type WarmStart } from "../modularity/warm.js";
import { workloadOf } from "../modularity/workload.js";
import { exactly, exactlyFrom } from "./exactly.js";
import { mergingBytes } from "./merge.js";
import { type CommunitiesSettings, communitiesSettings } from "./options.js";

export interface Instance {
  /** The 2-section, and the input's weight for which 1 stands in it. */
  problem: Problem;
  unit: number;
  /** Their `resolution` is no longer to be chosen. */
  settings: CommunitiesSettings;
  warm?: WarmStart;
}

interface TaskInput extends Pick<Instance, "settings" | "warm"> {
  structure: Structure;
}

interface Found {
  labels: Uint32Array;
  score: number;
}

const instanceFrom = once(({ structure, settings, warm }: TaskInput): Instance => {
  checkWarmStart(warm, structure.vertexCount);
  return { ...twoSectionOf(fromStructure(structure)), settings: communitiesSettings(settings), warm };
});

export const communitiesTask: Task<TaskInput, number, Found> = {
  name: "communities restart",
  workloadOf(input) {
    const { problem, settings } = instanceFrom(input);
    return workloadOf(problem, settings.k === null ? 0 : mergingBytes(problem));
  },
  run: (session, input, restart) => search(session, instanceFrom(input), restart, () => undefined),
};

export function bestSearch(session: Session, instance: Instance, structure: Structure): Promise<Found> {
  return runSeries(session, {
    name: "restarts",
    stage: "search",
    count: instance.settings.restarts,
    itemAt: (restart) => restart,
    task: communitiesTask,
    input: () => ({ structure, settings: instance.settings, ...(instance.warm && { warm: instance.warm }) }),
    here: (restart, report) => search(session, instance, restart, report),
    fold: (best: Found | undefined, other) => (best ? better(best, other) : other),
  });
}

function search(session: Session, instance: Instance, restart: number, report: Report): Promise<Found> {
  const { k, minSize, seed } = instance.settings;
  const { problem, resolution } = objectiveOf(instance);
  const start = { random: randomOf(seed, restart), resolution, report };
  const { warm } = instance;
  const partsBy = (searcher: Searcher) => {
    if (k !== null)
      return warm ? exactlyFrom(searcher, k, minSize, start, warm.labels) : exactly(searcher, k, minSize, start);
    return warm && problem.weight > 0
      ? leidenFrom(searcher, warm, resolution, start.random)
      : leidenOnPairs(searcher, start);
  };
  return withSearcher(session, problem, async (searcher) => {
    const { labels } = await partsBy(searcher);
    return { labels, score: pairModularity(problem, problem.base, labels, resolution) };
  });
}

/** The constant Potts model is modularity with one volume for all vertices: then each pair pays the same tax. */
function objectiveOf({ problem, unit, settings: { resolution, density } }: Instance) {
  if (density === null || problem.weight === 0)
    return { problem, resolution: typeof resolution === "number" ? resolution : 1 };
  const { volumes } = problem.base;
  const largest = volumes.reduce((most, volume) => Math.max(most, volume), 0);
  return {
    problem: withVolumes(
      problem,
      volumes.map(() => largest),
    ),
    // No pair outweighs the largest degree, so a higher price changes nothing.
    resolution: (Math.min(density / unit, largest) * volumes.length) / largest,
  };
}
