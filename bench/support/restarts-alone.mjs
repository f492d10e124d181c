// A child of bench/queue.mjs: runs as many restarts of `modularity` as each message asks for, with no queue.

import { modularity, read } from "../../dist/node.js";

const hypergraph = await read(process.argv[2]);
process.on("message", async ({ restarts, seed }) => {
  await modularity(hypergraph, { restarts, seed, backend: "cpu", threads: 1 });
  process.send("done");
});
process.send("ready");
