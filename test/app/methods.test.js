// Each method from a file to its views and downloads, on WebGPU.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { read } from "../../dist/node.js";
import {
  button,
  choose,
  commandOn,
  download,
  downloadFolder,
  goToStep,
  openTab,
  pickMethod,
  rowsOf,
  run,
  saved,
  savedText,
} from "../support/app.js";
import { hyperclust } from "../support/command.js";
import { BOOKMARKS, readTable, ROOT, scratch } from "../support/folders.js";
import { eventually, tour, usePages, violationsOn } from "../support/pages.js";

const open = usePages();

/** The vertices that share their strongest cluster, whatever its number. */
function groupsIn(folder) {
  const strongest = new Map(
    readTable(join(folder, "vertices.tsv"))
      .reverse()
      .map((row) => [row.vertex, row.cluster]),
  );
  const groupOf = (cluster) => [...strongest.keys()].filter((vertex) => strongest.get(vertex) === cluster).sort();
  return [...new Set(strongest.values())].map((cluster) => groupOf(cluster).join()).sort();
}

test.each([
  ["topics", { "Number of topics": "3" }, ["Tree"]],
  ["dense", { "Least size": "4" }, ["Overlap map"]],
  ["spectral", { "Number of clusters": "3", Cut: "By halving" }, ["Tree", "Embedding"]],
  ["multilevel", { "Number of clusters": "3" }, []],
  ["fuzzy", { "Clusters of user": "3", "Clusters of page": "3", "Clusters of tag": "3" }, ["Backbone", "Memberships"]],
  ["communities", { "Number of communities": "3" }, ["Tree"]],
  ["modularity", { Resolution: "1.2" }, ["Tree"]],
])("%s runs on WebGPU, shows its views, and gives what its command line does", async (method, entries, views) => {
  const page = await open();
  await page.getByRole("button", { name: "Bookmarks" }).click();
  await pickMethod(page, method);
  await page.getByLabel("Compute on").selectOption({ index: 0 });
  for (const [name, value] of Object.entries(entries)) {
    if (name === "Cut") await page.getByRole("combobox", { name }).selectOption({ label: value });
    else await page.getByRole("textbox", { name }).fill(value);
  }
  const command = (await commandOn(page)).split(" ");
  await run(page);
  expect(await tour(page)).toEqual(
    expect.arrayContaining(["Map", "Clusters", "Vertices", ...views, "Scores and sizes"]),
  );

  const [fromPage, fromCommand] = [scratch(), scratch()];
  const { summary } = await downloadFolder(page, fromPage);
  expect(await rowsOf(page)).toHaveLength(summary.clusters);
  expect(command.slice(0, 2)).toEqual(["node", "dist/cli.js"]);
  expect(command.slice(-4)).toEqual(["--backend", "gpu", "--out", "result"]);
  const { stdout } = await hyperclust([...command.slice(2, -4), "--out", fromCommand, "--json"], { cwd: ROOT });
  const { options, score } = JSON.parse(stdout);
  expect(summary).toMatchObject({ method, backend: "gpu", options, score: expect.closeTo(score, 3) });
  expect(Object.values(options).flat()).toContain(Number(Object.values(entries)[0]));
  expect(groupsIn(fromPage)).toEqual(groupsIn(fromCommand));
});

test("both backends are compared, and what is downloaded can be opened again", async () => {
  const page = await open();
  await choose(page, "data", BOOKMARKS);
  await pickMethod(page, "dense");
  await page.getByRole("switch", { name: "Run on both" }).check();
  const adapter = await page.evaluate(async () => (await navigator.gpu.requestAdapter()).info.vendor);
  expect(await page.getByRole("banner").innerText()).toContain(`WebGPU: ${adapter}`);
  await run(page);
  expect(await page.getByLabel("WebGPU against the CPU").innerText()).toMatch(
    /WebGPU, .*\t[\d.]+ m?s\t6\t(\S+)\s+the CPU\t[\d.]+ m?s\t6\t\1\s+Both found the same clusters/,
  );
  const rows = await rowsOf(page);

  await page.getByRole("tabpanel").locator(".node").first().waitFor();
  const svg = await savedText(page, button(page, "Download Network of cluster 0 as SVG"));
  expect(svg).toContain(">sourdough-starter</text>");
  expect(svg).not.toContain("var(");
  await openTab(page, "Scores and sizes");
  await page.locator("[aria-label=bar] > *").first().waitFor({ state: "attached" });
  const png = await saved(page, button(page, "Download Size distribution as PNG"));
  const colours = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(base64)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return pixels.filter((pixel) => pixel === 0xffb27200).length / pixels.length;
  }, png.bytes.toString("base64"));
  expect([png.name, colours > 0.05]).toEqual(["size-distribution.png", true]);

  expect(await read((await download(page, "HIF")).bytes)).toMatchObject({ edgeCount: 47 });
  expect(String((await download(page, "Excel")).bytes)).toMatch(/^PK/);
  const [folder, reported] = [scratch(), scratch()];
  const { zip } = await downloadFolder(page, folder);
  await hyperclust(["report", folder, "--title", "bookmarks.csv", "--out", join(reported, "report.html")]);
  const clustersIn = (html) => JSON.parse(/application\/json">(.*?)<\/script>/.exec(html)[1]).columns;
  expect(clustersIn((await download(page, "Report")).bytes)).toEqual(
    clustersIn(readFileSync(join(reported, "report.html"))),
  );

  await page.reload();
  await choose(page, "zip", { name: zip.name, text: zip.bytes });
  await eventually(() => rowsOf(page)).toEqual(rows);
  await goToStep(page, "Data");
  await choose(page, "folder", folder);
  await eventually(() => rowsOf(page)).toEqual(rows);
});

test("Cancel ends a run and its worker, and the next run works", async () => {
  const page = await open();
  const rows = Array.from(
    { length: 150_000 },
    (_, row) => `${row % 997},${(row * row) % 30_011},${(row * 7) % 5003}\n`,
  );
  await choose(page, "data", { name: "long.csv", text: `user,item,tag\n${rows.join("")}` });
  await pickMethod(page, "fuzzy");
  await page.getByLabel("Compute on").selectOption({ index: 0 });
  await page.getByRole("combobox", { name: "Numbers of clusters" }).selectOption({ label: "Scan for them" });
  await button(page, "Find clusters").click();
  await page.getByRole("progressbar", { name: /on WebGPU/ }).waitFor();
  await button(page, "Cancel").click();
  await page.getByText("The run was cancelled.").waitFor();
  await eventually(() => page.workers().length).toBe(0);

  await pickMethod(page, "dense");
  await page.getByLabel("Compute on").selectOption({ label: "CPU" });
  await run(page);
  expect(await page.locator(".headline").innerText()).toMatch(/hyperedges\s+150,000/);
});

test("with a hardware adapter the faster backend is the default, which on small input is the CPU", async () => {
  const page = await open();
  // The worker tells the page of its adapter.
  await page.addInitScript(() => {
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
    const asHardware = (value) => {
      if (value?.adapter?.software) value.adapter.software = false;
    };
    Object.defineProperty(MessageEvent.prototype, "data", {
      get() {
        const data = get.call(this);
        Object.values(data ?? {}).forEach(asHardware);
        return data;
      },
    });
  });
  await page.reload();
  await page.getByRole("button", { name: "Bookmarks" }).click();
  expect(await commandOn(page)).toContain("--backend auto");
  await run(page);
  expect((await downloadFolder(page, scratch())).summary.backend).toBe("cpu");
});

test("a software adapter is not the default, and the GPU's page checks it and says what it is", async () => {
  const page = await open(undefined, { permissions: ["clipboard-read", "clipboard-write"] });
  const isSoftware = (await page.locator(".adapter").innerText()).endsWith("(software)");
  await page.getByRole("button", { name: "Bookmarks" }).click();
  expect(await commandOn(page)).toContain(`--backend ${isSoftware ? "cpu" : "auto"}`);

  await page.locator(".adapter").click();
  await page.getByLabel("Triples").selectOption({ label: "1,000" });
  await button(page, "Check and time it").click();
  await button(page, "Copy the findings").click({ timeout: 420_000 });
  await button(page, "Copied").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/gpu agrees with reference in all \d+ kernels/);
  const rows = [...copied.matchAll(/^\| (\w+) +\| [\d.]+ +\| [\d.]+ +\| (.*?) +\| (\S+), (\S+) /gm)];
  expect(rows.map(([, method]) => method)).toEqual(["dense", "topics", "communities", "spectral", "fuzzy"]);
  for (const [, , speed, onGpu, onCpu] of rows) {
    expect(speed).toMatch(isSoftware ? "not a GPU's" : "times");
    expect(onGpu / onCpu).toBeCloseTo(1, 1);
  }
  expect(copied.includes("its times say nothing of a real GPU")).toBe(isSoftware);
  expect(await violationsOn(page)).toEqual([]);
}, 480_000);
