// Checks the dense WGSL products against gpu.js in its webgpu mode, and times both on one adapter.

import { createRequire } from "node:module";
import { Command } from "commander";
import { runnerImport } from "vite";
import { here, median, printTable } from "./harness.mjs";

const program = new Command("node bench/products.mjs")
  .option("--rows <n>", "of the tall matrix", Number, 65_536)
  .option("--columns <n>", "a multiple of 4", Number, 64)
  .option("--runs <n>", "timed runs of each", Number, 5)
  .parse();
const { rows, columns, runs } = program.opts();
if (!(rows >= 2 && rows % 2 === 0 && columns % 4 === 0 && runs >= 1))
  program.error("give even --rows, --columns in fours, and 1 or more --runs");

function loadPeer() {
  try {
    return createRequire(import.meta.url)("gpu.js");
  } catch {
    return program.error('gpu.js is missing; run "npm ci --prefix bench --ignore-scripts"');
  }
}
const { GPU, input } = loadPeer();
// The project's Dawn, not the old one that comes with gpu.js.
const { create, globals } = await import("../node_modules/webgpu/index.js");
Object.assign(globalThis, globals);
globalThis.navigator ??= {};
navigator.gpu = create([]);
const adapter = await navigator.gpu.requestAdapter();
if (!adapter) program.error("there is no WebGPU adapter; name a Vulkan driver with VK_ICD_FILENAMES");

// The kernels are not public, so they come from the source.
const { gpuBackend } = (await runnerImport(here("../src/compute/gpu/backend.ts"), { configFile: false })).module;
const backend = gpuBackend(await adapter.requestDevice());
const peer = new GPU({ mode: "webgpu" });

const matrixOf = (rows, seed) => ({
  rows,
  columns,
  values: new Float64Array(rows * columns).map((_, at) => Math.fround(Math.abs(Math.sin(seed * at)))),
});

// gpu.js compiles these from their text. Its Gram matrix is one loop, which lavapipe would cut short at 65,535 turns.
const PRODUCTS = [
  {
    name: `${rows} x ${columns} by ${columns} x ${columns}`,
    inputs: [matrixOf(rows, 1), matrixOf(columns, 2)],
    ours: ([block, small]) => backend.kernels.denseProduct({ block, small }),
    kernel: function (a, b) {
      let sum = 0;
      for (let i = 0; i < this.constants.terms; i++) sum += a[this.thread.y][i] * b[i][this.thread.x];
      return sum;
    },
    settings: { output: [columns, rows], constants: { terms: columns } },
  },
  {
    name: `${columns} x ${rows / 2} by ${rows / 2} x ${columns} (Gram)`,
    inputs: [matrixOf(rows / 2, 3), matrixOf(rows / 2, 4)],
    ours: ([left, right]) => backend.kernels.gram({ left, right }),
    kernel: function (a, b) {
      let sum = 0;
      for (let i = 0; i < this.constants.terms; i++) sum += a[i][this.thread.y] * b[i][this.thread.x];
      return sum;
    },
    settings: { output: [columns, columns], constants: { terms: rows / 2 }, loopMaxIterations: rows },
  },
];

const table = [];
for (const { name, inputs, ours, kernel, settings } of PRODUCTS) {
  const theirs = peer.createKernel(kernel, { ...settings, constantTypes: { terms: "Integer" } });
  const flat = inputs.map(({ rows, values }) => input(new Float32Array(values), [columns, rows]));
  const contenders = [
    () => theirs(...flat),
    () =>
      backend.scope(async () =>
        backend.download(await ours(inputs.map((matrix) => ({ ...matrix, values: backend.reals(matrix.values) })))),
      ),
  ];
  // The first calls compile.
  const [expected, { values }] = [await contenders[0](), await contenders[1]()];
  const difference = values.reduce(
    (most, value, at) => Math.max(most, Math.abs(value / expected[Math.floor(at / columns)][at % columns] - 1)),
    0,
  );
  if (!(difference < 1e-3)) process.exitCode = 1;
  const times = [[], []];
  for (let run = 0; run < runs; run++) {
    for (const [index, contender] of contenders.entries()) {
      const started = performance.now();
      await contender();
      times[index].push(performance.now() - started);
    }
  }
  const [slow, fast] = times.map(median);
  table.push({
    product: name,
    "gpu.js, ms": slow.toFixed(0),
    "hyperclust, ms": fast.toFixed(0),
    "times as fast": (slow / fast).toFixed(1),
    "largest relative difference": difference.toExponential(1),
  });
}
const { software, description } = backend.adapter;
printTable(
  `Dense products with their transfers, on ${description}${software ? " (software: not a GPU's times)" : ""}; ${runs} runs`,
  table,
);
await Promise.all([backend.close(), peer.destroy()]);
process.exit();
