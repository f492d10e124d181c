// What `fuzzy` must show on every backend.

import { expect, test } from "vitest";
import { paddedColumns } from "../../src/compute/matrix-kernels.ts";
import { withSession } from "../../src/runtime/session.ts";
import { factorise } from "../../src/methods/fuzzy/factorise.ts";
import { pairsOf } from "../../src/methods/fuzzy/pairs.ts";
import { partiteOf } from "../../src/methods/fuzzy/partite.ts";
import { withProblem } from "../../src/methods/fuzzy/problem.ts";
import { startFrom } from "../../src/methods/fuzzy/start.ts";
import { fuzzy } from "../../src/node.ts";
import { node } from "../../src/node/platform.ts";
import { adjustedRandIndex, randomOf, range } from "./hypergraphs.js";
import { costOf, iterateNaively, membershipTable, plantedBlocks, typedHypergraph } from "./naive-fuzzy.js";

function blockOf(matrix, rows = matrix.length) {
  const columns = paddedColumns(matrix[0].length);
  return {
    rows,
    columns,
    values: new Float64Array(rows * columns).map((_, at) => matrix[Math.floor(at / columns)]?.[at % columns] ?? 0),
  };
}

const shapedAs = (matrix, { columns, values }) => matrix.map((row, r) => row.map((_, c) => values[r * columns + c]));

/** Iterates from given factors. The largest entry of any A is 1. */
async function iterateFrom(options, links, C, rule, maxIterations) {
  const sizes = C.map(({ length }) => length);
  const vertex = (type, row) => sizes.slice(0, type).reduce((a, b) => a + b, row);
  const edges = links.flatMap(({ from, to, A }) =>
    A.flatMap((row, r) => row.map((weight, c) => ({ sources: [vertex(from, r)], targets: [vertex(to, c)], weight }))),
  );
  const graph = partiteOf(pairsOf(typedHypergraph(sizes, edges), "types", []));
  const start = {
    memberships: C.map((factor) => blockOf(factor)),
    backbones: links.map(({ B }) => blockOf(B, paddedColumns(B.length))),
  };
  const found = await withSession(node, options, { workload: { pins: 0, longestArray: 0 } }, (solver) =>
    withProblem(solver, graph, (problem) =>
      factorise(problem, startFrom(problem, start), { rule, tolerance: 0, maxIterations }),
    ),
  );
  return {
    C: C.map((factor, type) => shapedAs(factor, found.memberships[type])),
    B: links.map(({ B }, link) => shapedAs(B, found.backbones[link])),
    costs: found.costs,
  };
}

const near = (value, digits) =>
  Array.isArray(value) ? value.map((each) => near(each, digits)) : expect.closeTo(value, digits);
const rowsOf = (text) => text.split(";").map((row) => row.trim().split(" ").map(Number));

export function fuzzySuite(optionsOf, digits) {
  test("the printed rule gives the test vector", async () => {
    const links = [{ from: 0, to: 1, A: rowsOf("1 1 0; 0 1 1"), B: rowsOf("1 .5; .5 1") }];
    const C = [rowsOf(".75 .25; .25 .75"), rowsOf(".75 .25; .5 .5; .25 .75")];
    expect(4 * costOf(links, C)).toBe(1.140625);
    const first = await iterateFrom(optionsOf(), links, C, "printed", 1);
    expect(first.C[0]).toEqual(near(rowsOf(".776806 .223194; .223194 .776806"), 5));
    expect(first.C[1]).toEqual(near(rowsOf(".808130 .191870; .5 .5; .191870 .808130"), 5));
    expect(first.B[0]).toEqual(near(rowsOf("1.014284 .378417; .378417 1.014284"), 5));
    expect(4 * first.costs[0]).toBeCloseTo(0.951806, 5);
    const last = await iterateFrom(optionsOf(), links, C, "printed", 200);
    expect(4 * last.costs.at(-1)).toBeCloseTo(1 / 3, 4);
    expect(last.C[1]).toEqual(near(rowsOf("1 0; .5 .5; 0 1"), 3));
  });

  test.each(["free", "printed"])(
    "the %s rule follows its formulas, with a pair absent and one in both directions",
    async (rule) => {
      const random = randomOf(3);
      const matrix = (rows, columns) => range(rows).map(() => range(columns).map(() => 0.05 + 0.9 * random()));
      const [sizes, counts] = [rowsOf("9 14 6 11")[0], rowsOf("3 5 2 4")[0]];
      const links = rowsOf("0 1; 0 2; 1 0; 2 3; 3 1").map(([from, to]) => ({
        from,
        to,
        A: matrix(sizes[from], sizes[to]).map((row, r) =>
          row.map((value, c) => (r === c ? 1 : (r + c) % 3 ? value : 0)),
        ),
        B: matrix(counts[from], counts[to]),
      }));
      const C = sizes.map((size, type) => matrix(size, counts[type]));
      const found = await iterateFrom(optionsOf(), links, C, rule, 13);
      const costs = range(13).map((iteration) => (iterateNaively(links, C, rule, iteration), costOf(links, C)));
      expect(found).toEqual({
        C: near(C, digits),
        B: near(
          links.map(({ B }) => B),
          digits,
        ),
        costs: near(costs, digits),
      });
    },
  );

  test.each([[[200, 300]], [[200, 300, 160]]])(
    "planted blocks of sizes %j come back, with their shared vertices",
    async (sizes) => {
      const { hypergraph, homes } = plantedBlocks({ seed: 1, sizes });
      const { vertexCluster, shared, members, summary } = await fuzzy(hypergraph, {
        ...optionsOf(),
        k: sizes.map(() => 4),
      });
      for (const type of sizes.keys()) {
        const whole = range(homes.length).filter(
          (vertex) => hypergraph.vertexType[vertex] === type && homes[vertex].length === 1,
        );
        const [found, planted] = [
          whole.map((vertex) => vertexCluster[vertex]),
          whole.map((vertex) => homes[vertex][0]),
        ];
        expect(adjustedRandIndex(found, planted)).toBeGreaterThanOrEqual(0.95);
      }
      expect(shared.filter(({ vertex }) => homes[vertex].length === 2).length).toBeGreaterThanOrEqual(
        0.9 * (homes.length / 10),
      );
      expect(shared.filter(({ vertex }) => homes[vertex].length === 1)).toEqual([]);
      for (const row of membershipTable(members, homes.length)) expect(row.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      const rise = Math.max(...summary.costs.slice(1).map((cost, before) => cost - summary.costs[before]));
      expect(rise).toBeLessThan(10 ** -(digits + 2));
      expect(summary.converged).toBe(true);
    },
  );

  test.each(["free", "printed"])(
    "more clusters than the rank, and weights 12 orders apart, give no NaN under the %s rule",
    async (rule) => {
      const edges = range(120).map((at) => ({ sources: [at % 60, 60 + (at % 3)], weight: at === 7 ? 1e-12 : 1 }));
      const { summary, members } = await fuzzy(typedHypergraph([60, 3], edges), {
        ...optionsOf(),
        k: [7, 3],
        rule,
        start: "spectral",
        maxIterations: 40,
      });
      expect(summary.score).toBeLessThan(0.05);
      for (const row of membershipTable(members, 63)) expect(row.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
    },
  );
}
