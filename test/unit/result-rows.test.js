// The long tables of a result folder are made in batches of bytes. They must spell the cells of the plain sheets.

import { expect, test } from "vitest";
import { escapeField } from "../../src/formats/text/lines.ts";
import { Cells, textOf } from "../../src/formats/text/tsv.ts";
import { dense, fuzzy, modularity } from "../../src/node.ts";
import { coreEdges } from "../../src/result/core-edges.ts";
import { batchFormatter, batchRowsFor } from "../../src/result/folder/rows/batches.ts";
import { vocabularyOf } from "../../src/result/folder/rows/vocabulary.ts";
import { resultParts } from "../../src/result/folder/write.ts";
import { clustersSheet, verticesSheet } from "../../src/result/sheets.ts";
import { hypergraphOf, randomEdges, range } from "../support/hypergraphs.js";
import { plantedFolksonomy } from "../support/taggings.js";

const ODD = ["", "a\tb", "line\r\n", "back\\slash", "é😀", "\ufeff", "x".repeat(5000)];
const oddNames = (count) => range(count).map((at) => `${ODD[at % ODD.length]}${at % 3 ? at : ""}`);
const lineOf = (cells) => `${cells.map((cell) => escapeField(String(cell))).join("\t")}\n`;
const textOfSheet = ({ header, count, row }) => [header, ...range(count).map(row)].map(lineOf).join("");
const random = (more) => hypergraphOf(randomEdges({ seed: 1, vertices: 200, edges: 300, ...more }));

function withOddNames(hypergraph) {
  const [names, edgeNames] = [oddNames(hypergraph.vertexCount), oddNames(hypergraph.edgeCount)];
  const edgePositions = Uint32Array.from(edgeNames, (_, edge) => 3 * edge + 2);
  return { ...hypergraph, names, displayNames: names.toReversed(), edgeNames, edgePositions };
}

test.each([
  ["types", plantedFolksonomy(), dense],
  ["roles and odd names", withOddNames(random({ directed: true })), dense],
  ["graded memberships", plantedFolksonomy(), (tags) => fuzzy(tags, { k: [3, 3, 3], maxIterations: 5 })],
  ["confidence", random(), (hypergraph) => modularity(hypergraph, { stability: 2 })],
  ["no cluster", random(), (hypergraph) => dense(hypergraph, { minSize: 1000 })],
])("with %s, batches of any length give the sheets' text", async (_, hypergraph, run) => {
  const result = await run(hypergraph);
  const { edgeNames, edgePositions } = hypergraph;
  const edgeRows = Array.from(result.edgeCluster, (cluster, edge) =>
    edgeNames ? [edgePositions[edge], cluster, edgeNames[edge]] : [edge + 1, cluster],
  );
  const expected = {
    "vertices.tsv": textOfSheet(verticesSheet(hypergraph, result)),
    "clusters.tsv": textOfSheet(clustersSheet(hypergraph, result)),
    "edges.tsv": [["edge", "cluster", ...(edgeNames ? ["name"] : [])], ...edgeRows].map(lineOf).join(""),
  };
  const format = batchFormatter(vocabularyOf(hypergraph));
  // A copy, as another thread gets it.
  const spell = (part) => (typeof part === "string" ? part : textOf(format(structuredClone(part))));
  for (const rows of [2, 38, undefined]) {
    const files = [...resultParts(hypergraph, result, rows)].filter(([name]) => name in expected);
    expect(files.length).toBeGreaterThanOrEqual(2);
    for (const [name, parts] of files) expect(Array.from(parts(), spell).join(""), name).toBe(expected[name]);
  }
});

test("numbers are spelt as String spells them, also from memory", () => {
  const powers = range(11).flatMap((power) => [10 ** power - 1, 10 ** power, 10 ** power + 1]);
  const others = [2 ** 31 - 1, 2 ** 31, -0, -1, 1e21, NaN, -Infinity, 5e-324, -1.2345678901234567e-6];
  const numbers = [...powers, ...others, ...range(20_000).map((at) => at / 7)];
  const cells = new Cells();
  for (const number of [...numbers, ...numbers]) cells.number(number);
  expect(textOf(cells.takeBytes())).toBe(`${numbers.join("\t")}\t`.repeat(2));
});

test("long names make short batches", () => {
  expect([8, 1024, 100_000].map((length) => batchRowsFor({ names: ["x".repeat(length)] }))).toEqual([32768, 1024, 256]);
});

test.each([1, 7, 200])("a cluster's %i core hyperedges are the first of a stable sort", (limit) => {
  const edges = randomEdges({ seed: 3, vertices: 200, edges: 300, sizes: [2, 3] }).map(({ sources }) => sources);
  const result = { summary: { assigns: "edges" }, edgeCluster: new Int32Array(300), clusters: [{ edges: 300 }] };
  const degrees = range(200).map((vertex) => edges.filter((edge) => edge.includes(vertex)).length);
  const least = edges.map((edge) => Math.min(...edge.map((vertex) => degrees[vertex])));
  const sorted = range(300).sort((a, b) => least[b] - least[a]);
  expect(coreEdges(hypergraphOf(edges, 200), result, { first: 0, count: 1, limit })).toEqual([sorted.slice(0, limit)]);
});
