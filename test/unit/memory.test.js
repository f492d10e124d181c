import { expect, test } from "vitest";
import { withSession } from "../../src/runtime/session.ts";
import * as library from "../../src/node.ts";
import { node } from "../../src/node/platform.ts";
import { hypergraphOf, range } from "../support/hypergraphs.js";

test.each([
  ["dense", {}],
  ["spectral", { k: 2 }],
  ["multilevel", { k: 2 }],
  ["fuzzy", { k: [2, 2] }],
  ["modularity", {}],
  ["communities", {}],
])("%s refuses a run that cannot fit before it reports any progress", async (method, options) => {
  const chain = hypergraphOf(range(30_000).map((at) => [at, at + 1, at + 2]));
  const error = await library[method](chain, {
    ...options,
    maxMemory: 61,
    onProgress: () => expect.unreachable(),
  }).catch((error) => error);
  expect(error).toBeInstanceOf(library.LimitError);
  expect(error.message).toMatch(/needs about \d+ MB of memory( or more)?, and `maxMemory` is 61 MB; cluster a part/);
});

test("the limit is the machine's memory by default, and a failed allocation is explained", async () => {
  const job = { workload: { pins: 0, longestArray: 0, needs: { host: 1e9, cpu: 1e9 } } };
  const allocate = () => new ArrayBuffer(2 ** 52);
  await expect(withSession({ ...node, memory: () => 2e9 }, {}, job, allocate)).rejects.toThrow(
    /2150 MB of memory, and this machine has 2000 MB/,
  );
  await expect(withSession({ ...node, memory: () => 3e9 }, {}, job, allocate)).rejects.toThrow(
    /memory ran out in a run that needs about 2150 MB/,
  );
});

test("the threads that are asked for count against the limit", async () => {
  const run = (threads) => library.dense(hypergraphOf([[0, 1, 2]]), { threads, maxMemory: 150 });
  expect((await run(1)).clusters).toHaveLength(1);
  await expect(run(64)).rejects.toThrow(library.LimitError);
});
