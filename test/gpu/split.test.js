// Arrays that are larger than a binding. Tiny limits bring small input there.

import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Gpu } from "../../src/compute/gpu/gpu.ts";
import { gather } from "../../src/compute/gpu/primitives.ts";
import { dense, fuzzy, LimitError, modularity, multilevel, spectral, topics } from "../../src/node.ts";
import { defaultDevice, withLimits } from "../support/dawn.js";
import { hypergraphOf, plantedEdges, randomEdges, range } from "../support/hypergraphs.js";
import { plantedFolksonomy } from "../support/taggings.js";

let device, defaults, largestBuffer, mostBindings, layers;
beforeAll(async () => {
  device = await defaultDevice();
  defaults = device.limits;
  const spy = (call, note) => {
    const original = device[call].bind(device);
    device[call] = (descriptor) => (note(descriptor), original(descriptor));
  };
  const UNIFORM = 0x40;
  spy("createBuffer", ({ size, usage }) => usage & UNIFORM || (largestBuffer = Math.max(largestBuffer, size)));
  spy("createTexture", ({ size }) => (layers = Math.max(layers, size[2])));
  spy("createBindGroup", ({ entries }) => {
    mostBindings = Math.max(mostBindings, entries.filter(({ binding, resource }) => binding && resource.buffer).length);
  });
});
afterEach(() => withLimits(device, defaults));
afterAll(() => device?.destroy());

function limit(bytes, more) {
  largestBuffer = mostBindings = layers = 0;
  withLimits(device, { maxStorageBufferBindingSize: bytes, maxTextureDimension2D: 64, ...more });
}

const planted = hypergraphOf(plantedEdges({ seed: 7, groups: 4, size: 40 }));
const random = hypergraphOf(randomEdges({ seed: 11, vertices: 300, edges: 300, sizes: [2, 9] }));

test.each([
  ["dense", dense, random, { recursion: false }, 2048],
  ["topics", topics, plantedFolksonomy(), { k: 4 }, 4096],
  ["spectral", spectral, planted, { k: 4, restarts: 1 }, 4096],
  ["multilevel", multilevel, planted, { k: 4, levels: 1, restarts: 1 }, 4096],
  ["fuzzy", fuzzy, planted, { k: [4, 4], start: "random", maxIterations: 5 }, 4096],
  ["modularity", modularity, planted, { restarts: 1 }, 4096],
])("%s gives the same result, to the bit, when its arrays are split", async (_, method, hypergraph, options, bytes) => {
  const run = async () => {
    const result = await method(hypergraph, { ...options, backend: "gpu", device });
    return { ...result, summary: { ...result.summary, gpu: undefined, seconds: undefined } };
  };
  limit(defaults.maxStorageBufferBindingSize);
  const whole = await run();
  expect(whole.clusters.length).toBeGreaterThan(1);
  expect(largestBuffer).toBeGreaterThan(2 * bytes);
  limit(bytes);
  expect(await run()).toEqual(whole);
  expect(largestBuffer).toBeLessThanOrEqual(bytes);
  expect(mostBindings).toBeLessThanOrEqual(8);
});

test("arrays of more pieces than there are bindings pass through a texture, of any number of layers", async () => {
  // Not a power of two, so that the shortest array is longer than a piece and yet whole.
  limit(1500);
  const gpu = new Gpu(device);
  const values = Uint32Array.from(range(9001), (at) => 7 * at);
  for (const length of [370, 2100, 5003]) {
    const order = Uint32Array.from(range(length), (at) => (at * at) % values.length);
    const gathered = await gpu.download(gather(gpu, gpu.ints(values), gpu.ints(order)));
    expect(gathered).toEqual(order.map((at) => values[at]));
  }
  gpu.close();
  expect(layers).toBe(5);
});

test("counters in more pieces than there are bindings are refused, and not run on the CPU", async () => {
  limit(256);
  const error = await dense(hypergraphOf(range(400).map((at) => [at, at + 1])), { backend: "gpu", device }).catch(
    (error) => error,
  );
  expect(error).toBeInstanceOf(LimitError);
  expect(error.message).toMatch(/counters in \d+ buffers of 256 bytes.*at most 8.*cpu/);
});
