import { afterAll, beforeAll, expect, test } from "vitest";
import { defaultDevice, withLimits } from "../support/dawn.js";
import * as checks from "../support/gpu-checks.js";
import { kernelSuite } from "../support/gpu-suite.js";
import { noDifferences } from "../support/kernel-parity.js";

let device, pipelines;
beforeAll(async () => {
  device = await defaultDevice();
  pipelines = checks.recordPipelines(device);
});
afterAll(() => device?.destroy());

kernelSuite(
  (name, argument) => checks[name](device, argument),
  () => pipelines,
);

test("dispatches that fold into two dimensions give the same results", async () => {
  withLimits(device, { maxComputeWorkgroupsPerDimension: 7 });
  const scenario = "directed at p = 1.5 and q = 3";
  expect(await checks.checkKernels(device, scenario)).toEqual(noDifferences(scenario));
});
