// readResult, against what was written and against the text of the folders that the release stored.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import * as browser from "../../src/index.ts";
import {
  communities,
  dense,
  fuzzy,
  membersOf,
  modularity,
  namedResult,
  read,
  readResult,
  spectral,
  topics,
  writeResult,
} from "../../src/node.ts";
import { openFolder } from "../../src/result/folder/read.ts";
import { storedFolder } from "../release/recorded.js";
import { BOOKMARKS, readTable, ROOT, scratch, SUPPLY } from "../support/folders.js";
import { filesOf, textsOf } from "../support/result-texts.js";

const RECIPES = `${ROOT}examples/recipes.csv`;
const RECORDED = `${ROOT}test/release/recorded`;
const keyOf = (...cells) => JSON.stringify(cells);

const byName = (cluster) => ({ ...cluster, members: cluster.members.map((member) => keyOf(member)).sort() });

/** Every membership, in an order that does not depend on how vertices are numbered. */
function membershipsOf(vertices, result) {
  const keysOf = (cluster) =>
    membersOf(vertices, result, cluster).map(({ name, type, membership, role = "" }) =>
      keyOf(name, type, cluster, membership, role),
    );
  return [...result.clusters.keys()].flatMap(keysOf).sort();
}

test.each([
  ["dense", RECIPES, dense, {}],
  ["directed dense", SUPPLY, dense, {}],
  ["no clusters", BOOKMARKS, dense, { minSize: 1000 }],
  ["spectral", RECIPES, spectral, { k: 12, recursive: true, embedding: true }],
  ["fuzzy", RECIPES, fuzzy, { k: [4, 5, 6], sharedAt: 0.2 }],
  ["modularity", BOOKMARKS, modularity, { hierarchy: true }],
])("%s is read back as it was written", async (_, path, method, options) => {
  const [hypergraph, folder] = [await read(path), scratch()];
  const result = await method(hypergraph, options);
  await writeResult(folder, hypergraph, result);
  const stored = await readResult(folder);

  expect(stored.summary).toEqual(JSON.parse(JSON.stringify(result.summary)));
  expect(stored.clusters).toMatchObject(result.clusters);
  expect(namedResult(stored.vertices, stored).clusters.map(byName)).toEqual(
    namedResult(hypergraph, result).clusters.map(byName),
  );
  expect(stored.splits).toEqual(result.splits);
  expect(membershipsOf(stored.vertices, stored)).toEqual(membershipsOf(hypergraph, result));
  expect(stored.edgeCluster).toEqual(method === dense ? result.edgeCluster : undefined);
  if (method === dense) expect(stored.clusterColumns.slice(0, 3)).toEqual(["bound", "weight", "label"]);
  for (const [name, table] of Object.entries(result.tables ?? {})) {
    for (const [column, cells] of Object.entries(table))
      expect(stored.tables[name][column]).toEqual(Array.from(cells, String));
  }
  const rowsByName = ({ names, vertexType }, { embedding, hierarchy = [] }) =>
    new Map(
      names.map((name, vertex) => [
        keyOf(name, vertexType[vertex]),
        keyOf(
          embedding?.values.subarray(vertex * embedding.dimensions, (vertex + 1) * embedding.dimensions),
          hierarchy.map((level) => level[vertex]),
        ),
      ]),
    );
  if (options.embedding || options.hierarchy)
    expect(rowsByName(stored.vertices, stored)).toEqual(rowsByName(hypergraph, result));

  expect(await browser.readResult(filesOf(textsOf(hypergraph, result)))).toEqual(stored);
  expect(await readResult(pathToFileURL(folder), { brief: true })).toEqual({
    ...stored,
    edgeCluster: undefined,
    embedding: undefined,
  });
});

const zips = readdirSync(RECORDED).filter((name) => name.endsWith(".zip"));

test.each(zips)("the released %s is read whole, as a folder and as a zip", async (zip) => {
  const folder = storedFolder(zip.replace(".zip", ""));
  const stored = await readResult(folder);
  const rowsOf = (name) => readTable(join(folder, name));
  const asText = (row) => Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, String(cell)]));
  const released = JSON.parse(readFileSync(join(folder, "summary.json"), "utf8"));
  const hasEdges = readdirSync(folder).includes("edges.tsv");

  expect(stored.summary).toEqual({
    ...released,
    assigns: hasEdges ? "edges" : "vertices",
    leastMembership: released.options.sharedAt,
  });
  expect(stored.clusters.map((figures, cluster) => asText({ cluster, ...figures }))).toEqual(rowsOf("clusters.tsv"));
  expect(membershipsOf(stored.vertices, stored)).toEqual(
    rowsOf("vertices.tsv")
      .map(({ vertex, type, cluster, membership, role = "" }) => keyOf(vertex, type, +cluster, +membership, role))
      .sort(),
  );
  if (hasEdges) expect([...stored.edgeCluster]).toEqual(rowsOf("edges.tsv").map(({ cluster }) => Number(cluster)));
  expect(Object.keys(stored.tables)).toEqual(released.tables ?? []);
  for (const [name, table] of Object.entries(stored.tables)) {
    for (const [column, cells] of Object.entries(table)) expect(cells).toEqual(rowsOf(name).map((row) => row[column]));
  }
  expect(await browser.readResult([new File([readFileSync(join(RECORDED, zip))], zip)])).toEqual(stored);
});

test("a new result replaces the edges.tsv of a released one", async () => {
  const [hypergraph, folder] = [await read(BOOKMARKS), storedFolder("dense")];
  await writeResult(folder, hypergraph, await modularity(hypergraph));
  expect(readdirSync(folder)).not.toContain("edges.tsv");
});

test.each([
  [(text) => text.replace(/.*\n$/, ""), /edges.tsv: it has \d+ hyperedges, and summary.json counts/],
  [(text) => text.replace(/\n2\t/, "\n1\t"), /edges.tsv, line 3: hyperedge 2 and its cluster should come here/],
  [(text) => text.replace(/\n1\t.*/, "\n1\t9999"), /edges.tsv, line 2/],
])("a damaged edges.tsv is refused (%#)", async (damage, message) => {
  const folder = storedFolder("dense");
  writeFileSync(join(folder, "edges.tsv"), damage(readFileSync(join(folder, "edges.tsv"), "utf8")));
  await expect(readResult(folder)).rejects.toThrow(message);
});

test.each([
  ["topics", topics, { k: 6 }, "relations.tsv"],
  ["communities", communities, { restarts: 1 }, "hierarchy.tsv"],
  ["fuzzy", fuzzy, { k: [3, 3, 3] }, "backbone.tsv"],
  ["spectral", spectral, { k: 3, embedding: true }, "embedding.tsv"],
])("each table of %s is refused if it is cut short, at a line's end or within one", async (_, method, options, own) => {
  const hypergraph = await read(BOOKMARKS);
  const texts = textsOf(hypergraph, await method(hypergraph, options));
  expect(Object.keys(texts)).toContain(own);
  for (const [name, text] of Object.entries(texts).filter(([name]) => name.endsWith(".tsv"))) {
    for (const cut of [text.replace(/.*\n$/, ""), text.replace(/\n[^]*/, "\n"), text.slice(0, -2)]) {
      const damaged = { ...texts, [name]: cut };
      for (const brief of [false, true]) await expect(readResult(filesOf(damaged), { brief })).rejects.toThrow(name);
      if (name !== "vertices.tsv") continue;
      const readSome = await openFolder((file) => new Blob([damaged[file]]));
      await expect(readSome(() => () => false)).rejects.toThrow(name);
    }
  }
});

test("what is no whole result is refused, with a code", async () => {
  const folder = storedFolder("dense");
  rmSync(join(folder, "vertices.tsv"));
  for (const source of [folder, join(folder, "summary.json"), join(folder, "none"), []])
    await expect(readResult(source)).rejects.toMatchObject({ name: "InputError", code: "unreadable-file" });
  await expect(browser.readResult(folder)).rejects.toThrow(/pass a list of Files/);
});
