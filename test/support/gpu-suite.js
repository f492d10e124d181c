// The kernel tests, for any way of reaching a device.

import { expect, test } from "vitest";
import { SHADERS } from "../../src/compute/gpu/shaders.ts";
import { noDifferences } from "./kernel-parity.js";
import { SCENARIOS } from "./kernel-scenarios.js";
import { MATRIX_SCENARIOS, NO_MATRIX_DIFFERENCES } from "./matrix-parity.js";
import { MOVE_SCENARIOS, NO_MOVE_DIFFERENCES } from "./move-parity.js";
import { NO_TOPIC_DIFFERENCES, TOPIC_SCENARIOS } from "./topic-parity.js";

/** `check(name, argument)` calls an export of gpu-checks.js on the device; `pipelines()` lists what it has run. */
export function kernelSuite(check, pipelines) {
  test.each(Object.keys(SCENARIOS))("every kernel matches its twin: %s", async (scenario) => {
    expect(await check("checkKernels", scenario)).toEqual(noDifferences(scenario));
    expect(await check("checkIncidence", scenario)).toBe(true);
  });

  test.each([0, 1, 33, 128, 129, 1025, 4096, 4097, 8193, 200_000])("scan and sorts of %i values", async (length) => {
    expect(await check("checkPrimitives", length)).toEqual({ scan: true, sort: true, falling: true });
  });

  test("scan, sort and copy of long arrays", async () => {
    expect(await check("checkLongArrays")).toEqual({ scan: [], sort: [], copy: [] });
  });

  test.each(Object.keys(MATRIX_SCENARIOS))("every matrix kernel matches its twin: %s", async (scenario) => {
    expect(await check("checkMatrixKernels", scenario)).toEqual(NO_MATRIX_DIFFERENCES);
  });

  test.each(Object.keys(MOVE_SCENARIOS))("the move kernels match their twins: %s", async (scenario) => {
    expect(await check("checkMoveKernels", scenario)).toEqual(NO_MOVE_DIFFERENCES);
  });

  test.each(Object.keys(TOPIC_SCENARIOS))("the topic kernels match their twins: %s", async (scenario) => {
    expect(await check("checkTopicKernels", scenario)).toEqual(NO_TOPIC_DIFFERENCES);
  });

  test("those tests have run every entry point of every shader", async () => {
    const entries = Object.values(SHADERS).flatMap(({ name, entries }) =>
      Object.keys(entries).map((entry) => `${name}:${entry}`),
    );
    expect([...(await pipelines())].sort()).toEqual(entries.sort());
  });
}
