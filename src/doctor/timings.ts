// Times a device on generated tags: each shader beside a plain copy, and whole runs against `cpu`.

import { folksonomy } from "../builders/generators/folksonomy.js";
import { Gpu } from "../compute/gpu/gpu.js";
import { type ShaderTime, timeShaders } from "../compute/gpu/timer.js";
import { messageOf } from "../core/errors.js";
import { callMethod } from "../methods/call.js";
import type { Summary } from "../result/summary.js";

/** Between them they run nearly every shader. The iterative ones are cut short, so that both backends do equal work. */
const RUNS = {
  dense: {},
  topics: {},
  communities: { hierarchy: false, restarts: 1 },
  spectral: { k: 16, maxIterations: 5, restarts: 2 },
  fuzzy: { k: [16, 16, 16], start: "random", tolerance: 0, maxIterations: 50 },
};

/** Two arrays of 64 MiB are more than a GPU's cache holds. */
const COPIED_VALUES = 2 ** 24;
const COPIES = 4;

type Figures = Pick<Summary, "seconds" | "score" | "gpu">;

export type RunTiming = { method: string } & ({ gpu: Figures; cpu: Figures } | { error: string });

export interface Timings {
  triples: number;
  /** Null if the adapter has no timestamp queries. */
  copy: ShaderTime | null;
  /** Over all the runs, the slowest first. */
  shaders: ShaderTime[];
  runs: RunTiming[];
}

export async function timeDevice(
  device: GPUDevice,
  triples: number,
  onStep: (doing: string) => void,
): Promise<Timings> {
  const hasTimestamps = device.features.has("timestamp-query");
  const hypergraph = await folksonomy({ triples });
  const copy = hasTimestamps ? await timeCopy(device) : null;
  const shaders = new Map<string, ShaderTime>();
  const runs: RunTiming[] = [];
  for (const [method, options] of Object.entries(RUNS)) {
    onStep(`timing ${method}`);
    const run = async (where: { backend: "cpu" } | { backend: "gpu"; device: GPUDevice }): Promise<Figures> => {
      const { seconds, score, gpu } = (await callMethod(method, hypergraph, { ...options, ...where })).summary;
      return { seconds, score, ...(gpu && { gpu }) };
    };
    const onGpu = () => run({ backend: "gpu", device });
    try {
      // The first run compiles the shaders, and its queries slow it down, so a second is timed as a whole.
      if (hasTimestamps) for (const time of await timeShaders(device, onGpu)) addTo(shaders, time);
      else await onGpu();
      runs.push({ method, gpu: await onGpu(), cpu: await run({ backend: "cpu" }) });
    } catch (error) {
      runs.push({ method, error: messageOf(error).split("\n")[0] });
    }
  }
  return { triples, copy, shaders: [...shaders.values()].sort((a, b) => b.seconds - a.seconds), runs };
}

function addTo(totals: Map<string, ShaderTime>, time: ShaderTime): void {
  const earlier = totals.get(time.shader);
  if (earlier) for (const key of ["dispatches", "seconds", "bytes"] as const) earlier[key] += time[key];
  else totals.set(time.shader, time);
}

async function timeCopy(device: GPUDevice): Promise<ShaderTime> {
  const gpu = new Gpu(device);
  const copy = gpu.bind("primitives/copy", { values: gpu.ints(COPIED_VALUES), copied: gpu.ints(COPIED_VALUES) });
  const repeat = (times: number) => {
    for (let done = 0; done < times; done++) copy("main", COPIED_VALUES / 4);
    return gpu.download(gpu.ints(1));
  };
  try {
    await repeat(1);
    return (await timeShaders(device, () => repeat(COPIES)))[0];
  } finally {
    gpu.close();
  }
}
