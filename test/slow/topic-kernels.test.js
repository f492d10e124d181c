// The twins of the topic kernels against dense arithmetic, and the SIMD forms against the twins.

import { describe, expect, test } from "vitest";
import { NONE } from "../../src/compute/arrays.ts";
import { hostBackend } from "../../src/compute/cpu/backend.ts";
import { BATCH, batchesOf } from "../../src/compute/topic-kernels.ts";
import { denseFactor, runTopicKernels, topicInput } from "../../src/doctor/topic-checks.ts";
import { range } from "../support/hypergraphs.js";
import { compareTopicKernels, NO_TOPIC_DIFFERENCES, TOPIC_SCENARIOS } from "../support/topic-parity.js";

const dot = (one, two) => one.reduce((sum, value, at) => sum + value * two[at], 0);
const columnsOf = (factor) => range(factor.topicCount).map((topic) => denseFactor(factor).map((row) => row[topic]));
const closeTo = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));

describe("on reference", async () => {
  const job = topicInput(TOPIC_SCENARIOS["fewer topics than slots, and empty rows"]);
  const found = await runTopicKernels(hostBackend("reference"), job, { exclusivity: 0, fadesAt: 1 });
  const topics = columnsOf(found.other);

  test("living topics get length 1, and the others are emptied", () => {
    const before = columnsOf(job.factor);
    expect([...found.energies]).toEqual(
      closeTo(
        before.map((topic, at) => job.alive[at] * dot(topic, topic)),
        12,
      ),
    );
    topics.forEach((topic, at) => {
      const scale = job.alive[at] / Math.hypot(...before[at]);
      expect(topic).toEqual(
        closeTo(
          before[at].map((weight) => weight * scale),
          12,
        ),
      );
    });
    expect([...found.cosines]).toEqual(
      closeTo(
        topics.flatMap((one) => topics.map((two) => dot(one, two))),
        12,
      ),
    );
  });

  test("a row's fit is within 1% of the least error that many small projected steps reach", () => {
    const { start, index, values } = job.matrix;
    denseFactor(found.into).forEach((fitted, row) => {
      const target = new Float64Array(job.factor.rows);
      for (let entry = start[row]; entry < start[row + 1]; entry++) target[index[entry]] = values[entry];
      const restOf = (weights) =>
        target.map(
          (value, at) =>
            value -
            dot(
              weights,
              topics.map((topic) => topic[at]),
            ),
        );
      let best = topics.map(() => 0);
      for (let step = 0; step < 40; step++) {
        const rest = restOf(best);
        best = best.map((weight, topic) => Math.max(0, weight + 0.4 * dot(rest, topics[topic])));
      }
      expect(Math.hypot(...restOf(fitted))).toBeLessThanOrEqual(1.01 * Math.hypot(...restOf(best)));
    });
  });
});

describe.each([
  ["with SIMD", 2 ** 28],
  ["when its heap runs out", 2 ** 16],
])("cpu %s", (_, heapBytes) => {
  test.each(Object.keys(TOPIC_SCENARIOS))("matches the topic twins: %s", async (scenario) => {
    expect(await compareTopicKernels(hostBackend("cpu", { heapBytes }), scenario, 1e-10)).toEqual(NO_TOPIC_DIFFERENCES);
  });
});

test.each(Object.keys(TOPIC_SCENARIOS))("batches hold every entry once, and fit a workgroup: %s", (scenario) => {
  const { matrix, factor } = topicInput(TOPIC_SCENARIOS[scenario]);
  const { batches, hubs } = batchesOf(matrix.start, factor.topicCount);
  let next = 0;
  for (let at = 0; at < batches.length; at += 4) {
    const [row, rows, first, hub] = batches.subarray(at, at + 4);
    expect(first).toBe(next);
    expect(rows * factor.topicCount).toBeLessThanOrEqual(BATCH.counters);
    if (hub !== NONE) expect(hubs[hub]).toBe(row);
    next = Math.min(matrix.start[row + rows], first + BATCH.entries);
  }
  expect(next).toBe(matrix.index.length);
});
