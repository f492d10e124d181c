// Divisive clustering: again and again, the cluster that is cheapest to bisect is bisected.

import { type Cliques, restrictTo } from "../../hypergraph/cliques.js";
import { groupByKey, indices } from "../../hypergraph/groups.js";
import { bisect, type Bisection, type Objective } from "./bisect.js";
import { type Eigenpairs, type Laplacian, laplacianOf } from "./eigenpairs.js";
import type { Solver } from "./solver.js";

export interface Split {
  /** The cluster that was split: empty for the whole, and `0.1` for the second half of the first half. */
  path: string;
  /** The objective of this split, within that cluster. */
  cost: number;
}

export interface Division {
  labels: Uint32Array;
  /** By label. */
  paths: string[];
  /** In the order in which they were made. */
  splits: Split[];
}

export interface DivisionRules {
  objective: Objective;
  /** It ends at this many clusters, or when every split would cost more than `mostCost`. */
  k: number;
  mostCost?: number;
  /** A part's own matrix, where that is not simply the submatrix. */
  matrixOf?: (vertices: Uint32Array) => Laplacian | undefined;
  /** The first two eigenpairs of the whole, if they are at hand. */
  known?: Eigenpairs;
  /** A division to go on from. */
  from?: Division;
}

interface Part {
  path: string;
  vertices: Uint32Array;
  submatrix: Cliques;
  bisection?: Bisection;
}

export async function divide(
  solver: Solver,
  whole: Laplacian,
  { objective, k, mostCost = Infinity, matrixOf, known, from }: DivisionRules,
): Promise<Division> {
  const { vertexCount } = whole.cliques;
  const { start, items } = groupByKey(from?.labels ?? new Uint32Array(vertexCount), from?.paths.length ?? 1);
  const parts = (from?.paths ?? [""]).map((path, label): Part => {
    const vertices = items.slice(start[label], start[label + 1]);
    return { path, vertices, submatrix: restrictTo(whole.cliques, vertices) };
  });
  const splits = [...(from?.splits ?? [])];
  const bisectionOf = ({ path, vertices, submatrix }: Part) =>
    path === ""
      ? bisect(solver, whole, objective, known)
      : bisect(solver, matrixOf?.(vertices) ?? laplacianOf(submatrix), objective);

  while (parts.length < k) {
    solver.report({ stage: "divide", done: parts.length, total: Math.min(k, vertexCount) });
    let cheapest: { part: Part; bisection: Bisection } | undefined;
    for (const part of parts.filter(({ vertices }) => vertices.length > 1)) {
      const bisection = (part.bisection ??= await bisectionOf(part));
      if (!cheapest || bisection.cost < cheapest.bisection.cost * (1 - 1e-9)) cheapest = { part, bisection };
    }
    await solver.pacer.breathe();
    if (!cheapest || cheapest.bisection.cost > mostCost) break;
    splits.push({ path: cheapest.part.path, cost: cheapest.bisection.cost });
    parts.splice(parts.indexOf(cheapest.part), 1, ...halvesOf(cheapest.part, cheapest.bisection));
  }

  const labels = new Uint32Array(vertexCount);
  parts.forEach(({ vertices }, label) => {
    for (const vertex of vertices) labels[vertex] = label;
  });
  return { labels, paths: parts.map(({ path }) => path), splits };
}

/** The larger half first. */
function halvesOf({ path, vertices, submatrix }: Part, { side }: Bisection): Part[] {
  const places = indices(vertices.length);
  return [0, 1]
    .map((half) => places.filter((place) => side[place] === half))
    .sort((a, b) => b.length - a.length || a[0] - b[0])
    .map((half, index) => ({
      path: path === "" ? String(index) : `${path}.${index}`,
      vertices: half.map((place) => vertices[place]),
      submatrix: restrictTo(submatrix, half),
    }));
}
