// The process in which a worker computes. Its parent holds the job's lock, so no kernel can make that lapse, and a
// driver that crashes takes only this process with it.

import type { Redis } from "ioredis";
import { describeAdapter, openDevice } from "../../compute/gpu/adapter.js";
import { DeviceLostError, LimitError, messageOf, NoGpuError } from "../../core/errors.js";
import { runJob } from "../../methods/jobs.js";
import type { BackendOptions } from "../../runtime/options.js";
import { node } from "../platform.js";
import { Key } from "./keys.js";
import { LostChunkError, receive, send } from "./parcels.js";
import type { Delivery, Order, Refusal } from "./protocol.js";
import { addressOf, connect } from "./redis.js";

/** The first message. Each later one is an Order, and is answered by a Delivery or a Refusal. */
export interface Setup extends Omit<BackendOptions, "device"> {
  url: string;
}

/** The answer to the Setup. */
export type Readiness = Pick<Delivery, "adapter"> | Refusal;

export function serveParent(): void {
  let runner: Runner | undefined;
  const answer = async (message: Setup | Order) => {
    if (!("url" in message)) return runner?.run(message);
    const { url, ...options } = message;
    runner = new Runner(await connect(addressOf(url), true), options);
    const device = await runner.deviceFor(options.backend);
    return { adapter: device ? describeAdapter(device.adapterInfo) : null };
  };
  process.on("message", (message: Setup | Order) => {
    void answer(message)
      .catch(refusalOf)
      .then((reply) => process.send?.(reply));
  });
  // A terminal sends Ctrl-C to both processes, and it is the parent that ends this one.
  process.removeAllListeners("SIGINT").on("SIGINT", () => undefined);
  process.on("disconnect", () => process.exit());
}

function refusalOf(error: unknown): Refusal {
  const name = error instanceof Error ? error.name : "Error";
  const unfit = [LimitError, NoGpuError, DeviceLostError].some((kind) => error instanceof kind);
  return { error: { name, message: messageOf(error) }, transient: error instanceof LostChunkError, unfit };
}

class Runner {
  /** Kept from job to job, with its compiled shaders. */
  private device?: GPUDevice;
  /** The latest input, which the next job is likely to share. */
  private held?: { chunks: string; input: unknown };

  constructor(
    private readonly redis: Redis,
    private readonly options: BackendOptions,
  ) {}

  async deviceFor(backend: BackendOptions["backend"] = "auto"): Promise<GPUDevice | undefined> {
    if (backend === "cpu" || backend === "reference") return undefined;
    if (backend === "auto") {
      const device = node.mayHaveGpu() ? await this.deviceFor("gpu").catch(() => undefined) : undefined;
      return device && !describeAdapter(device.adapterInfo).software ? device : undefined;
    }
    if (!this.device) {
      this.device = await openDevice(await node.requestAdapter());
      void this.device.lost.then(() => (this.device = undefined));
    }
    return this.device;
  }

  async run(order: Order): Promise<Delivery> {
    const { redis } = this;
    const chunks = order.input.chunks.join();
    if (this.held?.chunks !== chunks) {
      this.held = undefined;
      this.held = { chunks, input: await receive(redis, order.run, order.input) };
    }
    const item = await receive(redis, order.run, order.item);
    const backend = order.backend === "auto" ? this.options.backend : order.backend;
    const options = { ...this.options, backend, device: await this.deviceFor(backend) };
    const { output, ...account } = await runJob(node, order.task, this.held.input, item, options);
    const parcel = await send(redis, order.run, order.output, output);
    // Asked afterwards, since a run that ends meanwhile clears up too early for this parcel.
    if (await redis.exists(Key.run(order.run))) return { output: parcel, ...account };
    await redis.del(Key.parcel(order.run, order.output));
    throw new LostChunkError("its run has gone");
  }
}
