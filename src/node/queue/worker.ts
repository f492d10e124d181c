// A worker: takes jobs from BullMQ, holds their locks, and hands them to its runner.

import { type ChildProcess, fork } from "node:child_process";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { DelayedError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { QueueError } from "../../core/errors.js";
import type { AdapterInfo } from "../../result/summary.js";
import { Key, PREFIX, QUEUE_NAME, VERSION } from "./keys.js";
import { announce } from "./presence.js";
import { type Delivery, isOrder, type Order, type Receipt, type Refusal } from "./protocol.js";
import { addressOf, connect, evictionWarning, reasonOf } from "./redis.js";
import type { Readiness, Setup } from "./runner.js";

const BEAT_MS = 1000;
/** The job of a worker that dies goes to another after about this long. */
const LOCK_MS = 5000;
/** After it passes a job on, a worker takes none for this long, so that another is first in line. */
const STAND_BACK_MS = 200;

export interface WorkerEvents {
  ready(worker: { name: string; version: string; address: string; adapter: AdapterInfo | null }): void;
  log(message: string): void;
}

/** Runs until the process ends. `runnerCommand` is the script and arguments that call `serveParent`. */
export async function startWorker(setup: Setup, runnerCommand: string[], events: WorkerEvents): Promise<void> {
  const address = addressOf(setup.url);
  const redis = await connect(address, true);
  const name = `${hostname()}-${process.pid}`;
  const runner = new RunnerProcess(setup, runnerCommand);
  process.on("exit", () => {
    runner.stop();
  });
  const readiness = await runner.start();
  try {
    if ("error" in readiness) throw new QueueError(readiness.error.message);
    await announce(redis, name).catch((error: unknown) => {
      const remedy = `give it room, and let this user write the keys ${PREFIX}:*`;
      throw new QueueError(`cannot write to Redis at ${address.shown} (${reasonOf(error)}); ${remedy}`);
    });
  } catch (error) {
    runner.stop();
    redis.disconnect();
    throw error;
  }

  let reachable = true;
  for (const [event, now] of [
    ["close", false],
    ["ready", true],
  ] as const) {
    redis.on(event, () => {
      if (reachable !== now)
        events.log(now ? "Redis is back." : `Lost Redis at ${address.shown}; trying again until it is back.`);
      reachable = now;
    });
  }
  const worker = new Worker<unknown, Receipt>(
    QUEUE_NAME,
    async (job, token) => {
      const { data } = job;
      if (isOrder(data) && data.declinedBy.includes(name) && (await isWanted(redis, data))) {
        await job.moveToDelayed(Date.now(), token);
        await sleep(STAND_BACK_MS);
        throw new DelayedError();
      }
      return { ...(await take(data, redis, runner, events)), worker: name };
    },
    {
      connection: redis,
      prefix: PREFIX,
      lockDuration: LOCK_MS,
      lockRenewTime: BEAT_MS,
      stalledInterval: BEAT_MS,
      maxStalledCount: 2,
      runRetryDelay: BEAT_MS,
      drainDelay: 1,
    },
  );
  // Those of the connection are told above, and a job whose answer is lost is sent again.
  worker.on("error", () => undefined);
  // A run cannot remove a job that is locked, and a run that was killed removes none.
  worker.on("completed", (job) => {
    if (isOrder(job.data))
      void isWanted(redis, job.data)
        .then((wanted) => (wanted ? undefined : job.remove()))
        .catch(() => undefined);
  });
  setInterval(() => {
    if (reachable) announce(redis, name).catch(() => undefined);
  }, BEAT_MS);
  const eviction = await evictionWarning(redis, address);
  if (eviction) events.log(`warning: ${eviction}`);
  events.ready({ name, version: VERSION, address: address.shown, adapter: readiness.adapter });
}

async function take(
  order: unknown,
  redis: Redis,
  runner: RunnerProcess,
  events: WorkerEvents,
): Promise<Delivery | Refusal> {
  if (!isOrder(order)) {
    events.log("Refused a job that is not one of this version's.");
    return refusal("the job is malformed", false);
  }
  if (!(await isWanted(redis, order))) return refusal("its run has gone", true);
  const started = performance.now();
  events.log(`Began a ${order.task}.`);
  let running = true;
  const watch = setInterval(() => {
    isWanted(redis, order).then(
      (wanted) => {
        if (running && !wanted) runner.stop();
      },
      () => undefined,
    );
  }, BEAT_MS);
  const reply = await runner.run(order);
  running = false;
  clearInterval(watch);
  const seconds = ((performance.now() - started) / 1000).toFixed(2);
  if ("error" in reply) events.log(`${reply.unfit ? "Handed it back" : "Gave it up"}: ${reply.error.message}.`);
  else events.log(`Finished it in ${seconds} s on ${reply.backend}.`);
  return reply;
}

async function isWanted(redis: Redis, { run }: Order): Promise<boolean> {
  return (await redis.exists(Key.run(run))) > 0;
}

function refusal(message: string, transient: boolean): Refusal {
  return { error: { name: "QueueError", message }, transient };
}

class RunnerProcess {
  private child?: ChildProcess;

  constructor(
    private readonly setup: Setup,
    private readonly command: string[],
  ) {}

  start(): Promise<Readiness> {
    const [script, ...args] = this.command;
    // The URL goes by message, since arguments are public.
    const child = fork(script, args, { stdio: ["ignore", "ignore", "inherit", "ipc"] });
    child.on("error", () => undefined);
    return ask((this.child = child), this.setup);
  }

  async run(order: Order): Promise<Delivery | Refusal> {
    const readiness = this.child?.connected ? undefined : await this.start();
    if (this.child && !(readiness && "error" in readiness)) return ask(this.child, order);
    this.stop();
    return refusal(readiness && "error" in readiness ? readiness.error.message : "its run has gone", true);
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }
}

function ask<Reply>(child: ChildProcess, message: Setup | Order): Promise<Reply | Refusal> {
  return new Promise((resolve) => {
    const onExit = (code: number | null, signal: string | null) => {
      const crash = `the computing process ended with ${signal ?? `status ${String(code)}`}, perhaps for lack of memory`;
      resolve(child.killed ? refusal("its run has gone", true) : { ...refusal(crash, true), unfit: true });
    };
    child.once("exit", onExit);
    child.once("message", (reply) => {
      child.off("exit", onExit);
      resolve(reply as Reply);
    });
    child.send(message);
  });
}
