// The checks that run alike on Dawn's device and on Chromium's.

import { gpuBackend } from "../../src/compute/gpu/backend.ts";
import { Gpu } from "../../src/compute/gpu/gpu.ts";
import { iota, scan, sort } from "../../src/compute/gpu/primitives.ts";
import { ACCURACY, SUM_ACCURACY } from "../../src/doctor/checks.ts";
import { comparePrimitives } from "../../src/doctor/primitive-checks.ts";
import { randomOf, range } from "./hypergraphs.js";
import { compareKernels } from "./kernel-parity.js";
import { compareMatrixKernels } from "./matrix-parity.js";
import { compareMoveKernels } from "./move-parity.js";
import { scenarioLevel } from "./kernel-scenarios.js";
import { compareTopicKernels } from "./topic-parity.js";

export async function checkKernels(device, scenario) {
  const backend = gpuBackend(device);
  return compareKernels(backend, scenario, ACCURACY).finally(() => backend.close());
}

export async function checkMatrixKernels(device, scenario) {
  const backend = gpuBackend(device);
  return compareMatrixKernels(backend, scenario, SUM_ACCURACY).finally(() => backend.close());
}

export async function checkMoveKernels(device, scenario) {
  const backend = gpuBackend(device);
  return compareMoveKernels(backend, scenario).finally(() => backend.close());
}

export async function checkTopicKernels(device, scenario) {
  const backend = gpuBackend(device);
  return compareTopicKernels(backend, scenario, ACCURACY).finally(() => backend.close());
}

export async function checkLongArrays(device) {
  const gpu = new Gpu(device);
  return comparePrimitives(gpu).finally(() => gpu.close());
}

const equal = (actual, expected) =>
  actual.length === expected.length && actual.every((value, at) => value === expected[at]);

/** Whether each primitive agrees with plain JavaScript on an array of this length. */
export async function checkPrimitives(device, length) {
  const gpu = new Gpu(device);
  const random = randomOf(length);
  const small = Uint32Array.from(range(length), () => 1000 * random());
  const keys = Uint32Array.from(range(length), () =>
    random() < 0.5 ? 2 ** 32 * random() : 2 ** 30 * Math.floor(4 * random()),
  );
  const actual = await gpu.download({
    scan: scan(gpu, gpu.ints(small)),
    sort: sort(gpu, { keys: gpu.ints(keys), values: iota(gpu, length) }, 2 ** 32),
    falling: sort(gpu, { keys: gpu.ints(keys), falling: true, numbering: 3 }, 2 ** 32).values,
  });
  gpu.close();

  const order = range(length).sort((a, b) => keys[a] - keys[b]);
  let total = 0;
  return {
    scan: equal(
      actual.scan,
      small.map((value) => (total += value) - value),
    ),
    sort: equal(actual.sort.values, order) && equal(actual.sort.keys, keys.toSorted()),
    falling: equal(
      actual.falling,
      range(length)
        .sort((a, b) => keys[b] - keys[a])
        .map((at) => Math.floor(at / 3)),
    ),
  };
}

/** Whether `load` lists each vertex's hyperedges, and `regroup` too, while it frees the level that it is given. */
export async function checkIncidence(device, scenario) {
  const backend = gpuBackend(device);
  const { level } = scenarioLevel(scenario);
  const loaded = await backend.kernels.load(level);
  const first = await backend.download(loaded);
  const random = randomOf(3);
  const parts = backend.ints(level.edgeId.map(() => 3 * random()));
  const roots = await backend.kernels.components({ level: loaded, parts });
  const next = await backend.download(await backend.kernels.regroup({ level: loaded, parts, roots, spent: true }));
  await backend.close();
  return hasIncidence(first) && hasIncidence(next);
}

function hasIncidence(level) {
  return level.sides.every(({ pinStart, pins, incidence: { start, edges } }) => {
    const expected = range(level.vertexCount).map(() => []);
    for (const edge of range(level.edgeCount)) {
      for (const vertex of pins.subarray(pinStart[edge], pinStart[edge + 1])) expected[vertex].push(edge);
    }
    return expected.every((list, vertex) => equal(edges.subarray(start[vertex], start[vertex + 1]), list));
  });
}

/** Collects `shader:entry` for each pipeline that the device is told to run. */
export function recordPipelines(device) {
  const labels = new Set();
  const after = (owner, call, change) => {
    const original = owner[call].bind(owner);
    return Object.assign(owner, { [call]: (...given) => change(original(...given), ...given) });
  };
  after(device, "createCommandEncoder", (encoder) =>
    after(encoder, "beginComputePass", (pass) => after(pass, "setPipeline", (_, { label }) => labels.add(label))),
  );
  return labels;
}
