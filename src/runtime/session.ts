// One call's use of the machine: its backend, its journal and its queue, and what it does when the device fails.

import { DeviceLostError, DeviceMemoryError, HyperclustError, LimitError, NoGpuError } from "../core/errors.js";
import type { Progress } from "../core/progress.js";
import { Yielder } from "../core/yielding.js";
import { gpuFault, openBackend, type OpenBackend } from "./choose-backend.js";
import { threadWarnings } from "./host-work.js";
import { type Identity, Journal } from "./journal.js";
import { megabytes, type Workload } from "./memory.js";
import type { SessionOptions } from "./options.js";
import type { Platform } from "./platform.js";
import type { RemoteExecutor } from "./remote-executor.js";

export interface Session {
  backend: OpenBackend;
  yielder: Yielder;
  journal: Journal;
  executor: RemoteExecutor | undefined;
  /** Whether it began from a checkpoint. */
  resumed: boolean;
  /** Of faults that it overcame. */
  warnings: string[];
  report: (progress: Progress) => void;
}

export interface Job {
  workload: Workload;
  /** Asked for only with a checkpoint. */
  identity?: () => Identity;
}

/**
 * If the device fails, the work is called again on another backend, and finds in the journal what it had finished.
 * So it must change nothing else that outlives it.
 */
export async function withSession<Result>(
  platform: Platform,
  options: SessionOptions,
  { workload, identity }: Job,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { signal, backend: asked = "auto" } = options;
  signal?.throwIfAborted();
  const warnings: string[] = [];
  const callersErrors = new Set<unknown>();
  const report = reporter(options, warnings, callersErrors);
  let backend = await openBackend(platform, options, workload, warnings).catch((error: unknown) => {
    if (!(error instanceof NoGpuError) || options.queue === undefined) throw error;
    warnings.push("this machine has no WebGPU adapter, so the work that stays here ran on the CPU");
    return openBackend(platform, { ...options, backend: "cpu" }, workload);
  });
  if (backend.name === "cpu") warnings.push(...threadWarnings(platform, options, workload));
  let journal: Journal | undefined;
  let executor: RemoteExecutor | undefined;
  try {
    const checkpoint =
      options.checkpoint && identity ? await platform.openCheckpoint(options.checkpoint, identity()) : undefined;
    journal = new Journal(checkpoint);
    if (options.queue !== undefined)
      executor = await platform.openQueue(options.queue, { backend: asked, signal, report, warnings });
    const resumed = checkpoint?.restored !== undefined;
    for (let failures = 0; ; failures++) {
      try {
        const result = await work({
          backend,
          yielder: new Yielder(signal),
          journal,
          executor,
          resumed,
          warnings,
          report,
        });
        signal?.throwIfAborted();
        await journal.flush();
        return result;
      } catch (error) {
        signal?.throwIfAborted();
        const isDeviceFault = error instanceof DeviceLostError || error instanceof DeviceMemoryError;
        const cpuMayWork =
          asked === "auto" && backend.traits.onDevice && mayComeOfGpu(error) && !callersErrors.has(error);
        if (!isDeviceFault && !cpuMayWork) throw explained(error, backend);
        await backend.close();
        const fault = isDeviceFault ? error : new Error(gpuFault(error));
        backend = await successor(platform, options, workload, fault, failures);
        warnings.push(
          `${fault.message}; the run carried on ${backend.name === "gpu" ? "on a new device" : "on the CPU"}`,
        );
      }
    }
  } catch (error) {
    // The first error is the one to tell.
    await journal?.flush().catch(() => undefined);
    throw error;
  } finally {
    await Promise.all([backend.close(), executor?.close()]);
  }
}

/** Drivers fail in ways that have no class of their own, such as a shader that does not compile. */
function mayComeOfGpu(error: unknown): boolean {
  return error instanceof LimitError || !(error instanceof HyperclustError);
}

/** `gpu` gets one new device. `auto` does too after a loss, and else the CPU. */
async function successor(
  platform: Platform,
  options: SessionOptions,
  workload: Workload,
  error: Error,
  failures: number,
) {
  const open = (backend: SessionOptions["backend"]) =>
    openBackend(platform, { ...options, backend, device: undefined }, workload);
  if (options.backend !== "gpu") {
    return failures === 0 && error instanceof DeviceLostError ? open("auto").catch(() => open("cpu")) : open("cpu");
  }
  const giveUp = (how: string): never => {
    error.message += `, ${how}; set \`backend\` to cpu or auto`;
    throw error;
  };
  return failures > 0
    ? giveUp("on a second device too")
    : open("gpu").catch(() => giveUp("and no new device could be had"));
}

function explained(error: unknown, { memory }: OpenBackend): unknown {
  if (!(error instanceof RangeError && /allocation failed|out of memory/i.test(error.message))) return error;
  const remedy = "close other programs, cluster a part of the input, or use a larger machine";
  return new LimitError(`memory ran out in a run that needs about ${megabytes(memory.hostBytes)}; ${remedy}`, {
    cause: error,
  });
}

/** Work that is done again after a fault does not set the progress back. `thrown` collects the callback's errors. */
function reporter({ onProgress }: SessionOptions, faults: string[], thrown: Set<unknown>): Session["report"] {
  const reached = new Map<string, number>();
  return (progress) => {
    if (faults.length > 0 && progress.done < (reached.get(progress.stage) ?? 0)) return;
    reached.set(progress.stage, progress.done);
    try {
      onProgress?.(progress);
    } catch (error) {
      thrown.add(error);
      throw error;
    }
  };
}
