import { defineConfig } from "vitest/config";
import { assemblyScript } from "./scripts/assemblyscript.mjs";
import { wgsl } from "./scripts/wgsl/plugin.mjs";
import { workerEntries } from "./scripts/worker-entries.mjs";

const MINUTE = 60_000;

/**
 * Each file costs a command about a millisecond to load, so what is mostly needed together shares one. A chunk also
 * takes what its modules import, unless an earlier one has it: a browser's modules must come before those of Node.
 */
const CHUNKS = {
  core: /src.(core.\w+|runtime.platform|methods.(call|implementations|trust.options|shared.(projection.)?options))\.ts$/,
  // Apart, so that a worker thread loads none of the larger chunks.
  groups: /src.hypergraph.(groups|union-find)\.ts$/,
  read: /src.formats.(read|side-files.options)\.ts$/,
  write: /src.(hypergraph.combine|result.(summary|folder.(write|upgrade)|exports.\w+))\.ts$/,
  files: /src.node.(platform|readers)\.ts$/,
  output: /src.node.result-folder\.ts$/,
  input: /src.cli.(flags.(input|output)|output.terminal)\.ts$/,
  pipeline: /src.cli.commands.method\.ts$/,
};

function suite(name: string) {
  return {
    plugins: [assemblyScript(), wgsl()],
    test: {
      name,
      include: [`test/${name}/**/*.test.js`],
      globalSetup: name === "package" ? "test/package/setup.js" : [],
      testTimeout: 5 * MINUTE,
      hookTimeout: 5 * MINUTE,
    },
  };
}

export default defineConfig({
  plugins: [assemblyScript(), wgsl(), workerEntries()],
  build: {
    target: "es2023",
    minify: false,
    lib: {
      entry: {
        index: "src/index.ts",
        node: "src/node.ts",
        cli: "src/cli/main.ts",
        worker: "src/node/worker.ts",
        "job-thread": "src/node/job-thread.ts",
        "table-thread": "src/node/table-thread.ts",
        client: "src/client/client.ts",
        "web-library": "src/client/library.ts",
        "web-thread": "src/web/thread.ts",
      },
      formats: ["es"],
    },
    rolldownOptions: {
      external: [
        /^node:/,
        /^hyparquet/,
        "bullmq",
        "commander",
        "fflate",
        "ioredis",
        "ml-matrix",
        "modern-tar",
        "saxes",
        "webgpu",
        "yalps",
      ],
      output: {
        // Chunks lie beside worker.js, which is found relative to them.
        chunkFileNames: "[name]-[hash].js",
        codeSplitting: { groups: Object.entries(CHUNKS).map(([name, test]) => ({ name, test })) },
      },
    },
  },
  // By default one core is left idle, which on two halves the speed.
  test: {
    maxWorkers: "100%",
    projects: ["unit", "slow", "command", "release", "gpu", "wgpu", "app", "queue", "package", "data"].map(suite),
  },
});
