// The built library in someone else's Vite project: its threads, and its client.

import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { dense, folksonomyText, membersOf, read, resultFiles } from "../../dist/node.js";
import { ROOT } from "../support/folders.js";
import { eventually, usePages } from "../support/pages.js";
import { hostFolder, ISOLATING_HEADERS } from "../support/static-host.js";

const TEXT = [...folksonomyText({ triples: 150_000 })].join("");
const FILES = {
  "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  "main.js": `import * as library from "hyperclust";
import { createClient } from "hyperclust/client";
Object.assign(globalThis, { library, createClient });`,
  "public/tags.tsv": TEXT,
};

const open = usePages({ webgpu: false });
let project, isolated, plain, tags, inNode;

beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), "hyperclust-"));
  for (const folder of ["node_modules", "public"]) mkdirSync(join(project, folder));
  symlinkSync(ROOT, join(project, "node_modules/hyperclust"), "junction");
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(project, name), content);
  await build({ root: project, configFile: false, logLevel: "error", build: { minify: false } });
  isolated = await hostFolder(join(project, "dist"), { headers: ISOLATING_HEADERS });
  plain = await hostFolder(join(project, "dist"));
  tags = await read(new Blob([TEXT]));
  inNode = await dense(tags, { backend: "cpu", threads: 1 });
});
afterAll(async () => {
  await Promise.all([isolated?.stop(), plain?.stop()]);
  rmSync(project, { recursive: true, force: true });
});

/** Runs in a page or a worker, and counts there the tasks that threads have finished. */
function countTasks() {
  globalThis.tasks = 0;
  globalThis.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", () => globalThis.tasks++);
    }
  };
}

/** Threads join a run once they have started, which on a busy machine may be too late for it. */
async function withThreads(scope, run) {
  await scope.evaluate(countTasks);
  for (let attempt = 0; attempt < 5; attempt++) {
    const outcome = await run();
    if ((await scope.evaluate(() => globalThis.tasks)) > 0) return outcome;
  }
  throw new Error("no thread took part");
}

describe("on a page's main thread", () => {
  const runOn = (page, method, options) =>
    page.evaluate(
      async ([method, options]) => {
        const { library } = globalThis;
        globalThis.tags ??= await library.read(await fetch("tags.tsv"));
        const { summary, clusters, edgeCluster, members } = await library[method](globalThis.tags, options);
        const found = [clusters, edgeCluster.join(), members.membership.join()];
        return { warnings: summary.warnings, labels: found[1], all: JSON.stringify(found) };
      },
      [method, { backend: "cpu", ...options }],
    );

  test.each([
    ["dense", {}],
    ["fuzzy", { k: [4, 4, 4], start: "random", maxIterations: 20, tolerance: 0, restarts: 1 }],
  ])("threads take part in %s, change no bit, and end with the run", async (method, options) => {
    const page = await open(isolated.address);
    const alone = await runOn(page, method, { ...options, threads: 1 });
    const shared = await withThreads(page, () => runOn(page, method, { ...options, threads: 3 }));
    expect(shared.all === alone.all).toBe(true);
    expect(shared.warnings).toEqual(alone.warnings);
    if (method === "dense") expect(shared.labels === inNode.edgeCluster.join()).toBe(true);
    await eventually(() => page.workers().length).toBe(0);
  });

  test("without the headers, one thread finds the same clusters, and a warning names the headers", async () => {
    const { warnings, labels } = await runOn(await open(plain.address), "dense", { threads: 3 });
    expect(labels === inNode.edgeCluster.join()).toBe(true);
    expect(warnings).toEqual([expect.stringMatching(/used one thread.*Opener-Policy.*Embedder-Policy/)]);
  });
});

describe("the client", () => {
  async function openClient({ address }) {
    const page = await open(address);
    await page.evaluate(async () => {
      globalThis.client = globalThis.createClient();
      globalThis.tags = await globalThis.client.read(await fetch("tags.tsv"));
    });
    return page;
  }

  test("gives Node's result from its threads, and leaves the large values in the worker", async () => {
    const page = await openClient(isolated);
    const found = await withThreads(page.workers()[0], () =>
      page.evaluate(async () => {
        const { client, tags } = globalThis;
        const stages = new Set();
        const onProgress = ({ stage }) => stages.add(stage);
        const result = await client.dense(tags, { backend: "cpu", threads: 3, onProgress });
        return {
          stages: [...stages],
          handleLength: JSON.stringify([tags, result]).length,
          counts: [tags.edgeCount, result.summary.clusters],
          rows: await client.clusters(result, 2, 3),
          members: await client.membersOf(tags, result, 0),
          labels: (await client.get(result, "edgeCluster")).join(),
          table: await (await client.resultFiles(tags, result)).get("vertices.tsv").text(),
          csv: await (await client.exportFile(tags, result, "a.csv")).content.slice(0, 200).text(),
        };
      }),
    );
    expect(found).toMatchObject({
      stages: ["cluster", "bound"],
      counts: [tags.edgeCount, inNode.clusters.length],
      // Node and Chromium differ in the last bits of some functions of Math.
      rows: inNode.clusters.slice(2, 5).map((row) => ({
        ...row,
        score: expect.closeTo(row.score, 9),
        bound: expect.closeTo(row.bound, 9),
      })),
      members: membersOf(tags, inNode, 0),
      csv: expect.stringContaining("membership"),
    });
    expect(found.handleLength).toBeLessThan(3000);
    expect(found.labels === inNode.edgeCluster.join()).toBe(true);
    expect(found.table === [...resultFiles(tags, inNode).get("vertices.tsv")].join("")).toBe(true);
  });

  test("updates and compares results that stay in the worker", async () => {
    const page = await open(plain.address);
    const found = await page.evaluate(async () => {
      const client = globalThis.createClient();
      const edges = ["ab", "bc", "ac", "xy", "yz", "xz"].map((edge) => [...edge]);
      const [first, grown] = [await client.hypergraphOf(edges), await client.hypergraphOf([...edges, ["w", "x"]])];
      const from = await client.withNames(first, await client.modularity(first));
      const update = await client.modularity(grown, { from });
      return { summary: update.summary, comparison: await client.compare(from, await client.withNames(grown, update)) };
    });
    expect(found).toMatchObject({ summary: { clusters: 2, update: {} }, comparison: { common: 6, added: 1, ari: 1 } });
  });

  test("passes on aborts and errors, refuses what it cannot send, and works on after each", async () => {
    const page = await openClient(plain);
    const found = await page.evaluate(async () => {
      const { client, tags, library } = globalThis;
      const failure = (call) =>
        call.then(String, (error) => [error instanceof library.InputError, error.code, error.option, error.message]);
      const controller = new AbortController();
      const onProgress = () => controller.abort(new Error("enough"));
      const small = await client.hypergraphOf(["abc", "bcd", "xyz"].map((edge) => [...edge]));
      const { hypergraph: part } = await client.filter(small, { largestComponent: true });
      return {
        aborted: await failure(client.dense(tags, { signal: controller.signal, onProgress })),
        badOption: await failure(client.dense(tags, { p: 0 })),
        unsendable: await failure(client.spectral(tags, { k: 2, cost: () => 1 })),
        foreign: await failure(globalThis.createClient().info(tags)),
        released: await client.release(tags).then(() => failure(client.info(tags))),
        edges: (await client.dense(part)).summary.edges,
        missing: Object.keys(library).filter((name) => !name.endsWith("Error") && !(name in client)),
        closed: await failure(Promise.all([client.dense(small), client.close()])),
      };
    });
    const refusal = (words) => [true, "bad-input", undefined, expect.stringContaining(words)];
    expect(found).toEqual({
      aborted: [false, undefined, undefined, "enough"],
      badOption: [true, "bad-option", "p", expect.stringContaining("`p`")],
      unsendable: refusal("no function or device"),
      foreign: refusal("another client's"),
      released: refusal("was released"),
      edges: 2,
      missing: ["folksonomyText"],
      closed: [false, "other", undefined, "the client is closed; create another"],
    });
  });
});
