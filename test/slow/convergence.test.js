import { expect, test } from "vitest";
import * as library from "../../src/node.ts";
import { hypergraphOf, plantedEdges, range } from "../support/hypergraphs.js";
import { SHAPES } from "../support/shapes.js";

const SIZE = 20_000;
const path = SHAPES.path(SIZE);
const converged = async (edges) => {
  const { summary } = await library.spectral(hypergraphOf(edges), { k: 8, restarts: 1 });
  expect(summary).toMatchObject({ converged: true, warnings: [] });
  return summary.eigenvalues;
};

test.each([
  ["path", path, (index) => (Math.PI * index) / (SIZE - 1)],
  ["ring", [...path, [SIZE - 1, 0]], (index) => (2 * Math.PI * Math.ceil(index / 2)) / SIZE],
])("a %s of 20,000 vertices has its known eigenvalues", async (_, edges, angleOf) => {
  const ratios = (await converged(edges)).map((value, index) => value / (1 - Math.cos(angleOf(index))));
  expect(ratios.slice(1)).toEqual(range(7).map(() => expect.closeTo(1, 4)));
});

test("a square mesh of 20,000 vertices has the same eigenvalue along both sides", async () => {
  const [, across, down] = await converged(SHAPES.mesh(SIZE));
  expect(across / down).toBeCloseTo(1, 4);
});

test.each([
  ["dense", {}],
  ["spectral", { k: 3 }],
  ["multilevel", { k: 3 }],
  ["fuzzy", { k: [3, 3] }],
])("%s warns of a result that has not converged", async (method, options) => {
  const hypergraph = hypergraphOf(plantedEdges({ seed: 1, groups: 6, size: 60 }));
  const { summary } = await library[method](hypergraph, { ...options, maxIterations: 1, tolerance: 1e-12 });
  expect(summary.converged).toBe(false);
  expect(summary.warnings).toContainEqual(expect.stringContaining("raise `maxIterations`"));
});

test.each([
  ["a star", SHAPES.star(3000)],
  ["one hyperedge", [range(3000)]],
])("communities merges the thousands of parts of %s down to k", async (_, edges) => {
  const { clusters } = await library.communities(hypergraphOf(edges), { k: 8, restarts: 1 });
  expect(clusters).toHaveLength(8);
});
