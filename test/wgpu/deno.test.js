// Every kernel and method on wgpu, whose compiler and validation are not Dawn's.

import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as library from "../../dist/node.js";
import { bundle } from "../support/chromium.js";
import { ROOT } from "../support/folders.js";
import { kernelSuite } from "../support/gpu-suite.js";
import { plantedEdges } from "../support/hypergraphs.js";
import { csvOf, plantedTaggings } from "../support/taggings.js";

const HERE = join(ROOT, "test/wgpu");

let deno, answers, folder;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "hyperclust-wgpu-"));
  const script = [join(HERE, "serve.js")];
  for (const path of ["test/support/gpu-checks.js", "dist/index.js"]) {
    script.push(join(folder, basename(path)));
    writeFileSync(script.at(-1), await bundle(path));
  }
  const flags = ["--unstable-webgpu", "--allow-read", "--allow-env", "--no-config", "--no-lock", "--no-remote"];
  deno = spawn(process.execPath, [join(HERE, "node_modules/deno/bin.cjs"), "run", ...flags, ...script], {
    cwd: ROOT,
    env: {
      ...(process.platform === "linux" && { DENO_WEBGPU_BACKEND: "vulkan" }),
      ...process.env,
      DENO_DIR: folder,
      DENO_NO_UPDATE_CHECK: "1",
    },
    stdio: ["pipe", "pipe", "inherit"],
  });
  deno.stdin.on("error", () => {});
  answers = createInterface({ input: deno.stdout })[Symbol.asyncIterator]();
});
afterAll(async () => {
  deno?.stdin.end();
  await answers?.next();
  rmSync(folder, { recursive: true, force: true });
});

async function call(...line) {
  deno.stdin.write(`${JSON.stringify(line)}\n`);
  const { done, value: answer } = await answers.next();
  if (done) throw new Error("Deno has ended; see its message above. `npm run test:wgpu` installs it");
  const { value, error } = JSON.parse(answer);
  if (error) throw new Error(error);
  return value;
}

kernelSuite(
  (name, argument) => call("check", name, argument),
  () => call("pipelines"),
);

const planted = plantedEdges({ seed: 1, groups: 4, size: 30 })
  .map((edge) => `${edge.join(" ")}\n`)
  .join("");
const taggings = csvOf(plantedTaggings());

test.each([
  ["dense", planted, {}],
  ["spectral", planted, { k: 4 }],
  ["multilevel", planted, { k: 4, levels: 1 }],
  ["fuzzy", planted, { k: [4, 4], maxIterations: 30, rewirings: 0 }],
  ["modularity", planted, { restarts: 1 }],
  ["communities", planted, { restarts: 1, hierarchy: false }],
  ["topics", taggings, {}],
])("%s scores as on reference", async (method, text, options) => {
  const { summary } = await library[method](await library.read(new Blob([text])), { ...options, backend: "reference" });
  const { backend, clusters, score } = await call("run", method, text, options);
  expect({ backend, clusters }).toEqual({ backend: "gpu", clusters: summary.clusters });
  expect(score / summary.score).toBeCloseTo(1, 3);
});
