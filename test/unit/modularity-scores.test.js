import fc from "fast-check";
import { expect, test } from "vitest";
import { score } from "../../src/node.ts";
import { expectedReward } from "../../src/scores/degree-tax.ts";
import { hypergraphOf, randomEdges, randomOf, range } from "../support/hypergraphs.js";
import { sum } from "../support/naive-laplacian.js";
import { naiveModularity, naiveTwoSection, reward } from "../support/naive-modularity.js";

const EXAMPLE = ["012", "01", "345", "45", "234"].map((edge) => [...edge].map(Number));
const HALVES = { vertexCluster: [0, 0, 0, 1, 1, 1] };
const weighted = (factor) => EXAMPLE.map((sources, at) => ({ sources, weight: factor * (at === 1 ? 2 : 1) }));

test.each([
  ["as given", EXAMPLE, [0.4461538462, 0.198816568, 0.2812623274]],
  ["with a hyperedge of one vertex", [...EXAMPLE, [0]], [0.375, 0.1666666667, 0.2361111111]],
  ...[1, 0.001, 1e270].map((factor) => [
    `weighted by ${factor}`,
    weighted(factor),
    [0.4555555556, 0.2488888889, 0.3177777778],
  ]),
])("modularity has the values that HyperNetX gives: %s", async (_, edges, expected) => {
  const { strict, majority, linear } = (await score(hypergraphOf(edges), HALVES)).modularity;
  expect([strict, majority, linear]).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});

test("hyperedges cut are counted by size", async () => {
  const edges = EXAMPLE.map((sources, at) => ({ sources, weight: at === 4 ? 2 : 1 }));
  expect((await score(hypergraphOf(edges), HALVES)).cutBySize).toEqual([
    { size: 2, edges: 2, cut: 0, share: 0 },
    { size: 3, edges: 3, cut: 1, share: 0.5 },
  ]);
});

test("every objective is as defined, at any weights, tau and resolution", async () => {
  const property = fc.asyncProperty(fc.nat(), fc.nat(8), fc.nat(8), async (seed, quarters, halves) => {
    const edges = randomEdges({
      seed,
      vertices: 14,
      edges: 12,
      sizes: [1, 9],
      weight: (uniform) => Math.max(0, uniform - 0.2),
    });
    const labels = range(15)
      .map(randomOf(seed))
      .map((uniform) => Math.floor(4 * uniform ** 2));
    const options = { tau: halves / 2, resolution: quarters / 4 };
    const under = (objective) => expect.closeTo(naiveModularity(edges, labels, { objective, ...options }), 12);
    expect((await score(hypergraphOf(edges, 15), { vertexCluster: labels }, options)).modularity).toEqual({
      strict: under("strict"),
      majority: under("majority"),
      linear: under("linear"),
      degreeIndependent: under("degree-independent"),
      twoSection: expect.closeTo(naiveTwoSection(edges, labels, options.resolution), 12),
    });
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each([["strict"], ["majority"], ["linear"], ["linear", 3], ["degreeIndependent"]])(
  "the degree tax is the mean that Chung-Lu samples earn: %s %s",
  async (name, tau = 1) => {
    const edges = randomEdges({ seed: 1, vertices: 20, edges: 30, sizes: [1, 6] }).map(({ sources }) => sources);
    const vertexCluster = range(20).map((vertex) => (vertex < 5 ? 0 : 1 + (vertex % 2)));
    const at = async (resolution) =>
      (await score(hypergraphOf(edges, 20), { vertexCluster }, { tau, resolution })).modularity[name];
    const bySize = name === "degreeIndependent";
    const random = randomOf(2);
    // Drawing a pin draws a vertex in proportion to its degree.
    const urns = edges.map(({ length }) => edges.filter((edge) => !bySize || edge.length === length).flat());
    const samples = range(4000).map(() => {
      const earned = edges.flatMap(({ length }, edge) => {
        const drawn = range(length).map(() => vertexCluster[urns[edge][Math.floor(urns[edge].length * random())]]);
        const held = range(3).map((part) => drawn.filter((label) => label === part).length);
        return held.map((count) => reward(length, count, { objective: bySize ? "strict" : name, tau }));
      });
      return sum(earned) / edges.length;
    });
    const mean = sum(samples) / samples.length;
    const error = Math.sqrt(sum(samples.map((each) => (each - mean) ** 2))) / samples.length;
    expect(error).toBeLessThan(0.002);
    expect(Math.abs((await at(0)) - (await at(1)) - mean)).toBeLessThan(4 * error);
  },
);

test("the tax of a hyperedge of thousands of vertices is that of exact arithmetic", () => {
  const size = 3000;
  for (const hundredths of [45n, 50n, 51n, 99n]) {
    let [term, majority, linear] = [(100n - hundredths) ** BigInt(size), 0n, 0n];
    for (let count = 1n; count <= size; count++) {
      term = (term * hundredths * (BigInt(size) - count + 1n)) / (count * (100n - hundredths));
      if (2n * count > size) [majority, linear] = [majority + term, linear + term * count];
    }
    const asNumber = (value) => Number(value / 100n ** BigInt(size - 15)) / 1e30;
    expect(expectedReward(size, Number(hundredths) / 100, 0) / asNumber(majority)).toBeCloseTo(1, 11);
    expect((size * expectedReward(size, Number(hundredths) / 100, 1)) / asNumber(linear)).toBeCloseTo(1, 11);
  }
});

test.each([[[]], [[{ sources: [0, 1], weight: 0 }]]])("without weight, every modularity is 0 (%#)", async (edges) => {
  const { modularity } = await score(hypergraphOf(edges, 3), { vertexCluster: [0, 0, 1] });
  expect(Object.values(modularity)).toEqual([0, 0, 0, 0, 0]);
});
