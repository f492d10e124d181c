// The series of restarts, here or on workers.

import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { fromStructure, type Structure } from "../../hypergraph/structure.js";
import type { Workload } from "../../runtime/memory.js";
import { runSeries } from "../../runtime/series.js";
import type { Session } from "../../runtime/session.js";
import { once, type Task } from "../../runtime/task.js";
import { atResolution, type ModularitySettings, modularitySettings } from "./options.js";
import { problemOf } from "./problem-of.js";
import { better, hasFewLongEdges, type RestartResult, runRestart, type Instance } from "./restart.js";
import { checkWarmStart, type WarmStart } from "./warm.js";
import { workloadOf } from "./workload.js";

/** What a worker needs to build the instance again. */
export interface TaskInput {
  structure: Structure;
  settings: ModularitySettings;
  warm?: WarmStart;
}

export function instanceOf(hypergraph: Hypergraph, settings: ModularitySettings): Instance {
  return { problem: problemOf(hypergraph, settings), settings };
}

const instanceFrom = once((taskInput: TaskInput): Instance => {
  const settings = atResolution(modularitySettings(taskInput.settings), taskInput.settings.resolution);
  const { structure, warm } = taskInput;
  checkWarmStart(warm, structure.vertexCount);
  return { ...instanceOf(fromStructure(structure), settings), warm };
});

export const searchTask: Task<TaskInput, number, RestartResult> = {
  name: "modularity restart",
  workloadOf: (taskInput) => workloadOfInstance(instanceFrom(taskInput)),
  run: (session, taskInput, restart) => runRestart(session, instanceFrom(taskInput), restart),
};

/** Its `levels` are those of all restarts. */
export function bestRestart(session: Session, instance: Instance, taskInput: TaskInput): Promise<RestartResult> {
  return runSeries(session, {
    name: "restarts",
    stage: "search",
    count: instance.settings.restarts,
    itemAt: (restart) => restart,
    task: searchTask,
    input: () => taskInput,
    here: (restart, report) => runRestart(session, instance, restart, report),
    fold(best: RestartResult | undefined, other) {
      if (!best) return other;
      const [a, b] = [best.levels, other.levels];
      return { ...better(best, other), levels: { kernels: a.kernels + b.kernels, host: a.host + b.host } };
    },
  });
}

export function workloadOfInstance({ problem, settings }: Instance, besides = 0): Workload {
  // Merging by hyperedges lists the parts of a long one again and again, faster than the engine collects the lists.
  const { edgeCount, pins } = problem.base;
  const lists = !problem.twoSection && hasFewLongEdges(problem) ? Math.min(20 * edgeCount * pins.length, 8e7) : 0;
  // Merges have no use for a GPU.
  return { ...workloadOf(problem, besides + lists), ...(settings.algorithm !== "leiden" && { pins: 0 }) };
}
