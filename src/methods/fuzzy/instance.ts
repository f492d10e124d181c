// What is fitted, here and on a worker: a graph, the settings, and what a worker needs to build them again.

import { fromStructure, type Structure } from "../../hypergraph/structure.js";
import type { Workload } from "../../runtime/memory.js";
import type { Session } from "../../runtime/session.js";
import { once } from "../../runtime/task.js";
import { blockColumns } from "../shared/laplacian/block-size.js";
import { productsWorkload, solverOf } from "../shared/laplacian/solver.js";
import { type FuzzySettings, fuzzySettings } from "./options.js";
import { pairsOf } from "./pairs.js";
import { type Partite, partiteOf } from "./partite.js";
import { type Factors, type Problem, withProblem } from "./problem.js";
import type { Spectrum } from "./singular.js";

export interface TaskInput {
  structure: Structure;
  settings: FuzzySettings;
  /** Only in an update: the memberships to start from. */
  earlier?: Factors["memberships"];
}

export interface Instance {
  graph: Partite;
  settings: FuzzySettings;
  /** The one object that all jobs of a run share. */
  taskInput: TaskInput;
  /** The latest, with what they were computed for. */
  spectra?: { key: string; layers: Spectrum[] };
}

export const instanceFrom = once((taskInput: TaskInput): Instance => {
  const settings = fuzzySettings(taskInput.settings);
  return { graph: partiteOf(pairsOf(fromStructure(taskInput.structure), settings.model, [])), settings, taskInput };
});

/** Whether several runs start from the same singular vectors. These are as large as the factors, so one run keeps none. */
export function sharesSpectra({ start, restarts, k }: FuzzySettings): boolean {
  return start === "spectral" && (restarts > 1 || k === "auto");
}

export function onBackend<Result>(
  session: Session,
  { graph, settings }: Instance,
  work: (problem: Problem) => Promise<Result>,
) {
  return withProblem(solverOf(session, settings), graph, work);
}

export function workloadOf({ graph, settings, taskInput }: Instance, counts: readonly number[]): Workload {
  const { layers, links } = graph;
  const sizes = layers.map(({ nodes }) => nodes.length);
  const lengths = links.map(({ matrix }) => matrix.index.length);
  const cellsOf = sizes.map((size, layer) => size * counts[layer]);
  const [rows, entries, cells] = [sizes, lengths, cellsOf].map((each) => each.reduce((a, b) => a + b));
  const columns = blockColumns(Math.max(...counts));
  const needs = {
    // Restarts keep the best factors so far, beside the singular vectors.
    host:
      60 * taskInput.structure.pins.length +
      55 * entries +
      250 * rows +
      (26 + (sharesSpectra(settings) ? 10 : 0) + (settings.restarts > 1 ? 8 : 0)) * cells,
    cpu: 25 * entries + 22 * cells,
    gpu: 18 * entries + 20 * cells,
  };
  return {
    ...productsWorkload({ entries, rows, columns, longestArray: Math.max(...lengths, Math.max(...sizes) * columns) }),
    needs,
  };
}
