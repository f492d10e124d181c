// The tuned kernels of `cpu`.

import { describe, expect, test } from "vitest";
import { isHostArray, mapArrays } from "../../src/compute/arrays.ts";
import { hostBackend } from "../../src/compute/cpu/backend.ts";
import { compareMatrixKernels, MATRIX_SCENARIOS, NO_MATRIX_DIFFERENCES } from "../support/matrix-parity.js";

describe.each([
  ["with SIMD", 2 ** 28],
  ["when its heap runs out", 2 ** 16],
])("cpu %s", (_, heapBytes) => {
  test.each(Object.keys(MATRIX_SCENARIOS))("matches every plain matrix twin: %s", async (scenario) => {
    expect(await compareMatrixKernels(hostBackend("cpu", { heapBytes }), scenario, 1e-12)).toEqual(
      NO_MATRIX_DIFFERENCES,
    );
  });
});

test("the arrays of cpu lie in a heap that the SIMD kernels have been compiled for", () => {
  expect(hostBackend("cpu", { heapBytes: 2 ** 20 }).reals(4).byteOffset).toBeGreaterThan(0);
});

test("the search for a backend's arrays does not go through the entries of other typed arrays", () => {
  const other = new Int32Array(3);
  expect(mapArrays({ other }, isHostArray, (array) => array).other).toBe(other);
});

test("a scope frees a block that it released and then took again", async () => {
  const backend = hostBackend("cpu");
  const given = backend.reals(1000);
  await backend.scope(async () => {
    backend.release(given);
    backend.reals(1000);
  });
  expect(backend.reals(1000).buffer).toBe(given.buffer);
});
