import { afterAll, beforeAll, expect, test } from "vitest";
import { fuzzy } from "../../src/node.ts";
import { defaultDevice } from "../support/dawn.js";
import { fuzzySuite } from "../support/fuzzy-suite.js";
import { membershipTable, plantedBlocks } from "../support/naive-fuzzy.js";

let device;
beforeAll(async () => (device = await defaultDevice()));
afterAll(() => device?.destroy());

fuzzySuite(() => ({ backend: "gpu", device }), 4);

const { hypergraph } = plantedBlocks({ seed: 2, sizes: [150, 90, 120] });
const twenty = { k: [5, 3, 6], start: "random", maxIterations: 20 };

test.each(["free", "printed"])("gpu is within 1e-3 of reference after 20 iterations of the %s rule", async (rule) => {
  const valuesOf = ({ members, backbones, summary }) => [
    ...membershipTable(members, hypergraph.vertexCount).flat(),
    ...backbones.flatMap(({ weights }) => [...weights]),
    ...summary.costs,
  ];
  const expected = valuesOf(await fuzzy(hypergraph, { ...twenty, rule, backend: "reference" }));
  const found = valuesOf(await fuzzy(hypergraph, { ...twenty, rule, backend: "gpu", device }));
  expect(found).toHaveLength(expected.length);
  expect(Math.max(...found.map((value, at) => Math.abs(value - expected[at])))).toBeLessThan(1e-3);
});

test("factors stay on the device: a readback every ten iterations and one at the end, in memory that does not grow", async () => {
  const run = (maxIterations) => fuzzy(hypergraph, { ...twenty, maxIterations, tolerance: 0, backend: "gpu", device });
  const [short, long, again] = [await run(20), await run(60), await run(20)];
  expect([short, long].map(({ summary }) => summary.gpu.readbacks)).toEqual([3, 7]);
  expect(long.summary.gpu.peakBytes).toBeLessThan(1.1 * short.summary.gpu.peakBytes);
  expect(again.members).toEqual(short.members);
});
