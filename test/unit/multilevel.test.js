import { describe, expect, test } from "vitest";
import { Yielder } from "../../src/core/yielding.ts";
import { graphOf } from "../../src/hypergraph/graph.ts";
import { eigenpairs, laplacianOf } from "../../src/methods/shared/laplacian/eigenpairs.ts";
import { coarsen, match, merge } from "../../src/methods/multilevel/coarsen.ts";
import { matrixOf as cliquesOfNetwork, networkOf } from "../../src/methods/multilevel/network.ts";
import { attach, coreOf } from "../../src/methods/multilevel/periphery.ts";
import { bisect, normalisedCut } from "../../src/methods/shared/laplacian/bisect.ts";
import { withSolver } from "../../src/methods/shared/laplacian/solver.ts";
import { node } from "../../src/node/platform.ts";
import { refine } from "../../src/methods/multilevel/refine.ts";
import { InputError, multilevel } from "../../src/node.ts";
import { withDiagonal } from "../../src/scores/min-max-cut.ts";
import {
  hypergraphOf,
  partitionOf,
  plantedEdges,
  randomEdges,
  randomOf,
  range,
  TRIANGLES,
} from "../support/hypergraphs.js";
import { adjacency, minMaxCut, sum } from "../support/naive-laplacian.js";

const matrixOf = (pairs) =>
  withDiagonal({ ...hypergraphOf(pairs), pairWeights: new Float64Array(pairs.length).fill(1) }, "degree");
const toolsOf = (seed) => ({ random: randomOf(seed), yielder: new Yielder() });
const tierOf = (pairs) => ({
  graph: graphOf(matrixOf(pairs)),
  sizes: new Uint32Array(hypergraphOf(pairs).vertexCount).fill(1),
});

function full({ vertexCount, start, neighbours, weights, loops }) {
  return range(vertexCount).map((a) => {
    const row = range(vertexCount).map((b) => (a === b ? loops[a] : 0));
    for (let at = start[a]; at < start[a + 1]; at++) row[neighbours[at]] += weights[at];
    return row;
  });
}

describe("two triangles and a bridge", () => {
  test("have the known second eigenpair", async () => {
    const laplacian = laplacianOf(matrixOf(TRIANGLES));
    const { values, vectors } = await eigenpairs({ effort: {} }, laplacian, 2);
    const q = range(6).map((vertex) => vectors[2 * vertex + 1] / Math.sqrt(laplacian.degrees[vertex]));
    expect(values[1]).toBeCloseTo(0.102333, 6);
    expect(q.map((value) => value / q[0])).toEqual(
      [1, 1, 0.590667, -0.590667, -1, -1].map((value) => expect.closeTo(value, 6)),
    );
  });

  test.each([
    ["degree", 2 / 13],
    ["one", 2 / 9],
    ["none", 1 / 3],
  ])("are split at the bridge with the diagonal %s", async (diagonal, objective) => {
    const { summary, vertexCluster, splits } = await multilevel(hypergraphOf(TRIANGLES), {
      k: 2,
      levels: 0,
      diagonal,
      procedure: "paper",
      complexes: [
        [0, 1],
        [2, 3, 4],
      ],
    });
    expect([...vertexCluster]).toEqual([0, 0, 0, 1, 1, 1]);
    expect(summary).toMatchObject({
      score: expect.closeTo(objective, 12),
      kappa: { inside: 6, between: 1, mostBetween: 1 },
      tau: 4,
    });
    expect(splits).toEqual([{ path: "", cost: expect.closeTo(objective, 12) }]);
  });

  test("merge to the known matrix", () => {
    expect(full(merge(tierOf(TRIANGLES), Uint32Array.of(1, 0, 3, 2, 5, 4)).graph)).toEqual([
      [6, 2, 0],
      [2, 8, 2],
      [0, 2, 6],
    ]);
  });

  test("are refined by moving vertex 2 alone", async () => {
    const labels = Uint32Array.of(0, 0, 1, 1, 1, 1);
    expect(await refine(tierOf(TRIANGLES).graph, labels, 2, toolsOf(0))).toBeCloseTo(2 / 13, 12);
    expect([...labels]).toEqual([0, 0, 0, 1, 1, 1]);
  });

  test("are split only if the threshold allows their cohesion", async () => {
    const countAt = async (cohesion) =>
      (await multilevel(hypergraphOf(TRIANGLES), { cohesion, levels: 0 })).clusters.length;
    expect([await countAt(0.15), await countAt(0.16), await countAt(99)]).toEqual([1, 2, 6]);
  });
});

describe.each(["hesn", "rvrm", "lvrm"])("%s", (matching) => {
  const pairs = randomEdges({ seed: 8, vertices: 60, edges: 150, sizes: [2, 2] }).map(({ sources }) => sources);

  test("matches neighbours until no free pair is left, and coarsening keeps all weight", async () => {
    const tier = tierOf(pairs);
    const matrix = full(tier.graph);
    const mates = match(tier, matching, () => true, randomOf(1));
    expect(mates.every((mate, node) => mates[mate] === node && (mate === node || matrix[node][mate] > 0))).toBe(true);
    expect(pairs.some((pair) => pair.every((node) => mates[node] === node))).toBe(false);
    const { graph, sizes } = (await coarsen(tier.graph, { matching, levels: 9, least: 12 }, toolsOf(1))).at(-1);
    expect(graph.vertexCount).toBeGreaterThanOrEqual(12);
    expect(graph.vertexCount).toBeLessThan(24);
    expect([sum(full(graph).flat()), sum([...sizes])]).toEqual([sum(matrix.flat()), matrix.length]);
  });

  test.each(["improved", "paper"])("finds planted groups by the %s procedure", async (procedure) => {
    const { vertexCluster } = await multilevel(hypergraphOf(plantedEdges({ seed: 5, groups: 6, size: 50 })), {
      k: 6,
      matching,
      procedure,
    });
    expect(partitionOf(vertexCluster)).toEqual(partitionOf(range(300).map((vertex) => Math.floor(vertex / 50))));
  });
});

test.each(range(5))(
  "HESN takes the heaviest edge and then the smallest nodes; LVRM starts at the leaves (%i)",
  (seed) => {
    const matesOf = (tier, matching) => [...match(tier, matching, () => true, randomOf(seed))];
    const path = [
      [0, 1],
      [1, 2],
      [2, 3],
    ];
    expect(matesOf(tierOf([...path, [1, 2]]), "hesn")).toEqual([0, 2, 1, 3]);
    expect(matesOf({ ...tierOf(path), sizes: Uint32Array.of(5, 1, 1, 5) }, "hesn")).toEqual([0, 2, 1, 3]);
    expect(matesOf(tierOf(path), "lvrm")).toEqual([1, 0, 3, 2]);
  },
);

test.each(range(10))(
  "the objective is as defined, no single move lowers it, and scale changes nothing (%i)",
  async (seed) => {
    const edges = randomEdges({
      seed,
      vertices: 36,
      edges: 70,
      sizes: [1, 4],
      weight: (uniform) => Math.ceil(3 * uniform) / 10,
    });
    const hypergraph = hypergraphOf(edges);
    const options = { k: 2 + (seed % 5), seed, levels: seed % 3 };
    const { summary, vertexCluster, clusters } = await multilevel(hypergraph, options);
    const matrix = adjacency(edges, hypergraph.vertexCount, "all-or-nothing");
    expect(summary.score).toBeCloseTo(minMaxCut(matrix, [...vertexCluster]), 9);
    expect(summary.score).toBeLessThanOrEqual(
      (await multilevel(hypergraph, { ...options, procedure: "paper" })).summary.score + 1e-9,
    );
    matrix.forEach((row, vertex) => {
      const adjacent = new Set(
        vertexCluster.filter((_, other) => row[other] > 0 && clusters[vertexCluster[vertex]].vertices > 1),
      );
      for (const cluster of adjacent)
        expect(minMaxCut(matrix, [...vertexCluster].with(vertex, cluster))).toBeGreaterThan(summary.score - 1e-8);
    });
    const scaled = hypergraphOf(edges.map((edge) => ({ ...edge, weight: 100 * edge.weight })));
    expect((await multilevel(scaled, options)).vertexCluster).toEqual(vertexCluster);
  },
);

test("hubs and shells are set aside, and then attached where they have most weight", async () => {
  const hub = [0, 1, 2, 3, 4].map((vertex) => [6, vertex]);
  const { vertexCluster, summary } = await multilevel(
    hypergraphOf([...TRIANGLES, ...hub, [5, 7], [7, 8], [9, 10]], 12),
    { k: 2, maxDegree: 4, core: 2 },
  );
  expect(partitionOf(vertexCluster)).toEqual([[0, 1, 2, 6], [3, 4, 5, 7, 8], [9, 10], [11]]);
  expect(summary).toMatchObject({
    core: { vertices: 6, score: expect.closeTo(2 / 13, 12) },
    warnings: [expect.any(String), expect.any(String)],
  });
});

test("a threshold finds the splits that coarsening hides", async () => {
  const ring = range(16).flatMap((clique) => [
    ...range(4).flatMap((a) => range(a).map((b) => [4 * clique + a, 4 * clique + b])),
    [4 * clique, (4 * clique + 5) % 64],
  ]);
  const { clusters } = await multilevel(hypergraphOf(ring), { cohesion: 0.2 });
  expect(clusters.map(({ vertices }) => vertices)).toEqual(new Array(16).fill(4));
});

test("vertices without hyperedges give a trivial result", async () => {
  expect((await multilevel(hypergraphOf([[0]], 3), { k: 2 })).summary).toMatchObject({ clusters: 3, score: 0 });
});

test.each([
  [{}, /give `k`, `cohesion`/],
  [{ k: 7 }, /only 6 vertices/],
  [{ k: 2, core: 3 }, /leave no vertex/],
  [{ k: 2, complexes: [["v1"]] }, /set 1 of `complexes`/],
])("bad options are refused (%#)", async (options, message) => {
  const error = await multilevel(hypergraphOf(TRIANGLES), options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

describe.each(range(4))("cliques that stay whole act as their pairs do (%i)", (seed) => {
  const edges = [
    ...randomEdges({ seed, vertices: 90, edges: 200, sizes: [2, 2] }),
    ...randomEdges({ seed, vertices: 90, edges: 25, sizes: [4, 30] }),
  ];
  const random = randomOf(seed);
  const pairWeights = Float64Array.from(edges, () => 0.1 + random());
  const cliques = withDiagonal({ ...hypergraphOf(edges), pairWeights }, "degree");
  const [wide, expanded] = [networkOf(cliques, 3), graphOf(cliques)];
  const closeTo = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 9)));
  const coarsest = async () => (await coarsen(wide, { matching: "hesn", levels: 1, least: 2 }, toolsOf(seed))).at(-1);

  test("in coarsening", async () => {
    const tiers = await coarsen(wide, { matching: "hesn", levels: 4, least: 2 }, toolsOf(seed));
    expect(tiers).toHaveLength(5);
    let expected = full(expanded);
    for (const { graph, merged } of tiers.slice(1)) {
      const sums = range(graph.vertexCount).map(() => new Array(graph.vertexCount).fill(0));
      expected.forEach((row, a) => row.forEach((weight, b) => (sums[merged[a]][merged[b]] += weight)));
      expect(full(graphOf(cliquesOfNetwork(graph)))).toEqual(closeTo((expected = sums)));
    }
  });

  test("in the division and refinement of a coarse tier", async () => {
    const { graph } = await coarsest();
    const settings = { tolerance: 1e-9, maxIterations: 200, seed };
    const outcomeOf = async (network) => {
      const matrix = cliquesOfNetwork(network);
      const job = { settings, matrix, eigenvectors: 2 };
      const split = await withSolver(node, {}, job, (solver) => bisect(solver, laplacianOf(matrix), normalisedCut));
      const labels = Uint32Array.from(range(graph.vertexCount), (at) => at % 5);
      const objective = await refine(network, labels, 5, toolsOf(seed));
      return [[split.cost, objective], [...split.side], [...labels]];
    };
    expect(graph.wide.counts).toContain(2);
    expect(await outcomeOf(graph)).toEqual(closeTo(await outcomeOf(graphOf(cliquesOfNetwork(graph)))));
  });

  test("in setting aside and attaching", async () => {
    const outcomeOf = async (network) => {
      const core = await coreOf(network, { maxDegree: 60, core: 10 }, new Yielder());
      const labels = Uint32Array.from(range(network.vertexCount), (at) => (core.includes(at) ? at % 3 : 3 + at));
      attach(network, labels, 3);
      return { core, labels };
    };
    const outcome = await outcomeOf(wide);
    expect(outcome.core.length).toBeGreaterThan(3);
    expect(outcome.core.length).toBeLessThan(wide.vertexCount);
    expect(outcome).toEqual(await outcomeOf(expanded));
  });
});
