import Graph from "graphology";
import { expect, test } from "vitest";
import { hypergraphOf, InputError } from "../../src/node.ts";
import { spell } from "../support/hypergraphs.js";

function graphOf(...edges) {
  const graph = new Graph({ multi: true });
  graph.addNode("lone");
  for (const [source, mark, target, attributes] of edges)
    graph[mark === ">" ? "mergeDirectedEdge" : "mergeUndirectedEdge"](source, target, attributes);
  return graph;
}

test.each([
  [
    "arrays",
    [
      ["a", 7],
      ["7", "007", 8n],
    ],
    {},
    ["a 7", "7 007 8"],
  ],
  [
    "iterables",
    new Set([new Set("ab"), Int32Array.of(1, 2)]).values(),
    { weights: Float32Array.of(2, 0) },
    ["a b > 2", "1 2 > 0"],
  ],
  ["objects", [{ vertices: ["__proto__"], weight: 2 }, ["b"]], {}, ["__proto__ > 2", "b > 1"]],
  ["directions", [{ sources: ["a"], targets: ["a", "b"] }], {}, ["a | a b"]],
  [
    "rows",
    [[52, 52], { item: 1, user: 52, weight: 3, note: "" }],
    { types: ["user", "item"] },
    ["user:52 item:52 > 1", "user:52 item:1 > 3"],
  ],
  ["flat arrays", { pinStart: BigInt64Array.of(0n, 2n, 3n), pins: Int16Array.of(2, 0, 1) }, {}, ["2 0", "1"]],
  [
    "flat arrays with names",
    { pinStart: [0, 2], pins: [1, 0], targetStart: [1], names: ["a", "b"], weights: [4] },
    {},
    ["b | a > 4"],
  ],
  ["a graph", graphOf(["a", "-", "b", { weight: 2 }], ["b", "-", "b"]), {}, ["a b > 2", "b > 1"]],
  ["a directed graph", graphOf(["a", ">", "b", { w: 5 }]), { weight: "w" }, ["a | b > 5"]],
  ["a mixed graph", graphOf(["a", ">", "b"], ["b", "-", "c"]), { directed: false }, ["a b", "b c"]],
])("%s", (_, data, options, edges) => {
  const hypergraph = hypergraphOf(data, options);
  expect(spell(hypergraph)).toEqual(edges);
  expect(hypergraph.input.warnings).toEqual([]);
  expect(hypergraphOf(hypergraph)).toEqual(hypergraph);
});

test("vertices in no hyperedge are kept, repeats are warned of, and arrays are copied", () => {
  expect(hypergraphOf(graphOf(["a", "-", "b"])).names).toEqual(["lone", "a", "b"]);
  expect(
    hypergraphOf(
      [
        ["a", "a"],
        ["b", "b"],
      ],
      { vertices: ["z"] },
    ),
  ).toMatchObject({
    names: ["z", "a", "b"],
    input: { warnings: ['hyperedge 1: "a" is listed twice, and counts once (and 1 more)'] },
  });
  const pins = Uint32Array.of(0, 1);
  const hypergraph = hypergraphOf({ pinStart: [0, 2], pins, vertexCount: 3 });
  pins.fill(9);
  expect([spell(hypergraph), hypergraph.vertexCount]).toEqual([["0 1"], 3]);
});

test.each([
  ["a b", {}, /cannot make a hypergraph of "a b"/],
  [null, {}, /cannot make/],
  [[], {}, /no hyperedge/],
  [["ab"], {}, /hyperedge 1 is "ab"/],
  [[["a"], []], {}, /hyperedge 2 has no vertices/],
  [[["a", null]], {}, /hyperedge 1 has null for a name/],
  [[[NaN]], {}, /NaN for a name/],
  [[[""]], {}, /"" for a name/],
  [[{ vertices: ["a"], weight: -1 }], {}, /the weight -1/],
  [[{ vertices: ["a"], weight: "2" }], {}, /the weight "2"/],
  [[{ vertices: ["a"], wieght: 2 }], {}, /the key "wieght"/],
  [[{ sources: ["a"] }], {}, /undefined for its targets/],
  [[["a"], { sources: ["a"], targets: ["b"] }], {}, /hyperedge 2 has a direction/],
  [[["a"], ["b"]], { weights: [1] }, /ends before hyperedge 2/],
  [[["a"]], { weights: [1, 2] }, /2 `weights` for 1/],
  [[["a"]], { weights: [Infinity] }, /the weight Infinity/],
  [[["a"]], { types: ["x", "y"] }, /1 names for 2/],
  [[["a", "b"]], { types: ["x", "x"] }, /different names/],
  [[["a"]], { directed: true }, /does not apply/],
  [{ pinStart: [0, 1], pins: [-1] }, {}, /pins\[0\] is -1/],
  [{ pinStart: [0, 1], pins: [0.5] }, {}, /pins\[0\] is 0.5/],
  [{ pinStart: [0, 1], pins: [0, 1] }, {}, /end with the number of pins/],
  [{ pinStart: [0, 2, 1, 2], pins: [0, 1] }, {}, /hyperedge 2 lacks/],
  [{ pinStart: [0, 2], pins: [0, 0] }, {}, /twice/],
  [{ pinStart: [0, 1], pins: [2], names: ["a"] }, {}, /below 1/],
  [{ pinStart: [0, 1], pins: [0], names: ["a", "a"] }, {}, /its own name/],
  [{ pinStart: [0, 1], pins: [0], pinWeights: [NaN] }, {}, /pinWeights\[0\]/],
  [{ pinStart: [0, 1], pins: [0], vertexCount: 2e9 }, {}, /the limit/],
  [graphOf(["a", ">", "b"], ["b", "-", "c"]), {}, /`directed` to false/],
  [graphOf(["a", "-", "b"]), { weight: "w" }, /from "a" to "b" has the weight undefined/],
])("refusal %#: $2", (data, options, message) => {
  expect(() => hypergraphOf(data, options)).toThrow(InputError);
  expect(() => hypergraphOf(data, options)).toThrow(message);
});
