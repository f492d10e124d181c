// All of Last.fm in the built app, from its three files to its views; and a part of it on WebGPU.

import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasEqualQuality, qualityOf, readTriples } from "../../bench/support/quality.mjs";
import {
  button,
  choose,
  commandOn,
  downloadFolder,
  drop,
  goToStep,
  openTab,
  pickMethod,
  rowsOf,
  run,
} from "../support/app.js";
import { execute, hyperclust } from "../support/command.js";
import { shared } from "../support/data.js";
import { readTable, scratch } from "../support/folders.js";
import { eventually, tour, usePages } from "../support/pages.js";

const open = usePages();

/** Runs what the page is set to, downloads the result, and returns its summary. `plain` has the same triples. */
async function runToEqualQuality(page, plain, folder) {
  const baseline = execute(process.execPath, [shared("tools/baseline.mjs"), plain]);
  await run(page);
  const { summary } = await downloadFolder(page, folder);
  const [quality, peer] = [qualityOf(readTriples(plain), folder), JSON.parse((await baseline).stdout)];
  expect(summary.clusters).toBe(quality.clusters);
  expect(hasEqualQuality(quality, peer), JSON.stringify({ quality, peer })).toBe(true);
  return summary;
}

// SwiftShader takes minutes for all of it.
test("10,000 triples of Last.fm become clusters of equal quality on WebGPU", async () => {
  const plain = shared("data/schype/lastfm-10000.txt");
  const page = await open();
  await choose(page, "data", plain);
  await pickMethod(page, "dense");
  await page.getByLabel("Compute on").selectOption({ index: 0 });
  expect(await runToEqualQuality(page, plain, scratch())).toMatchObject({ backend: "gpu", edges: 10_000 });
});

test("Last.fm becomes clusters of equal quality, which are searched by name and fit whole in a report", async () => {
  const files = ["user_taggedartists", "artists", "tags"].map((name) => shared(`data/lastfm/${name}.dat`));
  const rows = readFileSync(files[0], "utf8").trimEnd().split(/\r?\n/).slice(1);
  const triples = rows.map((row) => row.split("\t", 3).map((id, column) => "uat"[column] + id));
  const [folder, plain] = [scratch(), join(scratch(), "triples.txt")];
  writeFileSync(plain, triples.map((triple) => `${triple.join("\t")}\n`).join(""));

  const page = await open();
  await choose(page, "data", ...files);
  await pickMethod(page, "dense");
  expect(await runToEqualQuality(page, plain, folder)).toMatchObject({ edges: 186_479 });

  await tour(
    page,
    async (panel, name) => name !== "Overlap map" || expect(await panel.locator(".node").count()).toBe(100),
  );
  const holding = readTable(join(folder, "vertices.tsv")).filter(({ displayName }) => /radiohead/i.test(displayName));
  await openTab(page, "Clusters");
  await page.getByRole("searchbox").fill("radiohead");
  await page.getByText(`${new Set(holding.map(({ cluster }) => cluster)).size} of `).waitFor();
  await eventually(async () => (await rowsOf(page)).every((row) => /radiohead/i.test(row))).toBe(true);

  await hyperclust(["report", folder]);
  expect(statSync(join(folder, "report.html")).size).toBeLessThan(5e6);
  expect(readFileSync(join(folder, "report.html"), "utf8").includes('"notes":[]')).toBe(true);
});

const FILMS = ["tags.csv", "movies.csv"].map((name) => shared(`data/movielens-small/${name}`));
const detailOf = (page) => page.getByRole("article");

test("Last.fm's folder reaches the map in one click, and its dense result is the same when opened again", async () => {
  const page = await open();
  await drop(page, shared("data/lastfm"));
  await run(page);
  await eventually(() => page.locator(".discs .node").count()).toBe(50);
  const labels = await page.locator(".map text").allTextContents();
  expect(labels).toEqual(expect.arrayContaining(["rock", "pop", "electronic", "jazz"]));

  await goToStep(page, "Method");
  await pickMethod(page, "dense");
  await run(page);
  await eventually(() => page.locator(".discs .node").count()).toBe(2000);
  const folder = scratch();
  const { zip } = await downloadFolder(page, folder);
  const members = readTable(join(folder, "vertices.tsv"));
  const holding = (name) =>
    new Set(members.filter(({ displayName }) => displayName.toLowerCase() === name).map(({ cluster }) => cluster));
  await openTab(page, "Clusters");
  for (const [search, count] of [
    ["jazz, Miles Davis", [...holding("jazz")].filter((cluster) => holding("miles davis").has(cluster)).length],
    ["rock", holding("rock").size],
  ]) {
    await page.getByRole("searchbox").fill(search);
    await page.getByRole("switch", { name: "Whole names only" }).check();
    await page.getByText(new RegExp(`^${count} of `)).waitFor();
  }

  async function cluster199() {
    await openTab(page, "Clusters");
    await page.getByRole("searchbox").fill("#199");
    await page.getByRole("group", { name: "Network of cluster 199" }).locator(".node").first().waitFor();
    return detailOf(page).textContent();
  }
  const before = await cluster199();
  await page.reload();
  await choose(page, "zip", { name: zip.name, text: zip.bytes });
  expect(await cluster199()).toBe(before);
});

test("MovieLens' tags are the data beside its larger file of films, and their embedding is a plane", async () => {
  const page = await open();
  await drop(page, ...FILMS);
  await page.getByText(/names for 1572 of the 1572 vertices of type "movieId"/).waitFor();
  expect(await commandOn(page)).toContain("topics tags.csv --names movies.csv");

  await pickMethod(page, "spectral");
  for (const label of ["All at once", "By halving"]) {
    await page.getByRole("combobox", { name: "Cut", exact: true }).selectOption({ label });
    await run(page);
    await openTab(page, "Embedding");
    const points = page.locator("[aria-label=dot] > *");
    await points.first().waitFor({ state: "attached" });
    const places = await points.evaluateAll((all) => all.map((point) => point.getBoundingClientRect().toJSON()));
    // A line through the chart would cross about 60 such cells.
    expect(new Set(places.map(({ x, y }) => `${Math.round(x / 20)} ${Math.round(y / 20)}`)).size).toBeGreaterThan(120);
    await goToStep(page, "Method");
  }

  await page.getByLabel("Use of movieId").selectOption({ label: "Ignore" });
  await page.getByText('they are for the column "movieId", which is ignored').waitFor();
  expect(await button(page, "Find clusters").isEnabled()).toBe(true);
});
