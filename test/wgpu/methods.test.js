// Every method of the built library on wgpu.

import { expect, test } from "vitest";
import * as library from "../../dist/node.js";
import { bundle } from "../support/chromium.js";
import { plantedEdges } from "../support/hypergraphs.js";
import { csvOf, plantedTaggings } from "../support/taggings.js";
import { inDeno } from "./deno.js";

const call = inDeno(() => bundle("dist/index.js"));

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
