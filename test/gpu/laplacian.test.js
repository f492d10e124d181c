import { afterAll, beforeAll, expect, test } from "vitest";
import { multilevel, spectral } from "../../src/node.ts";
import { defaultDevice } from "../support/dawn.js";
import { eigenSuite } from "../support/eigen-suite.js";
import { hypergraphOf, partitionOf, plantedEdges, range } from "../support/hypergraphs.js";

let device;
beforeAll(async () => (device = await defaultDevice()));
afterAll(() => device?.destroy());

eigenSuite(() => ({ backend: "gpu", device }));

test.each([
  [spectral, { k: 5 }],
  [spectral, { k: 5, recursive: true }],
  [multilevel, { k: 5, levels: 1, restarts: 2 }],
])("gpu finds planted groups, and the same ones twice (%#)", async (method, options) => {
  const planted = hypergraphOf(plantedEdges({ seed: 7, groups: 5, size: 40 }));
  const run = () => method(planted, { ...options, backend: "gpu", device });
  const [first, second] = [await run(), await run()];
  expect(partitionOf(first.vertexCluster)).toEqual(partitionOf(range(200).map((vertex) => Math.floor(vertex / 40))));
  expect(first.summary.gpu.dispatches).toBeGreaterThan(100);
  expect(second.clusters).toEqual(first.clusters);
  expect(second.summary.residual).toBe(first.summary.residual);
});

test("eigenvalues too small for f32 are not reported as converged", async () => {
  const cliques = range(12).map((clique) => ({ sources: range(8).map((at) => 8 * clique + at), weight: 1 }));
  const links = range(11).map((clique) => ({
    sources: [8 * clique, 8 * clique + 9],
    weight: clique === 5 ? 1e-9 : 1e-5,
  }));
  expect(
    (await spectral(hypergraphOf([...cliques, ...links]), { k: 2, backend: "gpu", device })).summary.converged,
  ).toBe(false);
});
