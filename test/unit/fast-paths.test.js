// The tuned loops on the host, against the plain ways of doing the same.

import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeField } from "../../src/formats/text/lines.ts";
import { tsv } from "../../src/formats/text/tsv.ts";
import { indices } from "../../src/hypergraph/groups.ts";
import { FallingSorter } from "../../src/hypergraph/sort.ts";
import { dense, membersOf, read } from "../../src/node.ts";
import { hypergraphOf, range, spell } from "../support/hypergraphs.js";

const SEEDED = { seed: 5, numRuns: 200 };

test.each([
  ["small whole", fc.integer({ min: 0, max: 12 })],
  ["large whole", fc.oneof(fc.integer({ min: 55, max: 75 }), fc.constantFrom(2 ** 32 - 1))],
  ["other", fc.oneof(fc.integer({ min: 0, max: 12 }), fc.constantFrom(-1, 0.5, 2 ** 32, Infinity))],
])("the sort of %s keys is stable, and keeps to its range", (_, keys) => {
  const lists = fc.array(keys, { minLength: 2, maxLength: 150, size: "max" });
  const sortsLikeTheLanguage = (list) => {
    const [sorted, items] = [Float64Array.from(list), indices(list.length)];
    new FallingSorter(sorted, items).sort(1, list.length - 1);
    const inner = range(list.length).slice(1, -1);
    expect([...items]).toEqual([0, ...inner.sort((a, b) => list[b] - list[a] || 0), list.length - 1]);
    expect([...sorted]).toEqual([...items].map((item) => list[item]));
  };
  fc.assert(fc.property(lists, sortsLikeTheLanguage), SEEDED);
});

test("cells are written as strings would be", () => {
  const texts = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."a\\\t\n\r\ufeffé") }));
  const edgeCases = fc.constantFrom(0, -0, -1, 9, 10, 1e9, 2 ** 31 - 1, 2 ** 31, 1 / 3, -1.2345678901234567e-100, NaN);
  const rows = fc.array(fc.tuple(texts, fc.oneof(fc.double(), fc.integer(), edgeCases)), { maxLength: 40 });
  const writesLikeStrings = (given) => {
    const pieces = tsv(["a\tb", "c"], given.length, (cells, row) => {
      cells.text(given[row][0]);
      cells.number(given[row][1]);
    });
    const lines = given.map(([text, number]) => `${escapeField(text)}\t${number}\n`);
    expect([...pieces].join("")).toBe(`a\\tb\tc\n${lines.join("")}`);
  };
  fc.assert(fc.property(rows, writesLikeStrings), SEEDED);
});

test("queued lines and others may alternate: names keep their order, and repeats count once", () => {
  const names = fc.constantFrom("a", "b", "c", "d", "e", "f", "a-name-too-long-for-a-key", "é");
  const line = fc.tuple(fc.array(names, { minLength: 1, maxLength: 4 }), fc.constantFrom(1, 1, 1, 2));
  const readsAll = async (lines) => {
    const text = lines.map(([words, weight]) => words.join("\t") + (weight > 1 ? "\t> 2" : "")).join("\n");
    const hypergraph = await read(new Blob([text]), { format: "edges", header: false, separator: "tab" });
    const weighted = lines.some(([, weight]) => weight > 1);
    expect(hypergraph.names).toEqual([...new Set(lines.flatMap(([words]) => words))]);
    expect(spell(hypergraph)).toEqual(
      lines.map(([words, weight]) => [...new Set(words), ...(weighted ? [">", weight] : [])].join(" ")),
    );
  };
  const texts = fc.array(line, { minLength: 1, maxLength: 300, size: "max" });
  return fc.assert(fc.asyncProperty(texts, readsAll), { ...SEEDED, numRuns: 30 });
});

test("clusters keep their members and bounds where they are laid out in several portions", async () => {
  const count = 70_000;
  const pairs = range(count).flatMap((at) => [
    [3 * at, 3 * at + 1],
    [3 * at + 1, 3 * at + 2],
  ]);
  const hypergraph = hypergraphOf(pairs);
  const result = await dense(hypergraph, { backend: "cpu" });
  expect(result.clusters).toHaveLength(count);
  for (const cluster of [0, 65_535, 65_536, count - 1]) {
    expect(result.clusters[cluster].bound).toBeCloseTo(Math.SQRT1_2, 2);
    expect(membersOf(hypergraph, result, cluster).map(({ vertex, membership }) => [vertex, membership])).toEqual(
      [1, 0, 2].map((offset) => [3 * cluster + offset, 1]),
    );
  }
});

test.each([2, 4, 5, 9])("a vertex that a hyperedge of %i holds twice is refused", async (size) => {
  const edges = [range(size), [...range(size - 1), 0]];
  await expect(dense(hypergraphOf(edges))).rejects.toThrow("hyperedge 2 holds vertex 0 twice");
});
