// What the device is spared, by the counts of a run.

import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { hostBackend } from "../../src/compute/cpu/backend.ts";
import { gpuBackend } from "../../src/compute/gpu/backend.ts";
import { iterate } from "../../src/compute/gpu/dense/iterate.ts";
import { levelKernels } from "../../src/compute/gpu/dense/kernels.ts";
import { Gpu } from "../../src/compute/gpu/gpu.ts";
import { gather } from "../../src/compute/gpu/primitives.ts";
import { levelOf } from "../../src/compute/level-of.ts";
import { defaultDevice } from "../support/dawn.js";
import { hypergraphOf, range } from "../support/hypergraphs.js";

let device;
beforeAll(async () => (device = await defaultDevice()));
afterAll(() => device?.destroy());

function ownGpu() {
  const gpu = new Gpu(device);
  onTestFinished(() => gpu.close());
  return gpu;
}

/** The iteration on one segment, a path. */
async function pathJob(backend, length, options, weightOf = () => 1) {
  const hypergraph = hypergraphOf(range(length).map((at) => ({ sources: [at, at + 1], weight: weightOf(at) })));
  const groups = { start: Uint32Array.of(0, length), items: Uint32Array.from(range(length)) };
  const level = await backend.kernels.load(levelOf(hypergraph, groups, 1).level);
  const perron = { mass: [backend.reals(length + 1)], totals: [backend.reals(1)], lastMoved: backend.ints(1) };
  return { level, perron, norms: [1], leastMass: 1e-30, done: 0, ...options };
}

test("bytes moved count the arrays that an entry point uses, as far as it visits them", async () => {
  const gpu = ownGpu();
  const [values, order] = [5000, 1000].map((length) => gpu.ints(new Uint32Array(length)));
  await gpu.download(gather(gpu, values, order));
  expect(gpu.usage()).toMatchObject({ dispatches: 1, submits: 1, bytesMoved: 3 * 4000, bytesTransferred: 28_000 });
});

test("a kernel that is called again on less makes no new bind group", async () => {
  const gpu = ownGpu();
  const made = vi.spyOn(device, "createBindGroup");
  onTestFinished(() => made.mockRestore());
  for (const length of [9000, 3000, 1000]) {
    const gathered = await gpu.inKernel("gather", () => gather(gpu, gpu.ints(length), gpu.ints(length / 2)));
    expect(await gpu.download(gathered)).toHaveLength(length / 2);
    gpu.arena.release(gathered);
  }
  expect(made).toHaveBeenCalledTimes(1);
});

test("converged segments stop costing, and the others go on as on the host", async () => {
  // A ring converges at once, and a path slowly.
  const ring = range(20_000).map((at) => [at, (at + 1) % 20_000]);
  const hypergraph = hypergraphOf([...ring, ...range(30).map((at) => [at, at + 1])]);
  const groups = { start: Uint32Array.of(0, 20_000, 20_030), items: Uint32Array.from(range(20_030)) };
  const results = [];
  for (const backend of [gpuBackend(device), hostBackend("reference")]) {
    const level = await backend.kernels.load(levelOf(hypergraph, groups, 1).level);
    const costs = [];
    let perron;
    for (const count of [8, 16]) {
      perron = { mass: [backend.reals(level.vertexCount)], totals: [backend.reals(2)], lastMoved: backend.ints(2) };
      const before = backend.usage()?.bytesMoved;
      const job = { level, perron, norms: [1], tolerance: 1e-5, leastMass: 1e-30, done: 0, count };
      expect(await backend.kernels.iterate(job)).toBe(1);
      costs.push(backend.usage()?.bytesMoved - before);
    }
    results.push({ costs, ...(await backend.download(perron)) });
    await backend.close();
  }
  const [actual, expected] = results;
  expect(actual.costs[1]).toBeLessThan(1.05 * actual.costs[0]);
  expect(actual.lastMoved).toEqual(expected.lastMoved);
  expect(Math.max(...actual.mass[0].map((mass, at) => Math.abs(mass / expected.mass[0][at] - 1)))).toBeLessThan(1e-4);
});

test("small segments take no dispatch an iteration, and large ones two", async () => {
  const dispatchesFor = async (length, count) => {
    const backend = gpuBackend(device);
    onTestFinished(() => backend.close());
    const job = await pathJob(backend, length, { tolerance: 0, count });
    const before = backend.usage().dispatches;
    await backend.kernels.iterate(job);
    return backend.usage().dispatches - before;
  };
  for (const length of [10, 2000]) expect(await dispatchesFor(length, 100)).toBe(await dispatchesFor(length, 1));
  expect((await dispatchesFor(3000, 8)) - (await dispatchesFor(3000, 1))).toBe(2 * 7);
});

test.each([1e-4, 0])(
  "sending a burst before the last is read changes no result, at tolerance %d",
  async (tolerance) => {
    const outcomes = [];
    for (const overlapFrom of [Infinity, 1]) {
      const gpu = ownGpu();
      const backend = { kernels: levelKernels(gpu), ints: (n) => gpu.ints(n), reals: (n) => gpu.reals(n) };
      const job = await pathJob(backend, 3000, { tolerance, count: 40 }, (at) => 1 / (1 + (at % 50)));
      const moving = await iterate(gpu, job, undefined, overlapFrom);
      const { submits, readbacks } = gpu.usage();
      outcomes.push({ unread: submits - readbacks, moving, ...(await gpu.download(job.perron)) });
    }
    const [plain, overlapped] = outcomes;
    expect(plain.moving).toBe(Number(tolerance === 0));
    expect(overlapped).toEqual({ ...plain, unread: plain.unread + Number(tolerance > 0) });
  },
);

test("a buffer that stays idle makes room for those of other sizes", async () => {
  const gpu = ownGpu();
  const small = gpu.ints(1);
  for (const length of [9e6, 10e6, 11e6]) {
    gpu.arena.release(gpu.allocate("ints", length));
    for (let waits = 0; waits < 2; waits++) await gpu.download(small);
  }
  expect(gpu.usage().peakBytes / (4 * 11e6)).toBeCloseTo(1.05, 1);
});

test("releasing an array twice does not free the next one in its buffer", () => {
  const gpu = ownGpu();
  const bufferOf = (array) => array.pieces[0].buffer;
  const first = gpu.allocate("ints", 100);
  gpu.arena.release(first);
  const second = gpu.allocate("ints", 100);
  gpu.arena.release(first);
  expect([second, gpu.allocate("ints", 100)].map((array) => bufferOf(array) === bufferOf(first))).toEqual([
    true,
    false,
  ]);
});

test("an array beyond the default binding comes back whole, and large free buffers go before its copies are made", async () => {
  const gpu = ownGpu();
  const values = new Uint32Array(2 ** 25 + 3);
  values.set([1, 2, 3, 4], 2 ** 25 - 1);
  const array = gpu.ints(values);
  gpu.arena.release(gpu.allocate("ints", values.length));
  const back = await gpu.download(array);
  expect([back.length, ...back.subarray(-5)]).toEqual([values.length, 0, 1, 2, 3, 4]);
  expect(gpu.usage().readbacks).toBe(2);
  expect(gpu.usage().peakBytes / values.byteLength).toBeCloseTo(2, 1);
});
