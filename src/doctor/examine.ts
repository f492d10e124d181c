// All that `doctor` and the app's GPU page find out about an adapter.

import { describeAdapter, openDevice } from "../compute/gpu/adapter.js";
import { messageOf } from "../core/errors.js";
import { pinsForGpu } from "../runtime/choose-backend.js";
import type { Platform } from "../runtime/platform.js";
import { checkKernels, type KernelCheck } from "./checks.js";
import { timeDevice, type Timings } from "./timings.js";

export interface Findings {
  /** Why the gpu backend cannot be used, and what to do. */
  problem: string | null;
  checks: KernelCheck[];
  /** The pins from which `auto` takes this adapter, or null if it never does. */
  autoFromPins: number | null;
  /** Only if they were asked for, and all checks passed. */
  timings?: Timings;
}

const REMEDY = "update the graphics driver, or set `backend` to cpu";

/** With `triples`, it also times runs on that many. */
export async function examine(
  platform: Platform,
  adapter: GPUAdapter,
  triples: number | undefined,
  onStep: (doing: string) => void,
): Promise<Findings> {
  const findings: Findings = { problem: null, checks: [], autoFromPins: null };
  let device: GPUDevice | undefined;
  try {
    device = await openDevice(adapter, adapter.features.has("timestamp-query") ? ["timestamp-query"] : []);
    findings.checks = await checkKernels(device, platform.hostThread, (name) => {
      onStep(`checking ${name}`);
    });
    const failed = findings.checks.filter(({ fault }) => fault !== null).map(({ kernel }) => kernel);
    if (failed.length > 0) return { ...findings, problem: `these checks failed: ${failed.join(", ")}; ${REMEDY}` };
    const pins = describeAdapter(adapter.info).software ? Infinity : await pinsForGpu(platform, device);
    if (pins < Infinity) findings.autoFromPins = Number(pins.toPrecision(2));
    if (triples !== undefined) findings.timings = await timeDevice(device, triples, onStep);
    return findings;
  } catch (error) {
    return { ...findings, problem: `the device failed (${messageOf(error).split("\n")[0]}); ${REMEDY}` };
  } finally {
    device?.destroy();
  }
}
