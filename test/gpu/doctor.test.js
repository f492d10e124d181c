// The checks of `doctor` cover every shader, and catch faults that small input would not show.

import { expect, test } from "vitest";
import { SHADERS } from "../../src/compute/gpu/shaders.ts";
import { examine } from "../../src/doctor/examine.ts";
import { tablesOf } from "../../src/doctor/tables.ts";
import { node } from "../../src/node/platform.ts";
import { recordPipelines } from "../support/gpu-checks.js";
import { editShaders } from "../support/hardware.js";

/** Threads from this workgroup on do the work of others. */
const beyondGroup = (group) => [
  /return (thread\.group\.y \* thread\.groups\.x \+ thread\.group\.x);/,
  `return ($1) % ${group}u;`,
];

test("shaders that are wrong only on large input are named, and no others", async () => {
  const adapter = await node.requestAdapter();
  const open = adapter.requestDevice.bind(adapter);
  let pipelines;
  adapter.requestDevice = async (descriptor) => {
    const device = await open(descriptor);
    pipelines = recordPipelines(device);
    editShaders(device, {
      // Both lose the chunks of a vertex in more than 16,384 hyperedges.
      "dense/iterate-vertices": ["sum += chunkSumOf(", "sum += 0.0 * chunkSumOf("],
      "dense/sweep-histogram": ["sum += chunkSumOf(", "sum += 0.0 * chunkSumOf("],
      "dense/restrict": beyondGroup(64),
      // Drops the last piece of a hub of more than 8,192 entries.
      "matrix/sparse-pieces": ["own < piece.w", "own < max(piece.w, 2u) - 1u"],
      // Loses the pieces of a hub but one.
      "topics/match": ["atomicAdd(&hubCounters", "atomicMax(&hubCounters"],
    });
    return device;
  };
  const findings = await examine(node, adapter, 1000, () => {});
  expect(findings.problem).toMatch(
    /these checks failed: iterate, sweep, restrict, sparseProduct, factorisation, fitTopics; update the/,
  );
  expect(findings.timings).toBeUndefined();
  expect(tablesOf(findings, true)[0].rows[2]).toEqual(["restrict", expect.stringMatching(/result\[\d+\] is .*, not /)]);

  const entries = Object.values(SHADERS).flatMap(({ name, entries }) =>
    Object.keys(entries).map((entry) => `${name}:${entry}`),
  );
  expect(entries.filter((entry) => !pipelines.has(entry))).toEqual([]);
});

test("a refused device is a problem, with its reason", async () => {
  const adapter = { features: new Set(), limits: {}, requestDevice: () => Promise.reject(new Error("in use")) };
  expect((await examine(node, adapter, undefined, () => {})).problem).toMatch(/device failed \(in use\)/);
});
