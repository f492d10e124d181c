// The choice that `auto` makes, from given adapters and measurements. test/gpu/auto.test.js has it with devices.

import { expect, test } from "vitest";
import { sharesMemory } from "../../src/compute/gpu/adapter.ts";
import { NoGpuError } from "../../src/core/errors.ts";
import { measured, MEASURED_FROM_PINS, openBackend } from "../../src/runtime/choose-backend.ts";
import { gpuWorthPins } from "../../src/runtime/speeds.ts";

const CPU = { entry: 4e-9, wait: 0 };
const QUICK = { entry: 1e-10, wait: 1e-3 };
const LARGE = { pins: 5e6, longestArray: 5e6, fitsF32: true };
const HEAVY = { ...LARGE, needs: { host: 1e9, cpu: 1e9, gpu: 4e9 } };

/** Whether `auto` asks the adapter for a device. It is refused, so the run is then on the CPU, with a warning. */
async function asksForDevice({ info = {}, binding = 2 ** 27, gpu = QUICK, workload = LARGE, options = {}, ...more }) {
  const adapter = {
    info: { vendor: "nvidia", ...info },
    limits: { maxStorageBufferBindingSize: binding },
    requestDevice: () => Promise.reject(new Error("refused")),
  };
  const platform = {
    requestAdapter: () => Promise.resolve(adapter),
    mayHaveGpu: () => true,
    startWorkers: () => [],
    usualThreads: () => 2,
    memory: () => 4e9,
    ...more,
  };
  measured.set(platform, { cpu: CPU, gpu });
  const warnings = [];
  expect((await openBackend(platform, options, workload, warnings)).name).toBe("cpu");
  if (warnings.length > 0) expect(warnings).toEqual(["the GPU could not be used (refused); the run used the CPU"]);
  return warnings.length > 0;
}

test.each([
  ["a quick adapter and large input", {}, true],
  ["a slow adapter", { gpu: { ...QUICK, entry: 2e-9 } }, false],
  ["slow readbacks", { gpu: { ...QUICK, wait: 0.1 } }, false],
  [
    "slow readbacks, and input that repays them",
    { gpu: { ...QUICK, wait: 0.1 }, workload: { ...LARGE, pins: 1e8 } },
    true,
  ],
  ["many threads", { options: { threads: 32 } }, false],
  ["a software adapter", { info: { isFallbackAdapter: true } }, false],
  ["no adapter", { requestAdapter: () => Promise.reject(new NoGpuError("none")) }, false],
  ["small input", { options: { threads: 1 }, workload: { ...LARGE, pins: MEASURED_FROM_PINS - 1 } }, false],
  ["weights beyond f32", { workload: { ...LARGE, fitsF32: false } }, false],
  ["a method that the host holds back", { workload: { ...LARGE, isHostBound: true } }, false],
  ["input beyond the adapter's bindings", { binding: 2 ** 20 }, false],
  ["large buffers on a card", { workload: HEAVY }, true],
  ["large buffers on an integrated GPU", { workload: HEAVY, info: { vendor: "intel" } }, false],
])("with %s", async (_, setting, expected) => {
  expect(await asksForDevice(setting)).toBe(expected);
});

test("a driver that fails as it is asked for an adapter leaves a warning", async () => {
  expect(await asksForDevice({ requestAdapter: () => Promise.reject(new TypeError("refused\nat driver")) })).toBe(true);
});

test("a slower CPU brings the GPU in sooner, and one that the GPU cannot beat, never", () => {
  const from = (entry) => gpuWorthPins({ entry, wait: 0 }, QUICK, 2);
  expect(from(8e-9)).toBeLessThan(from(4e-9) / 2);
  expect(from(1e-10)).toBe(Infinity);
});

test.each([
  ["nvidia", "NVIDIA GeForce RTX 4060 Laptop GPU", false],
  ["amd", "AMD Radeon RX 6700 XT (RADV NAVI22)", false],
  ["amd", "Radeon RX Vega 64", false],
  ["intel", "Intel(R) Arc(TM) A770 Graphics", false],
  ["nvidia", "NVIDIA Tegra Orin (nvgpu)", true],
  ["nvidia", "Tegra Orin (nvgpu) NVIDIA: 540.4", true],
  ["amd", "AMD Radeon(TM) RX Vega 10 Graphics", true],
  ["amd", "AMD Radeon 780M", true],
  ["intel", "Intel(R) Arc(TM) Graphics", true],
  ["intel", "Intel(R) Iris(R) Xe Graphics", true],
  ["apple", "Apple M2 Pro", true],
  ["", "", true],
])("whether the buffers of %s's %s are the host's memory", (vendor, description, expected) => {
  expect(sharesMemory({ vendor, architecture: "", device: "", description, software: false })).toBe(expected);
});
