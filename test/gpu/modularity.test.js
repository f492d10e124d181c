import { afterAll, beforeAll, expect, test } from "vitest";
import { modularity } from "../../src/node.ts";
import { defaultDevice } from "../support/dawn.js";
import { adjustedRandIndex, hypergraphOf, plantedEdges, randomEdges, range } from "../support/hypergraphs.js";
import { areConnected, naiveModularity, OBJECTIVES } from "../support/naive-modularity.js";

let device;
beforeAll(async () => (device = await defaultDevice()));
afterAll(() => device?.destroy());

const onGpu = (hypergraph, options) => modularity(hypergraph, { restarts: 1, backend: "gpu", device, ...options });

test.each(OBJECTIVES)(
  "gpu finds planted groups under %s, and searches even a small input itself",
  async (objective) => {
    const edges = plantedEdges({ seed: 7, groups: 6, size: 40 });
    const groups = range(240).map((vertex) => Math.floor(vertex / 40));
    const { vertexCluster, summary } = await onGpu(hypergraphOf(edges), { objective });
    expect(adjustedRandIndex([...vertexCluster], groups)).toBeGreaterThan(0.98);
    expect(summary.score).toBeGreaterThan(naiveModularity(edges, groups, { objective }) - 1e-9);
    expect(summary.levels.kernels).toBe(1);
    expect(summary.gpu.dispatches).toBeGreaterThan(500);
    expect(summary.gpu.readbacks).toBeLessThan(15);
  },
);

test("the same seed gives the same connected clusters, however the weights are scaled", async () => {
  const edges = [
    [2, 4],
    [17, 60],
  ].flatMap((sizes, at) => randomEdges({ seed: 1, vertices: 300, edges: at ? 9 : 500, sizes }));
  const scaled = (factor) =>
    hypergraphOf(edges.map((edge, at) => ({ ...edge, weight: factor * (0.1 + (at % 3) / 10) })));
  const [first, second] = [await onGpu(scaled(1), { hierarchy: true }), await onGpu(scaled(1000), { hierarchy: true })];
  expect(second.hierarchy).toEqual(first.hierarchy);
  expect(areConnected(edges, [...first.vertexCluster])).toBe(true);
});

test.each([
  [[], [0, 1, 2]],
  [[[0]], [0, 1, 2]],
  [
    [[0], [1, 2]],
    [1, 0, 0],
  ],
])("trivial input has a trivial result (%#)", async (edges, expected) => {
  expect([...(await onGpu(hypergraphOf(edges, 3))).vertexCluster]).toEqual(expected);
});
