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
