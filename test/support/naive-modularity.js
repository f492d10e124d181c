// Modularity and the paper's CNM straight from their definitions, for small inputs.

import { asObjects, range } from "./hypergraphs.js";
import { sum } from "./naive-laplacian.js";

export const OBJECTIVES = ["linear", "strict", "majority", "degree-independent"];

const choose = (from, count) => range(count).reduce((product, at) => (product * (from - at)) / (at + 1), 1);

export function reward(size, count, { objective, tau = 1 }) {
  if (2 * count <= size) return 0;
  return { strict: Number(count === size), majority: 1, linear: (count / size) ** tau }[objective];
}

export function naiveModularity(list, labels, { objective = "linear", tau, resolution = 1 } = {}) {
  const edges = asObjects(list).map(({ sources, weight = 1 }) => ({ sources, weight }));
  const weightOf = (some) => sum(some.map(({ weight }) => weight));
  if (weightOf(edges) === 0) return 0;
  if (objective === "degree-independent") {
    const ofSize = (size) => edges.filter(({ sources }) => sources.length === size);
    const terms = [...new Set(edges.map(({ sources }) => sources.length))]
      .map(ofSize)
      .map((some) => weightOf(some) * naiveModularity(some, labels, { objective: "strict", resolution }));
    return sum(terms) / weightOf(edges);
  }
  const held = (sources, part) => sources.filter((vertex) => labels[vertex] === part).length;
  const volume = sum(edges.map(({ sources, weight }) => weight * sources.length));
  const terms = [...new Set(labels)].flatMap((part) => {
    const share = Math.min(sum(edges.map(({ sources, weight }) => weight * held(sources, part))) / volume, 1);
    return edges.map(({ sources, weight }) => {
      const size = sources.length;
      const earns = (count) => reward(size, count, { objective, tau });
      const chance = (count) => choose(size, count) * share ** count * (1 - share) ** (size - count);
      const expected = sum(range(size + 1).map((count) => earns(count) * chance(count)));
      return weight * (earns(held(sources, part)) - resolution * expected);
    });
  });
  return sum(terms) / weightOf(edges);
}

/** On pairs, strict modularity is Newman's. */
export function naiveTwoSection(list, labels, resolution) {
  const pairs = asObjects(list).flatMap(({ sources, weight = 1 }) =>
    sources.flatMap((a, at) =>
      sources.slice(0, at).map((b) => ({ sources: [a, b], weight: weight / (sources.length - 1) })),
    ),
  );
  return naiveModularity(pairs, labels, { objective: "strict", resolution });
}

export function allPartitions(count) {
  if (count === 0) return [[]];
  return allPartitions(count - 1).flatMap((labels) =>
    range(new Set(labels).size + 1).map((label) => [...labels, label]),
  );
}

/** The labels after merging all parts that a hyperedge touches, for each hyperedge. */
export function mergesOf(list, labels) {
  return asObjects(list).map(({ sources }) => {
    const touched = sources.map((vertex) => labels[vertex]);
    return Array.from(labels, (label) => (touched.includes(label) ? touched[0] : label));
  });
}

export function naiveCnm(list, vertexCount, options) {
  for (let labels = range(vertexCount); ;) {
    const merges = mergesOf(list, labels);
    const scores = merges.map((merged) => naiveModularity(list, merged, options));
    if (Math.max(...scores) <= naiveModularity(list, labels, options) + 1e-12) return labels;
    labels = merges[scores.indexOf(Math.max(...scores))];
  }
}

/** Whether hyperedges lead from each vertex to all others of its part, without leaving the part. */
export function areConnected(list, labels) {
  const edges = asObjects(list);
  return [...new Set(labels)].every((part) => {
    const reached = new Set([labels.indexOf(part)]);
    for (const vertex of reached) {
      for (const { sources } of edges.filter(({ sources }) => sources.includes(vertex)))
        for (const other of sources) if (labels[other] === part) reached.add(other);
    }
    return reached.size === labels.filter((label) => label === part).length;
  });
}
