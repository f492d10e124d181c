// `auto` on devices that pass for hardware: it measures them, and it never fails where `cpu` would work.

import { expect, test } from "vitest";
import { fuzzyOn } from "../../src/methods/fuzzy/fuzzy.ts";
import { fuzzy } from "../../src/node.ts";
import { measured } from "../../src/runtime/choose-backend.ts";
import { scratch } from "../support/folders.js";
import { editShaders, platformWhere, QUICK_GPU } from "../support/hardware.js";
import { hypergraphOf, plantedEdges } from "../support/hypergraphs.js";

const planted = hypergraphOf(plantedEdges({ seed: 1, groups: 4, size: 110 }));
/** Wide enough for auto to consider a GPU. */
const OPTIONS = { k: [80, 4], start: "random", maxIterations: 2 };
const onCpu = await fuzzy(planted, { ...OPTIONS, backend: "cpu" });
const faultsIn = ({ warnings }) => warnings.filter((warning) => /GPU|device/.test(warning));
const sound = () => {};
/** A CPU so slow that any device beats it, which is yet to be measured. */
const SLOW_CPU = { cpu: { entry: 1, wait: 0 } };

test("it measures a device once, and runs on it if it is the faster", async () => {
  const platform = platformWhere(sound, SLOW_CPU);
  const first = await fuzzyOn(platform, planted, OPTIONS);
  const { gpu } = measured.get(platform);
  expect(Math.min(gpu.entry, gpu.wait)).toBeGreaterThan(0);
  expect([first.summary.backend, faultsIn(first.summary)]).toEqual(["gpu", []]);
  const second = await fuzzyOn(platform, planted, OPTIONS);
  expect(measured.get(platform).gpu).toBe(gpu);
  expect(second.members).toEqual(first.members);
  expect(second.summary.gpu.dispatches).toBe(first.summary.gpu.dispatches);
});

test("a device that measures slower is closed, and the run is the CPU's", async () => {
  const dawdle = (device) => {
    const pop = device.popErrorScope.bind(device);
    device.popErrorScope = () => pop().then((error) => new Promise((resolve) => setTimeout(resolve, 100, error)));
  };
  // At this speed an instant device would win, and one whose waits take 0.1 s does not.
  const platform = platformWhere(dawdle, { cpu: { entry: 1e-8, wait: 0 } });
  const { summary } = await fuzzyOn(platform, planted, { ...OPTIONS, threads: 1 });
  expect(summary).toMatchObject({ backend: "cpu", warnings: onCpu.summary.warnings });
  expect(measured.get(platform).gpu.wait).toBeGreaterThan(0.09);
  expect((await platform.opened[0].lost).reason).toBe("destroyed");
});

const NONSENSE = [/\bfn main\b/, "fn main nonsense"];
const breaking = (shader, edit) => (device) => editShaders(device, { [shader]: edit });

test.each([
  [
    "no shader compiles for the measurement",
    breaking("matrix/sparse-product", NONSENSE),
    SLOW_CPU,
    /the run used the CPU/,
  ],
  [
    "the measured product is wrong",
    breaking("matrix/sparse-product", ["sum += values", "sum -= values"]),
    SLOW_CPU,
    /product wrong/,
  ],
  ["a later shader does not compile", breaking("matrix/gram", NONSENSE), QUICK_GPU, /carried on on the CPU/],
  ["the device is refused", () => expect.unreachable("no device"), QUICK_GPU, /no device.*the run used the CPU/],
  ["a call to the device throws", (device) => (device.createBindGroup = undefined), QUICK_GPU, /carried on on the CPU/],
])("when %s, auto warns and gives the CPU's result", async (_, sabotage, speeds, warning) => {
  const { summary, members } = await fuzzyOn(platformWhere(sabotage, speeds), planted, OPTIONS);
  expect(summary.backend).toBe("cpu");
  expect(faultsIn(summary)).toEqual([expect.stringMatching(/^the GPU could not be used \(.+\); the run/)]);
  expect(faultsIn(summary)[0]).toMatch(warning);
  expect(members).toEqual(onCpu.members);
});

test("gpu itself does not fall back", async () => {
  const platform = platformWhere(breaking("matrix/gram", NONSENSE));
  await expect(fuzzyOn(platform, planted, { ...OPTIONS, backend: "gpu" })).rejects.toThrow(/nonsense|gram/);
});

test("an error of the caller's own is not taken for the GPU's", async () => {
  const error = new Error("the caller's");
  let calls = 0;
  const onProgress = () => {
    if (++calls === 2) throw error;
  };
  await expect(fuzzyOn(platformWhere(sound, QUICK_GPU), planted, { ...OPTIONS, onProgress })).rejects.toBe(error);
});

test("a checkpoint of a run that chose the GPU resumes in one that chooses the CPU", async () => {
  const [options, controller] = [{ ...OPTIONS, restarts: 2 }, new AbortController()];
  const checkpoint = scratch();
  const first = platformWhere(sound, QUICK_GPU);
  const interrupt = { signal: controller.signal, onProgress: ({ done }) => done >= 1.5 && controller.abort() };
  await expect(fuzzyOn(first, planted, { ...options, checkpoint, ...interrupt })).rejects.toThrow(/abort/);
  expect(first.opened).toHaveLength(1);
  const second = platformWhere(sound, { ...QUICK_GPU, gpu: { entry: 1, wait: 1 } });
  const { summary } = await fuzzyOn(second, planted, { ...options, checkpoint });
  expect(summary).toMatchObject({ backend: "cpu", resumed: true });
  expect(summary.score).toBeCloseTo((await fuzzy(planted, { ...options, backend: "cpu" })).summary.score, 5);
});
