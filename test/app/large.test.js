// Input that is large enough for threads, and for downloads that are streamed.

import { createHash } from "node:crypto";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { dense, exportFile, folksonomyText, read, resultFiles } from "../../dist/node.js";
import { button, choose, download, goToStep, pickMethod, rowsOf, run } from "../support/app.js";
import { ROOT } from "../support/folders.js";
import { eventually, usePages } from "../support/pages.js";
import { hostFolder, ISOLATING_HEADERS } from "../support/static-host.js";

const open = usePages({ webgpu: false });
const fileOf = (triples) => ({ name: "tags (é).tsv", text: [...folksonomyText({ triples })].join("") });

async function digestOf(pieces) {
  const hash = createHash("sha256");
  for await (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

async function inNode({ text }) {
  const hypergraph = await read(new Blob([text]));
  return [hypergraph, await dense(hypergraph, { backend: "cpu", threads: 1 })];
}

async function setUp(page, file) {
  await choose(page, "data", file);
  await pickMethod(page, "dense");
}

/** With the address that the browser took it from. */
async function downloadFrom(page, kind) {
  const [event, file] = await Promise.all([page.waitForEvent("download", { timeout: 0 }), download(page, kind)]);
  return { ...file, address: event.url() };
}

/** Runs in a worker. */
function watchHeaps() {
  globalThis.heaps = [];
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(limits) {
      super(limits);
      globalThis.heaps.push(new WeakRef(this));
    }
  };
}

test("threads give the command's clusters and free their heap, a cancelled run keeps them, and the file is read once", async () => {
  const file = fileOf(340_000);
  const page = await open();
  const scripts = [];
  page.on("worker", (worker) => scripts.push(worker.url()));
  await setUp(page, file);
  const cores = await page.evaluate(() => Math.min(navigator.hardwareConcurrency, 8));
  if (cores > 1) await page.getByText(`The CPU shares large input among ${cores} threads.`).waitFor();
  const [worker] = page.workers();
  await worker.evaluate(watchHeaps);
  await run(page);
  expect(await worker.evaluate(() => globalThis.heaps.map((heap) => heap.deref() === undefined))).toEqual([true]);
  expect(scripts.filter((url) => url.includes("/thread-"))).toHaveLength(cores - 1);
  const rows = await rowsOf(page);

  await eventually(() => page.workers().length).toBe(1);
  await worker.evaluate(() => {
    Blob.prototype.stream = () => {
      throw new Error("the file was read again");
    };
  });
  await goToStep(page, "Method");
  await button(page, "Find clusters").click();
  await page.getByRole("progressbar", { name: /Clustering/ }).waitFor();
  await button(page, "Cancel").click();
  await page.getByText("The run was cancelled.").waitFor();
  await eventually(() => page.workers().length).toBe(1);
  expect(page.workers()[0] === worker).toBe(true);
  await goToStep(page, "Result");
  expect(await rowsOf(page)).toEqual(rows);

  const [saved, expected] = [unzipSync((await download(page, "Result")).bytes), resultFiles(...(await inNode(file)))];
  // Not clusters.tsv, since Node and Chromium round its bounds differently.
  for (const name of ["edges.tsv", "vertices.tsv"])
    expect(await digestOf([saved[name]]), name).toBe(await digestOf(expected.get(name)));
});

const FILE = fileOf(40_000);
let graphml;
beforeAll(async () => (graphml = await digestOf(exportFile(...(await inNode(FILE)), "a.graphml").pieces)));

test.each([
  ["with the headers, and a service worker", ISOLATING_HEADERS, "allow", /\/assets\/download\//],
  ["with neither", {}, "block", /^blob:/],
])("a static host serves it from a folder %s, and a long download is whole", async (_, headers, workers, source) => {
  const { address, stop } = await hostFolder(join(ROOT, "dist/app"), { headers, base: "/tools/" });
  onTestFinished(stop);
  const page = await open(address, { serviceWorkers: workers });
  await setUp(page, FILE);
  const notice = page.getByText("The CPU will use one thread, because this page is not cross-origin isolated");
  expect(await notice.count()).toBe(headers === ISOLATING_HEADERS ? 0 : 1);
  await run(page);
  const saved = await downloadFrom(page, "GraphML");
  expect([saved.name, saved.address]).toEqual(["tags-é-dense.graphml", expect.stringMatching(source)]);
  expect(await digestOf([saved.bytes])).toBe(graphml);
  await button(page, "Download").waitFor();
});
