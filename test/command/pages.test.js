import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startServer } from "../support/app.js";
import { CLI, execute, hyperclust } from "../support/command.js";
import { BOOKMARKS, contentOf, ROOT, scratch } from "../support/folders.js";
import { ODD_NAMES } from "../support/names.js";

describe("ui", () => {
  let server;
  beforeAll(async () => (server = await startServer()));
  afterAll(() => server?.stop());

  /** Unlike fetch, this sends the path as it is given. */
  const ask = (path, options) =>
    new Promise((resolve, reject) =>
      request(server.address, { path, ...options }, async (response) =>
        resolve({ status: response.statusCode, ...response.headers, body: Buffer.concat(await response.toArray()) }),
      )
        .on("error", reject)
        .end(),
    );

  test("is bound to loopback, and gives each of the app's files under a policy that keeps it there", async () => {
    expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const assets = readdirSync(join(ROOT, "dist/app/assets")).map((name) => `assets/${name}`);
    for (const name of ["", "licences.txt", ...assets]) {
      const answer = await ask(`/${name}?any`);
      expect(answer.body.equals(readFileSync(join(ROOT, "dist/app", name || "index.html"))), name).toBe(true);
      expect(answer["content-security-policy"]).toContain("default-src 'self'");
      expect(answer).toMatchObject({
        "cross-origin-opener-policy": "same-origin",
        "cross-origin-embedder-policy": "require-corp",
      });
    }
  });

  test.each([
    "/../cli.js",
    "/%2e%2e/cli.js",
    "/assets/../../../package.json",
    "/..\\cli.js",
    "/assets",
    "/assets/",
    "/%",
    "/__proto__",
    CLI,
  ])("has nothing at %s", async (path) => expect(await ask(path)).toMatchObject({ status: 404 }));

  test("takes nothing in, and answers to no other name", async () => {
    expect(await ask("/", { method: "POST" })).toMatchObject({ status: 405 });
    expect(await ask("/", { headers: { host: "localhost.example" } })).toMatchObject({ status: 403 });
    expect(await ask("/", { headers: { host: "localhost:80" } })).toMatchObject({ status: 200 });
  });

  test("refuses a port that is taken or is none", async () => {
    const taken = await hyperclust(["ui", "--port", new URL(server.address).port]);
    expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining("give another --port") });
    expect(await hyperclust(["ui", "--port", "70000"])).toMatchObject({ status: 2 });
  });
});

test("the built pages keep the notices of what they bundle", () => {
  const notices = (name) => readFileSync(join(ROOT, "dist/app", name), "utf8");
  for (const name of ["preact", "@observablehq/plot", "d3-force", "comlink", "fflate", "ml-matrix"])
    expect(notices("licences.txt")).toContain(`${name} `);
  expect(notices("report.html")).toMatch(/# preact [\d.]+\s+The MIT License/);
});

test("report replaces its own file and no other, and says what is wrong with a folder", async () => {
  const folder = scratch();
  const failure = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(await hyperclust(["report", folder])).toMatchObject(failure("there is no summary.json"));
  expect(await hyperclust(["report", BOOKMARKS])).toMatchObject(failure("is not a folder"));
  await hyperclust(["dense", BOOKMARKS, "--out", folder]);
  const before = contentOf(folder);
  expect(await hyperclust(["report", folder, "--out", join(folder, "vertices.tsv")])).toMatchObject(
    failure("is not a hyperclust report"),
  );
  await hyperclust(["report", folder]);
  expect(await hyperclust(["report", folder, "--title", "Second"])).toMatchObject({ status: 0 });
  expect(contentOf(folder)).toEqual({ ...before, "report.html": expect.stringContaining('"title":"Second"') });
});

test("the app's command line passes odd names through a shell unchanged", async () => {
  const cwd = scratch();
  const { data, names, command } = ODD_NAMES;
  copyFileSync(BOOKMARKS, join(cwd, data));
  writeFileSync(join(cwd, names), "id\tname\nbread\tBrot\n");
  const env = { NODE: process.execPath, CLI };
  const { stdout } = await execute("sh", ["-c", command.replace("hyperclust", '"$NODE" "$CLI"')], { cwd, env });
  expect(stdout).toContain("Brot");
  expect(JSON.parse(readFileSync(join(cwd, "result/summary.json"), "utf8"))).toMatchObject({
    ...{ backend: "cpu", types: ["user", "tag"] },
    options: { minSize: 3, recursion: false },
  });
});
