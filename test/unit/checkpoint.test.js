import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as library from "../../src/node.ts";
import { pack, unpack } from "../../src/node/packing.ts";
import { BOOKMARKS, contentOf, scratch } from "../support/folders.js";
import { hypergraphOf, plantedEdges, randomEdges, range } from "../support/hypergraphs.js";
import { plantedFolksonomy } from "../support/taggings.js";

const { dense, InputError } = library;
const sample = (shape) => hypergraphOf(randomEdges({ seed: 5, vertices: 900, edges: 700, ...shape }));
const planted = hypergraphOf(plantedEdges({ seed: 1, groups: 5, size: 30 }));
const essence = ({ summary, ...rest }) => ({ ...rest, summary: { ...summary, seconds: 0, resumed: 0 } });

test.each([
  ["dense", sample({ sizes: [3, 3] }), {}],
  ["dense", sample({ directed: true, weight: (draw) => (draw < 0.1 ? 0 : draw) }), { p: 2 }],
  ["dense", sample({}), { exact: true, partition: "vertices" }],
  ["fuzzy", planted, { k: [5, 5], restarts: 2, tolerance: 0, maxIterations: 30 }],
  [
    "fuzzy",
    planted,
    {
      k: "auto",
      maxK: 2,
      rule: "printed",
      maxIterations: 20,
      annotations: new Map([
        ["a", [1, 2]],
        ["b", [70]],
      ]),
      rewirings: 2,
    },
  ],
  ["topics", plantedFolksonomy(), { k: 8, restarts: 2 }],
  ["spectral", planted, { k: 7, restarts: 5 }],
  ["multilevel", planted, { k: 5, restarts: 2 }],
  ["modularity", planted, { restarts: 4 }],
  ["communities", planted, { restarts: 3 }],
])(
  "%s, aborted ever later and resumed each time, gives the same result to the bit (%#)",
  async (method, hypergraph, options) => {
    const checkpoint = scratch();
    let result;
    for (let allowed = 1; !result; allowed++) {
      const controller = new AbortController();
      let reports = 0;
      const onProgress = () => ++reports > allowed && controller.abort();
      result = await library[method](hypergraph, {
        ...options,
        checkpoint,
        onProgress,
        signal: controller.signal,
      }).catch((error) => {
        if (error.name !== "AbortError") throw error;
      });
    }
    expect(result.summary.resumed).toBe(true);
    expect(essence(result)).toEqual(essence(await library[method](hypergraph, options)));
  },
);

test.each([
  ["dense", {}],
  ["spectral", { k: 4 }],
  ["modularity", {}],
])("a stored checkpoint of format 1 from the middle of %s resumes", async (method, options) => {
  const [bookmarks, checkpoint] = [await library.read(BOOKMARKS), scratch()];
  copyFileSync(new URL(`stored/${method}-1.checkpoint`, import.meta.url), join(checkpoint, "checkpoint.bin"));
  const { summary, edgeCluster } = await library[method](bookmarks, { ...options, checkpoint });
  const fresh = await library[method](bookmarks, options);
  expect(summary).toMatchObject({ resumed: true, score: expect.closeTo(fresh.summary.score, 6) });
  expect(edgeCluster).toEqual(fresh.edgeCluster);
});

test("a stored checkpoint of fuzzy, from before its descent, ends the restart under way as it began", async () => {
  const [bookmarks, checkpoint] = [await library.read(BOOKMARKS), scratch()];
  const options = { k: [3, 3, 3], restarts: 3 };
  copyFileSync(new URL("stored/fuzzy-1.checkpoint", import.meta.url), join(checkpoint, "checkpoint.bin"));
  const { summary, vertexCluster } = await library.fuzzy(bookmarks, { ...options, checkpoint });
  // The figures that version 0.1.0 gives for its second restart.
  expect(summary).toMatchObject({ resumed: true, iterations: 50, score: expect.closeTo(0.21236145, 6) });
  expect(vertexCluster).toEqual((await library.fuzzy(bookmarks, options)).vertexCluster);
});

test("a stored checkpoint of multilevel, from when it expanded every hyperedge, resumes", async () => {
  const edges = [...range(4).map((group) => range(300).map((at) => 4 * at + group)), range(120)];
  const text = edges.map((edge) => edge.map((vertex) => `v${vertex}`).join(" ")).join("\n");
  const [hypergraph, checkpoint] = [await library.read(new Blob([text])), scratch()];
  copyFileSync(new URL("stored/multilevel-1.checkpoint", import.meta.url), join(checkpoint, "checkpoint.bin"));
  const { summary, clusters } = await library.multilevel(hypergraph, { k: 4, checkpoint });
  expect(summary).toMatchObject({ resumed: true, score: expect.closeTo(0.142405, 6) });
  expect(clusters.map(({ vertices }) => vertices)).toEqual([300, 300, 300, 300]);
});

test("a resumed run does not start again", async () => {
  const [hypergraph, checkpoint, controller] = [sample({}), scratch(), new AbortController()];
  const placed = [];
  const onProgress = async ({ stage, done }) => stage === "cluster" && placed.push(done);
  await dense(hypergraph, {
    checkpoint,
    onProgress: ({ stage }) => stage === "bound" && controller.abort(),
    signal: controller.signal,
  }).catch(() => {});
  await dense(hypergraph, { checkpoint, onProgress });
  expect(placed).toEqual([700]);
});

describe("a checkpoint is refused, and left as it is,", () => {
  const hypergraph = sample({ edges: 40 });
  const text = (edit) => (bytes) => Buffer.from(edit(bytes.toString("latin1")), "latin1");

  test.each([
    ["for another option", (checkpoint) => dense(hypergraph, { checkpoint, p: 2 }), /was made with `p` 1, not 2/],
    ["for another input", (checkpoint) => dense(sample({ edges: 41 }), { checkpoint }), /another input/],
    ["for another method", (checkpoint) => library.fuzzy(hypergraph, { checkpoint, k: [1, 1] }), /is of dense/],
    ["if it is cut short", undefined, /is torn/, (bytes) => bytes.subarray(0, -1)],
    ["if it is empty", undefined, /is torn/, () => ""],
    [
      "if a bit has changed",
      undefined,
      /is torn/,
      (bytes) => bytes.map((byte, at) => byte ^ Number(at === bytes.length - 20)),
    ],
    ["if its header has changed", undefined, /is torn/, text((all) => all.replace('"p":1', '"p":2'))],
    [
      "if it is of a later format",
      undefined,
      /format version 2.*upgrade/,
      text((all) => all.replace('"formatVersion":1', '"formatVersion":2')),
    ],
  ])(
    "%s",
    async (_, call = (checkpoint) => dense(hypergraph, { checkpoint }), message, change = (bytes) => bytes) => {
      const checkpoint = scratch();
      await dense(hypergraph, { checkpoint });
      const path = join(checkpoint, "checkpoint.bin");
      writeFileSync(path, change(readFileSync(path)));
      const before = contentOf(checkpoint);
      const error = await call(checkpoint).catch((error) => error);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(message);
      expect(contentOf(checkpoint)).toEqual(before);
    },
  );
});

test("packed data comes back as it was", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        fc.double().filter((number) => !Object.is(number, -0)),
        fc.string(),
        fc.boolean(),
        fc.constant(null),
      ),
      fc.oneof(
        fc.float64Array(),
        fc.uint32Array(),
        fc.int32Array(),
        fc.uint16Array().map((array) => array.subarray(1)),
      ),
      fc.array(tie("value")),
      fc.dictionary(fc.constantFrom("a", "length", "7", "2"), tie("value"), { noNullPrototype: true }),
      fc.array(fc.tuple(fc.string(), tie("value"))).map((entries) => new Map(entries)),
    ),
  }));
  fc.assert(
    fc.property(value, (data) => void expect(unpack(Buffer.concat(pack(data)))).toEqual(data)),
    { seed: 1, numRuns: 300 },
  );
  expect(() => unpack(Buffer.concat(pack(range(3).map(() => new Uint32Array(9)))).subarray(0, -1))).toThrow(/overruns/);
});
