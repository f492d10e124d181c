// The fused rounds that `cpu` runs, against the plain kernels of `reference`.

import fc from "fast-check";
import { expect, test } from "vitest";
import { hostBackend } from "../../src/compute/cpu/backend.ts";
import { Crew } from "../../src/compute/cpu/fused/crew.ts";
import iterateLoopsIn from "../../src/compute/cpu/simd/iterate.as";
import { firstLevel } from "../../src/compute/first-level.ts";
import { workloadOf } from "../../src/methods/dense/run.ts";
import { dense } from "../../src/node.ts";
import { hypergraphOf, randomEdges, randomOf, range, star } from "../support/hypergraphs.js";

const triples = (shape) => hypergraphOf(randomEdges({ ...shape, sizes: [3, 3] }));
const outcome = ({ edgeCluster, summary: { rounds, solves, unconverged } }) => ({
  labels: edgeCluster.join(),
  effort: { rounds, solves, unconverged },
});

async function expectAgreement(hypergraph, options) {
  const fused = await dense(hypergraph, { ...options, backend: "cpu" });
  const plain = await dense(hypergraph, { ...options, backend: "reference" });
  expect(outcome(fused)).toEqual(outcome(plain));
  const errors = fused.clusters.map(({ bound }, at) => Math.abs(bound / plain.clusters[at].bound - 1));
  expect(Math.max(0, ...errors)).toBeLessThan(1e-6);
}

/** Each hyperedge's sources and targets are cut to the sizes that `sizesOf` gives for its place. */
function cutTo(shape, sizesOf) {
  const directed = sizesOf(0).length === 2;
  const edges = randomEdges({ ...shape, sizes: [12, 12], directed }).map((edge, at) => {
    const [sources, targets] = sizesOf(at);
    const cut = { ...edge, sources: edge.sources.slice(0, sources) };
    return directed ? { ...cut, targets: edge.targets.slice(0, targets) } : cut;
  });
  return hypergraphOf(edges);
}

const SIZES = {
  triples: () => [3],
  pairs: () => [2],
  "fives, with strays": (at) => [at % 40 === 7 ? 12 : 5],
  "triples, with strays": (at) => [at % 30 === 7 ? 1 + (at % 7) : 3],
  "mixed sizes": (at) => [1 + ((at * at) % 7)],
  "one source and one target": () => [1, 1],
  "one source and two targets": () => [1, 2],
  "two sources and a target, with strays": (at) => (at % 30 === 7 ? [1, 3] : [2, 1]),
  "directed mixed sizes": (at) => [1 + (at % 4), 1 + (at % 3)],
};

test.each(Object.keys(SIZES))("they give the clusters, bounds and effort of reference: %s", (name) => {
  const shapes = fc.record({
    seed: fc.nat(),
    vertices: fc.integer({ min: 3, max: 1500 }),
    edges: fc.integer({ min: 1, max: 600 }),
    weight: fc.constantFrom(
      undefined,
      (uniform) => Math.floor(4 * uniform),
      (uniform) => 0.1 + uniform,
    ),
  });
  const options = fc.record({
    p: fc.constantFrom(1, 1, 1.5, 10),
    floor: fc.constantFrom(0, 1e-5, 0.01, 0.9),
    tolerance: fc.constantFrom(1e-2, 1e-3),
    maxIterations: fc.constantFrom(1, 5, 40),
  });
  const withDirection = fc.record({ q: fc.constantFrom(1, 3), threshold: fc.constantFrom("schype", "paper") });
  const agree = (shape, chosen, directed) => {
    const hypergraph = cutTo(shape, SIZES[name]);
    return expectAgreement(hypergraph, { ...chosen, ...(hypergraph.targetStart && directed) });
  };
  const numRuns = name === "triples" ? 30 : 15;
  return fc.assert(fc.asyncProperty(fc.noBias(shapes), options, withDirection, agree), {
    seed: 9,
    numRuns,
    endOnFailure: true,
  });
});

test("a star whose leaves all lie under the floor is one cluster", () =>
  expectAgreement(hypergraphOf(star(500)), { floor: 0.01 }));

test("cpu offers them only where they fit in its WebAssembly memory", () => {
  const hypergraph = triples({ seed: 1, vertices: 2000, edges: 4000 });
  const level = firstLevel({ ...hypergraph, longestEdge: 3 });
  const job = { level, labels: new Uint32Array(4000), norms: [1], tolerance: 1e-3, maxIterations: 9, tie: 1e-9 };
  expect(hostBackend("cpu", { heapBytes: 2 ** 22 }).fuse(job).edgeCount).toBe(4000);
  expect(hostBackend("cpu", { heapBytes: 2 ** 16 }).fuse(job)).toBeUndefined();
  expect(hostBackend("reference").fuse).toBeUndefined();
});

test("room for one thread is enough, however many there are", () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const job = { level: { vertexStart: Uint32Array.of(0, 10) }, norms: [1], tolerance: 1e-3, leastMass: 1e-100 };
  const hire = (addresses) =>
    Crew.hire({ memory, reserve: () => addresses.pop(), freeBytes: () => Infinity, pool: { size: 3 } }, job);
  expect(hire([1024])).toBeInstanceOf(Crew);
  expect(hire([])).toBeUndefined();
});

test("the estimate counts their weights, and is that of the kernels where they cannot fit", () => {
  const needs = (size, edgeCount, fusable, weights) =>
    workloadOf({ pins: { length: size * edgeCount }, vertexCount: 4e6, edgeCount, weights }, true, fusable).needs.cpu;
  expect(needs(2, 1e7, true, []) - needs(2, 1e7, true)).toBe(2 * 8 * 1e7);
  expect(needs(3, 5e7, true)).toBeLessThan(needs(3, 5e7, false) / 2);
  expect(needs(3, 6e7, true)).toBe(needs(3, 6e7, false));
  expect(needs(2, 4e7, true, [])).toBe(needs(2, 4e7, false, []));
});

test("SIMD roots and logarithms are right to 1e-13, over the whole range of masses", () => {
  const memory = new WebAssembly.Memory({ initial: 2, maximum: 2, shared: true });
  const loops = iterateLoopsIn(memory);
  const random = randomOf(3);
  const given = [1, 1e-100, ...range(2001).map((at) => random() * 10 ** -(at % 97))];
  const [masses, results] = [8, 2 ** 16].map((address) => new Float64Array(memory.buffer, address, given.length));
  const worstError = (exact) => Math.max(...given.map((mass, at) => Math.abs(results[at] / exact(mass) - 1) || 0));
  for (const degree of [2, 3, 4, 4.5, 30]) {
    masses.set(given);
    loops.takeRoots({ mass: masses, roots: results, count: given.length, scale: 1, least: 1e-100, degree });
    expect(results.every((root) => root > 0)).toBe(true);
    expect(worstError((mass) => mass ** (1 / degree))).toBeLessThan(1e-13);
    expect(masses.every((mass) => mass === 0)).toBe(true);
  }
  masses.set(given);
  loops.takeLogarithms({ mass: masses, logs: results.byteOffset, count: given.length, factor: 0.5 });
  expect(results.every(Number.isFinite)).toBe(true);
  expect(worstError((mass) => Math.log(mass) / 2)).toBeLessThan(1e-13);
});
