// The threads of `cpu`, which run the built worker.

import { describe, expect, onTestFinished, test } from "vitest";
import { communities, dense, fuzzy, spectral, topics } from "../../dist/node.js";
import { hypergraphOf, plantedEdges, randomEdges, range, star } from "../support/hypergraphs.js";
import { plantedFolksonomy } from "../support/taggings.js";

/** A pause at the first report lets the threads start while most of the work is still to do. */
function pauseOnce() {
  let reports = 0;
  return () => reports++ === 0 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
}

test("threads change no bit of an embedding", async () => {
  const hypergraph = hypergraphOf(plantedEdges({ seed: 2, groups: 6, size: 1500 }));
  const run = (threads) => spectral(hypergraph, { k: 6, embedding: true, threads, onProgress: pauseOnce() });
  const [alone, shared] = [await run(1), await run(3)];
  expect(Buffer.from(shared.embedding.values.buffer).equals(Buffer.from(alone.embedding.values.buffer))).toBe(true);
  expect(shared.clusters).toEqual(alone.clusters);
});

test.each([false, true])("threads take part, end with the run, and change no bit (directed: %s)", async (directed) => {
  const shift = (vertices, block) => vertices?.map((vertex) => vertex + 1500 * block);
  const edges = range(12).flatMap((block) =>
    randomEdges({ seed: block, vertices: 1500, edges: 3000, sizes: directed ? [1, 2] : [3, 3], directed }).map(
      (edge) => ({
        sources: shift(edge.sources, block),
        targets: shift(edge.targets, block),
      }),
    ),
  );
  const seen = { tasks: 0, exits: 0 };
  const watch = (worker) => worker.on("message", () => seen.tasks++).on("exit", () => seen.exits++);
  process.on("worker", watch);
  onTestFinished(() => process.off("worker", watch));

  const alone = await dense(hypergraphOf(edges), { backend: "cpu", threads: 1 });
  const shared = await dense(hypergraphOf(edges), { backend: "cpu", threads: 3, onProgress: pauseOnce() });
  expect(seen.tasks).toBeGreaterThan(0);
  expect(seen.exits).toBe(2);
  expect(shared.clusters).toEqual(alone.clusters);
  expect(shared.edgeCluster).toEqual(alone.edgeCluster);
});

test("the thread count changes nothing in fuzzy", async () => {
  const hypergraph = hypergraphOf(plantedEdges({ seed: 1, groups: 4, size: 700 }));
  const run = (threads) => fuzzy(hypergraph, { k: [4, 4], threads, maxIterations: 60, tolerance: 0 });
  const [one, three] = [await run(1), await run(3)];
  expect(three.summary.costs).toEqual(one.summary.costs);
  expect(Buffer.from(three.members.membership.buffer).equals(Buffer.from(one.members.membership.buffer))).toBe(true);
});

test("the thread count changes nothing in topics", async () => {
  const hypergraph = plantedFolksonomy({ topics: 40, items: 900, rows: 120_000 });
  const run = (threads) => topics(hypergraph, { threads, onProgress: pauseOnce() });
  const [one, three] = [await run(1), await run(3)];
  expect(three.clusters).toEqual(one.clusters);
  expect(Buffer.from(three.edgeCluster.buffer).equals(Buffer.from(one.edgeCluster.buffer))).toBe(true);
});

test("the thread count changes nothing in communities", async () => {
  const hypergraph = hypergraphOf(randomEdges({ seed: 1, vertices: 2000, edges: 6000 }));
  const [one, three] = [await communities(hypergraph, { threads: 1 }), await communities(hypergraph, { threads: 3 })];
  expect([three.clusters, three.hierarchy]).toEqual([one.clusters, one.hierarchy]);
});

describe("a segment of several slabs", () => {
  const large = hypergraphOf(
    randomEdges({ seed: 4, sizes: [3, 3], vertices: 20_000, edges: 140_001, weight: (uniform) => 1 + uniform }),
  );
  const outcome = ({ edgeCluster, summary: { rounds, solves, unconverged } }) => ({
    labels: edgeCluster.join(),
    effort: { rounds, solves, unconverged },
  });

  const randomOf = (shape) => hypergraphOf(randomEdges({ seed: 5, vertices: 3000, edges: 30_001, ...shape }));

  test.each([
    ["triples", () => large],
    ["mixed sizes", () => randomOf({ sizes: [8, 20] })],
    ["directed", () => randomOf({ sizes: [7, 7], directed: true })],
  ])("agrees with reference, and threads that share it change no bit: %s", async (_, make) => {
    const hypergraph = make();
    const options = { maxIterations: 3, top: 20 };
    const waitForThreads = ({ stage, done }) =>
      stage === "cluster" && done === 0 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    const alone = await dense(hypergraph, { ...options, backend: "cpu", threads: 1 });
    const shared = await dense(hypergraph, { ...options, backend: "cpu", threads: 3, onProgress: waitForThreads });
    expect(outcome(alone)).toEqual(outcome(await dense(hypergraph, { ...options, backend: "reference" })));
    expect(outcome(shared)).toEqual(outcome(alone));
    expect(shared.clusters).toEqual(alone.clusters);
  });

  test.each([
    ["it", () => large],
    ["a tiny one", () => hypergraphOf(star(3))],
  ])("an abort ends an endless solve of %s, and its threads", async (_, make) => {
    const options = { backend: "cpu", threads: 2, tolerance: 0, maxIterations: 1e9 };
    const run = dense(make(), { ...options, signal: AbortSignal.timeout(500) });
    await expect(run).rejects.toMatchObject({ name: "TimeoutError" });
  });
});
