// The level kernels on a device.

import type { Implementation } from "../../kernels.js";
import type { LevelKernels } from "../../level-kernels.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { components } from "./components.js";
import { iterate, weigh } from "./iterate.js";
import { arrange, load } from "./load.js";
import { rank } from "./rank.js";
import { regroup } from "./regroup.js";
import { orElse, restrict, split } from "./split.js";
import { sweep, sweepPairs } from "./sweep.js";

/** Those that nearly every run needs. They compile side by side before the first level is made, and the rest on first use. */
const USUAL_SHADERS = /^primitives\/(?!append)|^dense\/(?!weigh|or-else|sweep-pairs|split-)/;

export function levelKernels(gpu: Gpu): Implementation<LevelKernels<GpuMemory>> {
  return {
    load: (outline) => gpu.compile(USUAL_SHADERS).then(() => load(gpu, outline)),
    arrange: (job) => gpu.compile(USUAL_SHADERS).then(() => arrange(gpu, job)),
    iterate: (job, yielder) => iterate(gpu, job, yielder),
    weigh: (job) => weigh(gpu, job),
    rank: (job) => rank(gpu, job),
    sweep: (job) => sweep(gpu, job),
    sweepPairs: (job) => sweepPairs(gpu, job),
    restrict: (job) => restrict(gpu, job),
    orElse: (job) => orElse(gpu, job),
    split: (job) => split(gpu, job),
    components: (job) => components(gpu, job),
    regroup: (job) => regroup(gpu, job),
  };
}
