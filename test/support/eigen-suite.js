// The eigensolver against a dense solver, on any backend.

import { expect, test } from "vitest";
import { spectral } from "../../src/node.ts";
import { hypergraphOf, plantedEdges, randomEdges, range } from "./hypergraphs.js";
import { adjacency, eigenvalues, laplacian, sum } from "./naive-laplacian.js";

const ring = (length, first = 0) => range(length).map((at) => [first + at, first + ((at + 1) % length)]);
const shifted = (edges, by) => edges.map((edge) => edge.map((vertex) => vertex + by));
const planted = plantedEdges({ seed: 3, groups: 2, size: 20 });

const CASES = [
  [
    "mixed sizes and weights",
    randomEdges({ seed: 1, vertices: 90, edges: 300, sizes: [1, 6], weight: (uniform) => 0.1 + uniform }),
    7,
  ],
  [
    "weights from 1e-6 to 1e6",
    randomEdges({ seed: 2, vertices: 70, edges: 400, weight: (uniform) => 10 ** (12 * uniform - 6) }),
    5,
  ],
  ["a ring, which is bipartite and has double eigenvalues", ring(100), 6],
  ["a path, whose gaps are tiny", ring(120).slice(1), 2],
  ["one hyperedge, with one eigenvalue 79 times", [range(80)], 5],
  ["a star, with 78 eigenvalues between its ends", range(79).map((leaf) => [0, leaf + 1]), 4],
  ["three equal components, and vertices in none", [0, 45, 90].flatMap((by) => shifted(planted, by)), 8],
  ["more components than eigenvalues", range(12).flatMap((copy) => ring(5, 5 * copy)), 4],
  ["a block of 48 vectors", plantedEdges({ seed: 4, groups: 10, size: 12 }), 40],
  [
    "a few large hyperedges, whose eigenvalues crowd",
    randomEdges({ seed: 217, vertices: 59, edges: 5, sizes: [5, 54], weight: (uniform) => 10 ** (4 * uniform) }),
    8,
  ],
  ["all the eigenvalues", ring(9), 9],
];

export function eigenSuite(optionsOf) {
  test.each(CASES)("eigenpairs agree with a dense solver: %s", async (_, edges, k) => {
    const hypergraph = hypergraphOf(edges);
    const { summary, embedding } = await spectral(hypergraph, { k, embedding: true, restarts: 1, ...optionsOf() });
    const { kept, rows } = laplacian(adjacency(edges, hypergraph.vertexCount));
    const expected = eigenvalues(rows).slice(0, k);
    expect(summary.converged).toBe(true);
    expect(summary.eigenvalues).toEqual(expected.map((value) => expect.closeTo(value, 4)));

    const vectors = range(k).map((column) => kept.map((vertex) => embedding.values[vertex * k + column]));
    const dot = (a, b) => sum(a.map((value, at) => value * b[at]));
    vectors.forEach((vector, column) => {
      const residual = Math.hypot(
        ...rows.map((row, at) => dot(row, vector) - summary.eigenvalues[column] * vector[at]),
      );
      expect(residual).toBeLessThan(6e-5);
      expect(summary.residuals[column]).toBeCloseTo(residual, 5);
      expect(vectors.map((other) => dot(vector, other))).toEqual(
        range(k).map((at) => expect.closeTo(Number(at === column), 4)),
      );
    });
  });
}
