// `writeHypergraph` and `writeExport`. What each format holds is tested on the files in memory.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  dense,
  exportFile,
  hypergraphOf,
  InputError,
  read,
  spectral,
  writeExport,
  writeHypergraph,
  writeResult,
} from "../../src/node.ts";
import { bytesOf } from "../support/files.js";
import { BOOKMARKS, contentOf, scratch, SUPPLY } from "../support/folders.js";
import { spell } from "../support/hypergraphs.js";

const tags = await read(BOOKMARKS);
const result = await dense(tags);

describe("writeHypergraph", () => {
  test.each(["a.csv", "a.tsv.gz", "a.xlsx", "a.parquet", "a.json"])("%s reads back as it was", async (name) => {
    const path = join(scratch(), name);
    expect(await writeHypergraph(path, tags)).toEqual([]);
    expect(spell(await read(path))).toEqual(spell(tags));
  });

  test("`format` counts for more than the ending", async () => {
    const path = join(scratch(), "a.txt");
    await writeHypergraph(path, tags, { format: "hif" });
    expect(JSON.parse(readFileSync(path, "utf8")).incidences).toHaveLength(tags.pins.length);
  });

  test("returns what the format cannot hold", async () => {
    const warnings = await writeHypergraph(join(scratch(), "a.hgr"), await read(SUPPLY));
    expect(warnings).toContainEqual(expect.stringContaining("hMETIS cannot hold direction"));
  });
});

describe("writeExport", () => {
  test.each(["a.json", "a.graphml", "a.csv", "a.xlsx"])("%s has the bytes of exportFile", async (name) => {
    const path = join(scratch(), name);
    expect(await writeExport(path, tags, result)).toEqual([]);
    expect(readFileSync(path)).toEqual(await bytesOf(exportFile(tags, result, name)));
  });

  test("a packed HIF file has each hyperedge's cluster", async () => {
    const path = join(scratch(), "a.json.gz");
    await writeExport(path, tags, result);
    const { edges } = JSON.parse(gunzipSync(readFileSync(path)));
    expect(edges.map(({ attrs }) => attrs.cluster)).toEqual([...result.edgeCluster]);
  });

  test("returns what the format cannot hold", async () => {
    const bell = hypergraphOf([["a\u0007", "b"]]);
    const warnings = await writeExport(join(scratch(), "a.graphml"), bell, await dense(bell));
    expect(warnings).toEqual([expect.stringContaining("control characters")]);
  });

  test("refuses the result of another hypergraph, and leaves the earlier file", async () => {
    const folder = scratch();
    writeFileSync(join(folder, "a.csv"), "earlier");
    await expect(writeExport(join(folder, "a.csv"), await read(SUPPLY), result)).rejects.toThrow(/not a result for/);
    expect(contentOf(folder)).toEqual({ "a.csv": "earlier" });
  });
});

describe.each([
  ["writeHypergraph", (path) => writeHypergraph(path, tags)],
  ["writeExport", (path) => writeExport(path, tags, result)],
])("%s", (_, write) => {
  test("makes missing folders, replaces an earlier file, and leaves nothing else", async () => {
    const folder = join(scratch(), "new/folder");
    await write(join(folder, "a.csv"));
    const written = contentOf(folder)["a.csv"];
    writeFileSync(join(folder, "a.csv"), "earlier");
    await write(join(folder, "a.csv"));
    expect(contentOf(folder)).toEqual({ "a.csv": written });
  });

  test.each([
    ["a.pdf", /names no format/],
    ["folder.csv", /it is a folder/],
    ["file/a.csv", /is not a folder/],
  ])("refuses %s, and writes nothing", async (name, message) => {
    const folder = scratch();
    mkdirSync(join(folder, "folder.csv"));
    writeFileSync(join(folder, "file"), "");
    const error = await write(join(folder, name)).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["file", "folder.csv"]);
  });
});

test("concurrent calls of writeResult all succeed, and the last one's folder stays whole", async () => {
  const [folder, alone] = [join(scratch(), "new/result"), scratch()];
  const embedded = await spectral(tags, { k: 4, embedding: true });
  const calls = [result, embedded, embedded, result].map(async (each, at) => {
    await sleep(2 * at);
    await writeResult(folder, tags, each);
  });
  await Promise.all([...calls, writeResult(alone, tags, result)]);
  expect(contentOf(folder)).toEqual(contentOf(alone));
});

test("the files of a run that is just writing are not called foreign", async () => {
  const folder = scratch();
  for (const name of ["clusters.tsv", `.summary.json.${process.ppid}-a.new`]) writeFileSync(join(folder, name), "");
  await expect(writeResult(folder, tags, result)).rejects.toThrow(/another run is writing/);
});
