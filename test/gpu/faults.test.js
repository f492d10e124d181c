import { describe, expect, onTestFinished, test } from "vitest";
import { denseOn } from "../../src/methods/dense/call.ts";
import { fuzzyOn } from "../../src/methods/fuzzy/fuzzy.ts";
import * as library from "../../src/node.ts";
import { defaultDevice } from "../support/dawn.js";
import { atSubmit, checkLoss, LOSSES } from "../support/fault-checks.js";
import { platformWhere, QUICK_GPU } from "../support/hardware.js";
import { hypergraphOf, plantedEdges, randomEdges, range } from "../support/hypergraphs.js";

const { dense, DeviceLostError, LimitError } = library;
const sample = hypergraphOf(randomEdges({ seed: 1, vertices: 150, edges: 120 }));

async function ownDevice() {
  const device = await defaultDevice();
  onTestFinished(() => device.destroy());
  return device;
}

test.each(Object.keys(LOSSES))("%s: a destroyed device is replaced, and the result is the same", async (name) => {
  const { same, warnings, workRedone } = await checkLoss(library, await ownDevice(), name);
  expect({ same, warnings }).toEqual({
    same: true,
    warnings: [expect.stringMatching(/device was lost.*carried on on a new device/)],
  });
  if (LOSSES[name][3] >= 0.5) expect(workRedone).toBeLessThan(0.9);
});

const lose = (device) => atSubmit(device, 2, () => device.destroy());

/** As a device reports it. No software adapter runs out before the machine does. */
function runOutOfMemory(device) {
  const [filters, push, pop] = [[], device.pushErrorScope.bind(device), device.popErrorScope.bind(device)];
  device.pushErrorScope = (filter) => (filters.push(filter), push(filter));
  device.popErrorScope = () => (filters.pop() === "out-of-memory" ? pop().then(() => ({ message: "no room" })) : pop());
}

describe.each([
  ["lost", lose, DeviceLostError, 2],
  ["out of memory", runOutOfMemory, LimitError, 1],
])("when every device is %s", (fault, sabotage, Type, triedByAuto) => {
  test("gpu tries a second, and then fails clearly", async () => {
    const platform = platformWhere(sabotage);
    const error = await denseOn(platform, sample, { backend: "gpu" }).catch((error) => error);
    expect(error).toBeInstanceOf(Type);
    expect(error.message).toMatch(new RegExp(`${fault}.*second device too; set \`backend\` to cpu`));
    expect(platform.opened).toHaveLength(2);
  });

  test("auto ends on the CPU, and says so", async () => {
    const platform = platformWhere(sabotage, QUICK_GPU);
    // Wide enough for auto to choose a GPU.
    const [hypergraph, options] = [
      hypergraphOf(plantedEdges({ seed: 1, groups: 4, size: 110 })),
      { k: [120, 4], start: "random", maxIterations: 10 },
    ];
    const { summary, members } = await fuzzyOn(platform, hypergraph, options);
    expect(platform.opened).toHaveLength(triedByAuto);
    expect(summary.backend).toBe("cpu");
    expect(summary.warnings.join("\n")).toMatch(new RegExp(`${fault}.*carried on on the CPU`));
    expect(members).toEqual((await library.fuzzy(hypergraph, { ...options, backend: "cpu" })).members);
  });
});

test("a run that cannot fit the device is refused with both estimates, before it allocates", async () => {
  const device = await ownDevice();
  device.createBuffer = () => expect.unreachable();
  const large = hypergraphOf(range(20_000).map((at) => [at, at + 1]));
  await expect(dense(large, { backend: "gpu", device, maxDeviceMemory: 1 })).rejects.toThrow(
    /needs about \d+ MB of memory and \d+ MB on the GPU, and `maxDeviceMemory` is 1 MB; set `backend` to cpu/,
  );
});

test("calls that share a device give what they give alone, and leave no buffer", async () => {
  const device = await ownDevice();
  const [live, create] = [new Set(), device.createBuffer.bind(device)];
  device.createBuffer = (descriptor) => {
    const buffer = create(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    live.add(Object.assign(buffer, { destroy: () => (live.delete(buffer), destroy()) }));
    return buffer;
  };
  const planted = hypergraphOf(plantedEdges({ seed: 1, groups: 3, size: 20 }));
  const calls = [
    () => dense(sample, { backend: "gpu", device }),
    () => library.spectral(planted, { k: 3, restarts: 2, backend: "gpu", device }),
    () => library.fuzzy(planted, { k: [3, 3], maxIterations: 20, backend: "gpu", device }),
    () => library.modularity(planted, { restarts: 1, backend: "gpu", device }),
  ];
  const controller = new AbortController();
  const aborted = dense(sample, {
    backend: "gpu",
    device,
    signal: controller.signal,
    onProgress: ({ done }) => done > 0 && controller.abort(),
  });
  const [together] = await Promise.all([
    Promise.all(calls.map((call) => call())),
    expect(aborted).rejects.toThrow(/abort/),
  ]);
  for (const [at, call] of calls.entries()) expect(together[at].members).toEqual((await call()).members);
  expect(live.size).toBe(0);
});
