// The threads that format the tables of a large result.

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { dense, resultFiles, writeResult } from "../../dist/node.js";
import { scratch } from "../support/folders.js";
import { hypergraphOf, range } from "../support/hypergraphs.js";

test("threads take part in writing, end with it, and change no byte", async () => {
  const hypergraph = hypergraphOf(range(6000).map((edge) => range(100).map((pin) => 6000 * pin + edge)));
  const [result, folder] = [await dense(hypergraph, { backend: "cpu", threads: 1 }), scratch()];
  expect(result.members.vertex.length).toBe(600_000);
  const seen = { starts: 0, batches: 0, exits: 0 };
  function watch(worker) {
    seen.starts++;
    worker.on("message", () => seen.batches++).on("exit", () => seen.exits++);
    // A pause lets the thread start while most of the work is still to do.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  }
  process.on("worker", watch);
  onTestFinished(() => process.off("worker", watch));

  await writeResult(folder, hypergraph, result);
  expect([seen.batches > 0, seen.exits]).toEqual([availableParallelism() > 1, seen.starts]);
  for (const [name, pieces] of resultFiles(hypergraph, result))
    expect(readFileSync(join(folder, name), "utf8") === [...pieces].join(""), name).toBe(true);
});
