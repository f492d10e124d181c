// What annotations say of clusters: each one's share of every category.

import type { HostMemory } from "../../compute/arrays.js";
import type { Block } from "../../compute/matrix-kernels.js";
import { linksAt, type Partite } from "./partite.js";
import { type Factors, hostBlock } from "./problem.js";

/** By layer and row: the numbers of its categories. */
export type Categories = number[][][];

export function categoriesByRow({ layers }: Partite, sets: readonly (readonly number[])[]): Categories {
  const byNode = new Map<number, number[]>();
  sets.forEach((vertices, category) => {
    for (const vertex of vertices) if (!byNode.get(vertex)?.push(category)) byNode.set(vertex, [category]);
  });
  return layers.map(({ nodes }) => Array.from(nodes, (node) => byNode.get(node) ?? []));
}

export function isAnnotated(rows: number[][]): boolean {
  return rows.some(({ length }) => length > 0);
}

/** A layer with no annotation of its own takes those of each node's neighbours. */
export function withInherited(graph: Partite, categories: Categories): Categories {
  return categories.map((rows, layer) => {
    if (isAnnotated(rows)) return rows;
    const links = linksAt(graph, layer);
    return rows.map((_, row) => {
      const found = new Set<number>();
      for (const { other, matrix } of links) {
        for (let at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
          for (const category of categories[other][matrix.index[at]]) found.add(category);
        }
      }
      return [...found];
    });
  });
}

/** By layer: a row for each cluster, with the share of its annotated members that have each category, by membership. */
export function profilesOf(
  { counts, memberships }: Factors,
  categories: Categories,
  categoryCount: number,
): Block<HostMemory>[] {
  return memberships.map(({ columns, values }, layer) => {
    const profile = hostBlock(counts[layer], categoryCount);
    const sizes = new Float64Array(counts[layer]);
    categories[layer].forEach((own, row) => {
      for (let cluster = 0; cluster < sizes.length && own.length > 0; cluster++) {
        const membership = values[row * columns + cluster];
        sizes[cluster] += membership;
        for (const category of own) profile.values[cluster * categoryCount + category] += membership;
      }
    });
    profile.values.forEach(
      (sum, cell) => (profile.values[cell] = sum && sum / sizes[Math.floor(cell / categoryCount)]),
    );
    return profile;
  });
}

/** The share of the variance of the 0/1 table of annotated nodes by categories that the means of their labels explain. */
export function explainedVariance(rows: number[][], labels: ArrayLike<number>): number {
  const tally = () => ({ size: 0, counts: new Map<number, number>() });
  const whole = tally();
  const byLabel = new Map<number, ReturnType<typeof tally>>();
  rows.forEach((own, row) => {
    if (own.length === 0) return;
    const group = byLabel.get(labels[row]) ?? tally();
    byLabel.set(labels[row], group);
    for (const each of [whole, group]) {
      each.size++;
      for (const category of own) each.counts.set(category, (each.counts.get(category) ?? 0) + 1);
    }
  });
  const scatter = ({ size, counts }: typeof whole) =>
    [...counts.values()].reduce((sum, count) => sum + count * (1 - count / size), 0);
  const within = [...byLabel.values()].reduce((sum, group) => sum + scatter(group), 0);
  return scatter(whole) > 0 ? 1 - within / scatter(whole) : 0;
}
