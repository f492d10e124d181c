import { describe, expect, test } from "vitest";
import { firstOfEach } from "../../src/hypergraph/repeats.ts";
import { rewiredPins } from "../../src/hypergraph/rewire.ts";
import { combine, fuzzy, InputError, read } from "../../src/node.ts";
import { Yielder } from "../../src/core/yielding.ts";
import { seededRandom } from "../../src/core/random.ts";
import { fuzzySuite } from "../support/fuzzy-suite.js";
import { hypergraphOf, partitionOf, randomEdges, range, spell } from "../support/hypergraphs.js";
import { costOf, factorsIn, membershipTable, plantedBlocks, typedHypergraph } from "../support/naive-fuzzy.js";

const readText = (text, options) => read(new Blob([text]), options);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const small = plantedBlocks({ seed: 4, sizes: [60, 70], blocks: 3, inside: 0.6 });

describe.each(["reference", "cpu"])("on %s", (backend) => fuzzySuite(() => ({ backend }), 10));

test("a type whose edges weigh next to nothing still gets memberships, and a warning", async () => {
  const rows = (weight) => range(16).map((row) => `a${row >> 1},b${((row + 1) >> 1) % 4},${weight}\n`);
  const table = (type, weight) => readText(`${type},item,w\n${rows(weight).join("")}`, { weight: "w" });
  const hypergraph = combine([await table("user", 1), await table("tag", 1e-60)]);
  const { summary, members } = await fuzzy(hypergraph, { k: [2, 2, 2] });
  expect(summary.score).toBeCloseTo(0.25, 3);
  expect(sum(members.membership)).toBeCloseTo(hypergraph.vertexCount, 10);
  expect(summary.warnings).toContainEqual(expect.stringContaining("no cluster accounts"));
});

test("under the printed rule the score is the last cost, and that of what is reported", async () => {
  const result = await fuzzy(small.hypergraph, { k: [4, 3], rule: "printed" });
  const { links, C } = factorsIn(small.hypergraph, result);
  expect(result.summary).toMatchObject({ options: { start: "random" }, score: expect.closeTo(costOf(links, C), 10) });
  expect(result.summary.costs.at(-1)).toBeCloseTo(result.summary.score, 10);
});

test.each([100, 0.001, 1e200, 1e-200])("weights times %d change only the backbone's scale", async (factor) => {
  const edges = randomEdges({ seed: 2, vertices: 40, edges: 90, weight: (draw) => 0.1 + draw });
  const run = (scale) =>
    fuzzy(hypergraphOf(edges.map((edge) => ({ ...edge, weight: edge.weight * scale }))), { k: [4, 3] });
  const [plain, scaled] = [await run(1), await run(factor)];
  expect(scaled.vertexCluster).toEqual(plain.vertexCluster);
  expect(scaled.summary.score).toBeCloseTo(plain.summary.score, 9);
  expect(sum(scaled.backbones[0].weights) / factor).toBeCloseTo(sum(plain.backbones[0].weights), 6);
});

test("restarts keep the best, and each depends on its number alone", async () => {
  const scores = [];
  for (const restarts of [1, 2, 4, 8]) {
    scores.push(
      (await fuzzy(small.hypergraph, { k: [5, 5], rule: "printed", maxIterations: 30, restarts })).summary.score,
    );
  }
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  expect(scores[3]).toBeLessThan(scores[0]);
});

describe("input", () => {
  test("a hypergraph is clustered as hyperedges against vertices", async () => {
    const edges = range(90).map((edge) =>
      range(12).flatMap((at) => ((edge * at + edge) % 5 === 1 ? [] : 12 * (edge % 3) + at)),
    );
    const { vertexCluster, edgeCluster, edgeMembers, clusters } = await fuzzy(hypergraphOf(edges), { k: [3, 3] });
    expect(partitionOf(vertexCluster)).toEqual(partitionOf(range(36).map((vertex) => Math.floor(vertex / 12))));
    expect(partitionOf(edgeCluster)).toEqual(partitionOf(range(90).map((edge) => edge % 3)));
    expect(clusters.map(({ type, vertices, edges }) => `${type} ${vertices} ${edges}`)).toEqual([
      ...new Array(3).fill("vertex 12 30"),
      ...new Array(3).fill("hyperedge 0 30"),
    ]);
    for (const row of membershipTable(edgeMembers, 90)) expect(sum(row)).toBeCloseTo(1, 12);
  });

  test("a repeated hyperedge is one of twice the weight, and keeps its own rows", async () => {
    const rest = "a b d\nc d\nc e f\n";
    const [twice, heavy] = [await readText(`a b\nb a\n${rest}`), await readText(`a b > 2\n${rest}`)];
    const [repeated, weighted] = [await fuzzy(twice, { k: [2, 2] }), await fuzzy(heavy, { k: [2, 2] })];
    expect(repeated.members).toEqual(weighted.members);
    expect([...repeated.edgeCluster]).toEqual([weighted.edgeCluster[0], ...weighted.edgeCluster]);
  });

  test("incidence weights are the entries", async () => {
    const rows = "e1,a,5\ne1,b,1\ne2,a,1\ne2,b,5\n";
    const { backbones } = await fuzzy(await readText(rows, { format: "incidence" }), { k: [1, 1] });
    expect(backbones[0].weights[0]).toBeCloseTo(3, 9);
  });

  test("directed hyperedges link sources to hyperedges, and those to targets", async () => {
    const { backbones } = await fuzzy(await readText("a b | c\nc | d\n"), { k: [1, 1] });
    expect(backbones.map(({ typeA, typeB, weights }) => [typeA, typeB, 8 * weights[0]])).toEqual([
      ["hyperedge", "vertex", expect.closeTo(2, 9)],
      ["vertex", "hyperedge", expect.closeTo(3, 9)],
    ]);
  });

  test("directed pairs without types are sources against targets", async () => {
    const { summary } = await fuzzy(await readText("a | x\nb | x\nb | y\nc | y\n"), { k: [2, 2] });
    expect(summary.parts).toEqual([
      { type: "source", members: 3, k: 2 },
      { type: "target", members: 2, k: 2 },
    ]);
  });

  test("edge lists combine by the names of their types, with a pair absent", async () => {
    const lists = [await readText("user,item,weight\nu,7,2\nv,7,3\n"), await readText("tag,Item\n7,7\nu,8\n")];
    expect(spell(combine(lists))).toEqual([
      "user:u item:7 > 2",
      "user:v item:7 > 3",
      "tag:7 item:7 > 1",
      "tag:u item:8 > 1",
    ]);
    const links = async (options) =>
      (await fuzzy(combine(lists, options), { k: [1, 1, 1] })).backbones.map((each) => `${each.typeA} ${each.typeB}`);
    expect(await links()).toEqual(["user item", "item tag"]);
    expect(await links({ directed: true })).toEqual(["user item", "tag item"]);
  });

  test("a vertex without edges gets a cluster of its own, and no NaN", async () => {
    const edges = [[0, 3], [1, 4], [1, 3], [5]];
    const result = await fuzzy(typedHypergraph([3, 3], edges), { k: [2, 2] });
    expect(result.clusters.slice(4).map(({ type, vertices, size }) => [type, vertices, size])).toEqual([
      ["b", 1, 1],
      ["a", 1, 1],
    ]);
    expect([result.vertexCluster[5], result.vertexCluster[2]]).toEqual([4, 5]);
    expect(JSON.stringify([result.clusters, [...result.members.membership], result.summary.score])).not.toContain(
      "null",
    );
    expect(result.summary.warnings.join()).toMatch(/one vertex link no pair.*\(1\).*without an edge.*\(2\)/);
  });

  test("the vertices of blocks that no cluster fits are not reported as shared", async () => {
    const edges = [
      [0, 8],
      [8, 16],
      [16, 18],
      [18, 20],
    ].flatMap(([first, end]) =>
      range((end - first) ** 2).map((at) => [
        first + (at % (end - first)),
        20 + first + Math.floor(at / (end - first)),
      ]),
    );
    const { shared, summary } = await fuzzy(typedHypergraph([20, 20], edges), { k: [2, 2] });
    expect({ shared, warnings: summary.warnings }).toEqual({
      shared: [],
      warnings: [expect.stringMatching(/small components \(8\)/)],
    });
  });

  const pairs = typedHypergraph(
    [2, 3],
    [
      [0, 2],
      [1, 3],
      [1, 4],
    ],
  );
  test.each([
    [pairs, { k: [2] }, /`k` has 1 count, and there are 2 types: "a", "b"/],
    [pairs, { k: [2, 4] }, /4 clusters of "b", which has only 3/],
    [pairs, { k: 2 }, /`k` must be auto, or a list/],
    [pairs, { k: [0, 1] }, /`k` must be/],
    [pairs, {}, /`k` is missing/],
    [pairs, { k: [1, 1], maxK: 3 }, /set `k` to auto/],
    [pairs, { k: [1, 1], annotations: new Map([["x", [9]]]) }, /set 1 of `annotations`/],
    [
      typedHypergraph(
        [2, 3],
        [
          [0, 2],
          [3, 4],
        ],
      ),
      { k: [1, 1] },
      /hyperedge 2 is an edge inside one type: "v3" and "v4" are both of "b"/,
    ],
    [hypergraphOf([[0, 1]]), { k: [1, 1], model: "types" }, /inside one type.*`columns`/],
    [
      hypergraphOf([
        { sources: [0], targets: [1] },
        { sources: [1], targets: [2] },
      ]),
      { k: [1, 1] },
      /hyperedge 2 is an edge inside one type.*"v1"/,
    ],
    [typedHypergraph([2, 2, 1], [[0, 2]]), { k: [1, 1, 1] }, /no vertex of the type "c" has an edge/],
    [hypergraphOf([], 3), { k: [1, 1] }, /nothing to cluster/],
  ])("is refused with its cause (%#)", async (hypergraph, options, message) => {
    const error = await fuzzy(hypergraph, options).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

test.each(range(6))("rewiring keeps sizes, degrees and kinds, and repeats no vertex (%i)", async (seed) => {
  const hypergraph = hypergraphOf(randomEdges({ seed, vertices: 30, edges: 80, sizes: [1, 9] }));
  const kinds = hypergraph.pins.map((vertex) => vertex % 2);
  const pins = await rewiredPins(
    hypergraph,
    { swapsPerPin: 5, kinds, repeats: true },
    seededRandom(seed),
    new Yielder(),
  );
  expect(pins.toSorted()).toEqual(hypergraph.pins.toSorted());
  expect(pins.map((vertex) => vertex % 2)).toEqual(kinds);
  for (const edge of spell({ ...hypergraph, pins })) expect(new Set(edge.split(" ")).size).toBe(edge.split(" ").length);
  expect(pins.filter((vertex, pin) => vertex === hypergraph.pins[pin]).length).toBeLessThan(0.25 * pins.length);
});

test.each([false, true])("repeats are the hyperedges of equal sorted sides (directed: %s)", (directed) => {
  const edges = randomEdges({ seed: 1, vertices: 5, edges: 300, sizes: [1, 3], directed });
  const keys = edges.map(({ sources, targets = [] }) => `${sources.toSorted()}|${targets.toSorted()}`);
  expect([...firstOfEach(hypergraphOf(edges))]).toEqual(keys.map((key) => keys.indexOf(key)));
});

test("spare clusters carry the degrees of input with too few patterns, or are reported", async () => {
  const rankOne = (users, items) =>
    readText(["user,item,weight", ...users.flatMap((a, u) => items.map((b, i) => `u${u},i${i},${a * b}`))].join("\n"));
  for (const [users, items] of [
    [
      [1, 3],
      [2, 5],
    ],
    [
      [1, 2, 7, 4],
      [3, 1, 2],
    ],
  ]) {
    const { summary, clusters } = await fuzzy(await rankOne(users, items), { k: [2, 2] });
    expect([summary.score < 1e-6, clusters.every(({ vertices }) => vertices > 0), summary.warnings]).toEqual([
      true,
      true,
      [],
    ]);
  }
  const { summary } = await fuzzy(await rankOne([2, 2, 2], [1, 1, 1]), { k: [2, 2] });
  expect(summary.warnings.join()).toMatch(/no member's strongest \(2\)/);
});
