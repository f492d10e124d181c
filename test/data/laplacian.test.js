// `spectral` and `multilevel` against true classes and the published figures.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { multilevel, read, readGroups, score, spectral } from "../../dist/node.js";
import { withPeak } from "../support/command.js";
import { shared } from "../support/data.js";
import { adjustedRandIndex, range } from "../support/hypergraphs.js";
import { sum } from "../support/naive-laplacian.js";

const linesOf = (path) =>
  readFileSync(shared(`data/${path}`), "utf8")
    .trimEnd()
    .split(/\r?\n/);
const mean = (values) => sum(values) / values.length;

test.each([
  ["high-school", 9, "cpu", 0.98],
  ["high-school", 9, "gpu", 0.98],
  ["primary-school", 11, "cpu", 0.89],
  ["primary-school", 11, "gpu", 0.89],
  ["abcd-3000", 180, "cpu", 0.85],
])("spectral finds the classes of %s (k = %i) on %s", async (name, k, backend, least) => {
  const hypergraph = await read(shared(`data/labelled/${name}.txt`));
  const result = await spectral(hypergraph, { k, cost: "zhou", backend });
  const classes = linesOf(`labelled/${name}.labels`);
  const ari = adjustedRandIndex(
    [...result.vertexCluster],
    hypergraph.names.map((vertex) => classes[vertex - 1]),
  );
  expect(ari).toBeGreaterThanOrEqual(least);
  expect(result.summary.converged).toBe(true);
  const { groups } = await readGroups(shared(`data/labelled/${name}.labels`), hypergraph);
  expect((await score(hypergraph, result, { truth: [...groups.values()] })).truth.ari).toBeCloseTo(ari, 10);
});

test("mushroom's hyperedge of 8,124 vertices is never expanded", async () => {
  const mushroom = shared("data/labelled/mushroom.txt");
  const { stdout, megabytes } = await withPeak(["spectral", mushroom, "--k", "2", "--json", "--quiet"]);
  expect(JSON.parse(stdout)).toMatchObject({ clusters: 2, converged: true });
  expect(megabytes).toBeLessThan(300);
});

test.each([
  ["improved", "cpu", 9.3],
  ["improved", "gpu", 9.3],
  ["paper", "cpu", 9.9],
])("multilevel's %s procedure on %s reaches %d on the DIP residual network", async (procedure, backend, most) => {
  const network = await read(shared("data/yeast/dip-residual.tsv"));
  const complexes = [...(await readGroups(shared("data/yeast/mips-complexes.txt"), network)).groups.values()];
  const runs = [];
  for (const seed of range(5)) runs.push(await multilevel(network, { k: 60, seed, procedure, complexes, backend }));
  expect(mean(runs.map(({ summary }) => summary.score))).toBeLessThanOrEqual(most);
  expect(mean(runs.map(({ summary }) => summary.tau))).toBeGreaterThanOrEqual(195);
  expect(mean(runs.map(({ summary }) => summary.kappa.inside))).toBeGreaterThanOrEqual(1834);
  expect(mean(runs.map(({ clusters }) => clusters[0].vertices))).toBeLessThanOrEqual(400);
});

test("setting aside the hubs and shells of DIP leaves its residual network", async () => {
  const { summary } = await multilevel(await read(shared("data/yeast/dip.tsv")), {
    k: 60,
    maxDegree: 19,
    core: 3,
    procedure: "paper",
  });
  expect(summary.core.vertices).toBe(1087);
});
