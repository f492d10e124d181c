// The projection of real hypergraphs, and its coarsening, against the published figures.

import { expect, test } from "vitest";
import { buildMotifs, buildRankings, motifCost, read, readBallots, spectral } from "../../src/node.ts";
import { graphOf } from "../../src/hypergraph/graph.ts";
import { coarsen } from "../../src/methods/multilevel/coarsen.ts";
import { project } from "../../src/methods/shared/projection/project.ts";
import { Yielder } from "../../src/core/yielding.ts";
import { shared } from "../support/data.js";
import { partitionOf, randomOf, range, spell } from "../support/hypergraphs.js";
import { sum } from "../support/naive-laplacian.js";

const mean = (values) => sum(values) / values.length;
const cliquesOf = async (hypergraph, cost, projection = "auto") =>
  (await project(hypergraph, { cost, projection }, new Yielder(), [])).cliques;

test.each([
  ["rvrm", [609, 340, 189, 105, 58]],
  ["lvrm", [581, 303, 156, 80, 41]],
  ["hesn", [621, 348, 191, 105, 58]],
])("%s shrinks the residual network at the known rate", async (matching, expected) => {
  const graph = graphOf(await cliquesOf(await read(shared("data/yeast/dip-residual.tsv")), "all-or-nothing"));
  const toolsOf = (seed) => ({ random: randomOf(seed), yielder: new Yielder() });
  const runs = await Promise.all(
    range(10).map((seed) => coarsen(graph, { matching, levels: 5, least: 1 }, toolsOf(seed))),
  );
  expected.forEach((nodes, level) =>
    expect(mean(runs.map((tiers) => tiers[level + 1].graph.vertexCount)) / nodes).toBeCloseTo(1, 1),
  );
});

test("the mutual information of Meath's ballots gives the known weights and tree", async () => {
  const triples = await buildRankings(await readBallots(shared("data/irish-meath/meath.csv"), { weight: 15 }));
  const first = 3 * spell(triples).indexOf("0 3 12");
  expect([...triples.pinWeights.subarray(first, first + 3)]).toEqual(
    [0.024078, 0.006448, 0.014918].map((value) => expect.closeTo(value, 6)),
  );

  const { start, neighbours, weights } = graphOf(await cliquesOf(triples, "incidence"));
  expect([3, 1].map((other) => weights[neighbours.indexOf(other, start[0])])).toEqual([
    expect.closeTo(1.685448, 6),
    expect.closeTo(0.15643, 6),
  ]);
  const { vertexCluster, splits } = await spectral(triples, { k: 5, recursive: true });
  expect(splits.map(({ cost }) => cost)).toEqual(
    [0.2379, 0.3466, 0.7943, 0.9107].map((value) => expect.closeTo(value, 4)),
  );
  expect(partitionOf(vertexCluster).map((group) => group.map((id) => id + 1).join())).toEqual([
    "1,4,13",
    "2,5,6",
    "3,10,14",
    "7,8,9",
    "11,12",
  ]);
});

test("Florida Bay's fans, through the linear programme, give the known matrix and first three layers", async () => {
  const fans = await buildMotifs(await read(shared("data/florida-bay/Florida-bay.txt")), {
    motif: "fan",
    without: ["127"],
  });
  const cost = motifCost(fans);
  const { pairWeights } = await cliquesOf(fans, cost, "lp");
  expect([fans.edgeCount, sum([...pairWeights]), Math.max(...pairWeights)]).toEqual([
    127_497,
    expect.closeTo(254_994, 4),
    expect.closeTo(1653, 6),
  ]);
  const options = { k: 3, cost, projection: "lp", scaling: "raw", select: "inertia", restarts: 20 };
  expect((await spectral(fans, options)).clusters.map(({ vertices }) => vertices)).toEqual([66, 50, 10, 1]);
});
