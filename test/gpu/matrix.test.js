// What the matrix kernels cost a device, and the sizes at which they take several dispatches.

import { afterAll, beforeAll, expect, test } from "vitest";
import { hostBackend } from "../../src/compute/cpu/backend.ts";
import { gpuBackend } from "../../src/compute/gpu/backend.ts";
import { zeroBlock } from "../../src/compute/upload.ts";
import { differencesOf, runKernel } from "../../src/doctor/differences.ts";
import { fuzzy, spectral } from "../../src/node.ts";
import { defaultDevice } from "../support/dawn.js";
import { hypergraphOf, plantedEdges, randomOf } from "../support/hypergraphs.js";
import { plantedFolksonomy } from "../support/taggings.js";

let device;
beforeAll(async () => (device = await defaultDevice()));
afterAll(() => device?.destroy());

const random = randomOf(1);
const block = (rows, columns) => ({
  rows,
  columns,
  values: new Float64Array(rows * columns).map(() => Math.floor(9 * random()) - 4),
});
const tall = block(1100, 1000);

test.each([
  ["gram", { left: tall, right: tall }],
  ["denseProduct", { block: tall, small: block(1000, 1000) }],
  ["lloyd", { points: block(300, 1000), centres: block(70, 1000), labels: new Uint32Array(300), count: 1 }],
])("%s at k = 1,000 comes in portions, which add up", async (kernel, job) => {
  const backend = gpuBackend(device);
  const expected = await runKernel(hostBackend("cpu", { heapBytes: 2 ** 28 }), kernel, job);
  expect(differencesOf(expected, await runKernel(backend, kernel, job), 1e-6)).toEqual([]);
  expect(backend.usage().dispatches).toBeGreaterThanOrEqual({ gram: 3, denseProduct: 2, lloyd: 5 }[kernel]);
  await backend.close();
});

/** What the second run takes more than the first. */
async function extraCost(run, counts) {
  const [less, more] = [(await run(counts[0])).summary.gpu, (await run(counts[1])).summary.gpu];
  return { dispatches: more.dispatches - less.dispatches, submits: more.submits - less.submits };
}

test("ten iterations of fuzzy on three types take 150 dispatches, or 300 by descent, and one submit", async () => {
  const options = { k: [6, 6, 6], start: "random", tolerance: 0, backend: "gpu", device };
  const run = (maxIterations) => fuzzy(plantedFolksonomy(), { ...options, maxIterations });
  expect(await extraCost(run, [5, 10])).toMatchObject({ dispatches: 150 / 2 });
  expect(await extraCost(run, [10, 20])).toEqual({ dispatches: 300, submits: 1 });
});

test.each([
  ["few clusters", [8, 8], 100, true],
  ["many clusters of one type, which one workgroup could not sum", [300, 4], 100, false],
  ["a long layer whose neighbours' sums would dwarf the factors", [4, 64], 100_000, false],
])("whether fuzzy is fused for %s", async (_, [columns, otherColumns], rows, expected) => {
  const backend = gpuBackend(device);
  const factors = [zeroBlock(backend, rows, columns), zeroBlock(backend, 100, otherColumns)];
  const links = [{ from: 0, to: 1, matrices: [], backbone: block(columns, otherColumns) }];
  expect(backend.fuseFactors({ factors, links, normalise: false, tiny: 1, floor: 1 }) !== undefined).toBe(expected);
  await backend.close();
});

test("a start of k-means that soon comes to rest takes two submits", async () => {
  const planted = hypergraphOf(plantedEdges({ seed: 7, groups: 5, size: 40 }));
  const run = (restarts) => spectral(planted, { k: 5, restarts, backend: "gpu", device });
  expect((await extraCost(run, [1, 2])).submits).toBe(2);
});
