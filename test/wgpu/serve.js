// Runs in Deno: takes a call a line on standard input, and answers each with a line of JSON.

import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

/** The checks of the kernels, or the library. */
const served = await import(pathToFileURL(process.argv[2]));
const adapter = await navigator.gpu.requestAdapter();
if (!adapter) throw new Error("wgpu found no adapter; name a Vulkan driver in VK_ICD_FILENAMES");
const device = await adapter.requestDevice();
const pipelines = served.recordPipelines?.(device);

const calls = {
  check: (name, argument) => served[name](device, argument),
  pipelines: () => [...pipelines],
  async run(method, text, options) {
    const hypergraph = await served.read(new Blob([text]));
    const { summary } = await served[method](hypergraph, { ...options, backend: "gpu" });
    return summary;
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...given] = JSON.parse(line);
  try {
    console.log(JSON.stringify({ value: await calls[name](...given) }));
  } catch (error) {
    console.log(JSON.stringify({ error: String(error.stack ?? error) }));
  }
}
device.destroy();
