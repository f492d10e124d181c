// A run's side of the queue. One loop sends jobs, collects them, and sends again whatever Redis or a worker has lost.
// A timer keeps the run's keys alive, however long a step of that loop takes.

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { DeviceLostError, HyperclustError, InputError, LimitError, NoGpuError, QueueError } from "../../core/errors.js";
import type { WorkerAccount } from "../../result/summary.js";
import type { RemoteExecutor, RemoteExecutorOptions } from "../../runtime/remote-executor.js";
import { Key, LIFE, PREFIX, QUEUE_NAME, VERSION } from "./keys.js";
import { LostChunkError, receive, send } from "./parcels.js";
import { censusOf, type WorkerCensus } from "./presence.js";
import type { Delivery, Order, Parcel, Receipt, Refusal } from "./protocol.js";
import { type Address, addressOf, connect, evictionWarning, reasonOf } from "./redis.js";

/** Looks at Redis are a hundredth of the run so far apart, within these bounds, since a worker may share this machine. */
const [LEAST_POLL_MS, MOST_POLL_MS] = [10, 100];
const RENEW_MS = 1000;
const WORKER_PATIENCE_S = 10;
const REDIS_PATIENCE_S = 30;
const MOST_ATTEMPTS = 4;
const ERRORS = [InputError, LimitError, NoGpuError, DeviceLostError];

interface Ticket {
  task: string;
  input: object;
  item: unknown;
  attempts: number;
  /** The workers that handed it back, and the latest one's reason. */
  declined?: { by: string[]; error: Error; byAllSince?: number };
  /** Of its latest job, while that is in Redis. */
  id?: string;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

export class QueueClient implements RemoteExecutor {
  width = 1;
  private readonly id = randomUUID();
  private readonly queue: Queue<Order, Receipt>;
  private readonly tickets = new Set<Ticket>();
  private readonly inputs = new Map<object, Parcel>();
  /** The parcels that may be in Redis. */
  private readonly parcels = new Set<string>();
  private readonly accounts = new Map<string, WorkerAccount>();
  private readonly opened = performance.now();
  private serial = 0;
  private counted = -Infinity;
  /** The names of the workers, at the latest count. */
  private present: string[] = [];
  private readonly heartbeat = setInterval(() => void this.renew().catch(() => undefined), RENEW_MS);
  /** When the wait for each began. */
  private readonly missing: { workers?: number; redis?: number } = {};
  private failure?: { error: unknown };
  private closed = false;
  private loop?: Promise<void>;
  private wake?: () => void;

  private constructor(
    private readonly redis: Redis,
    private readonly address: Address,
    private readonly options: RemoteExecutorOptions,
  ) {
    this.queue = new Queue(QUEUE_NAME, { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 10 } } });
    this.queue.on("error", () => undefined);
  }

  /** Returns once a worker is there. */
  static async open(url: string, options: RemoteExecutorOptions): Promise<QueueClient> {
    const address = addressOf(url);
    const client = new QueueClient(await connect(address, false), address, options);
    try {
      const eviction = await evictionWarning(client.redis, address);
      if (eviction) client.warn(eviction);
      do await client.step();
      while (client.missing.workers !== undefined || client.missing.redis !== undefined);
    } catch (error) {
      await client.close();
      throw error;
    }
    client.loop = client.keepStepping();
    return client;
  }

  run<Output>({ name }: { name: string }, input: object, item: unknown): Promise<Output> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure.error;
      this.tickets.add({ task: name, input, item, attempts: 0, resolve, reject });
      this.wake?.();
    });
  }

  workers(): WorkerAccount[] {
    return [...this.accounts.values()].map((account) => ({ ...account }));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.heartbeat);
    this.wake?.();
    const clear = async () => {
      await this.loop;
      await this.redis.del(Key.run(this.id), ...[...this.parcels].map((name) => Key.parcel(this.id, name)));
      for (const { id } of this.tickets) if (id) await this.queue.remove(id);
    };
    // What cannot be removed now expires.
    await Promise.race([clear().catch(() => undefined), sleep(5000, null, { ref: false })]);
    this.redis.disconnect();
    await this.queue.close().catch(() => undefined);
  }

  private async keepStepping(): Promise<void> {
    try {
      while (!this.closed) await this.step();
    } catch (error) {
      this.failure = { error };
      for (const ticket of this.tickets) ticket.reject(error);
    }
  }

  private async step(): Promise<void> {
    this.options.signal?.throwIfAborted();
    try {
      if (performance.now() > this.counted + RENEW_MS || this.missing.workers !== undefined) {
        const [census] = await Promise.all([censusOf(this.redis), this.renew()]);
        this.counted = performance.now();
        this.heed(census);
      }
      for (const ticket of this.active()) {
        this.checkTakers(ticket);
        if (ticket.id) await this.collect(ticket, ticket.id);
      }
      for (const ticket of this.active()) if (!ticket.id && !this.closed) await this.submit(ticket);
      this.missing.redis = undefined;
    } catch (error) {
      if (error instanceof HyperclustError) throw error;
      const fault = `Redis at ${this.address.shown} (${reasonOf(error)})`;
      if (/^OOM/.test(reasonOf(error))) throw new QueueError(`there is no room in ${fault}; raise its maxmemory`);
      this.counted = -Infinity;
      this.missing.workers = undefined;
      this.waitFor(
        "redis",
        REDIS_PATIENCE_S,
        `there has been no use of ${fault} for ${REDIS_PATIENCE_S} s; start it again`,
      );
    }
    const pause = Math.min(Math.max((performance.now() - this.opened) / 100, LEAST_POLL_MS), MOST_POLL_MS);
    // The work goes on at once when the run has new jobs, or ends.
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, this.closed ? 0 : pause);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** The other jobs wait here rather than in Redis, which thus holds little. */
  private active(): Ticket[] {
    return [...this.tickets].slice(0, this.width);
  }

  private waitFor(stage: "workers" | "redis", total: number, message: string): void {
    const since = (this.missing[stage] ??= performance.now());
    const done = (performance.now() - since) / 1000;
    if (done > total) throw new QueueError(message);
    this.options.report({ stage, done, total });
  }

  private async renew(): Promise<void> {
    const { redis, id } = this;
    await Promise.all([
      redis.set(Key.run(id), "", "EX", LIFE.run),
      ...[...this.parcels].map((name) => redis.expire(Key.parcel(id, name), LIFE.parcel)),
    ]);
  }

  /** A job that every worker has handed back waits a while for a new one. */
  private checkTakers({ declined }: Ticket): void {
    if (!declined) return;
    const isDeclinedByAll = this.present.length > 0 && this.present.every((name) => declined.by.includes(name));
    declined.byAllSince = isDeclinedByAll ? (declined.byAllSince ?? performance.now()) : undefined;
    if (declined.byAllSince === undefined) return;
    const done = (performance.now() - declined.byAllSince) / 1000;
    if (done > WORKER_PATIENCE_S) throw declined.error;
    this.options.report({ stage: "workers", done, total: WORKER_PATIENCE_S });
  }

  private heed({ fitting, otherVersions }: WorkerCensus): void {
    const { shown } = this.address;
    const others = `run hyperclust ${otherVersions.join(" and ")}, and this is ${VERSION}`;
    const mismatch = `the workers at ${shown} ${others}; install the same build on every machine`;
    this.present = fitting;
    if (fitting.length > 0) {
      this.width = 2 * fitting.length;
      this.missing.workers = undefined;
      if (otherVersions.length > 0) this.warn(`some workers get no jobs, because they ${others}`);
    } else if (otherVersions.length > 0 && !this.loop) {
      throw new QueueError(mismatch);
    } else if (this.loop && this.tickets.size === 0) {
      this.missing.workers = undefined;
    } else {
      const none = `no worker has been at ${shown} for ${WORKER_PATIENCE_S} s; start one with "hyperclust worker --queue URL"`;
      this.waitFor("workers", WORKER_PATIENCE_S, otherVersions.length > 0 ? mismatch : none);
    }
  }

  private async submit(ticket: Ticket): Promise<void> {
    const id = `${this.id}-${this.serial++}`;
    const input = this.inputs.get(ticket.input) ?? (await this.post(`input-${this.serial}`, ticket.input));
    this.inputs.set(ticket.input, input);
    const item = await this.post(`item-${id}`, ticket.item);
    const order: Order = {
      version: VERSION,
      run: this.id,
      task: ticket.task,
      backend: this.options.backend,
      input,
      item,
      output: `output-${id}`,
      declinedBy: ticket.declined?.by ?? [],
    };
    this.parcels.add(order.output);
    // Set first: if the answer is lost, the job may still be there.
    ticket.id = id;
    await this.queue.add(ticket.task, order, {
      jobId: id,
      removeOnComplete: { age: LIFE.parcel },
      removeOnFail: { age: LIFE.parcel },
    });
  }

  private post(name: string, value: unknown): Promise<Parcel> {
    this.parcels.add(name);
    return send(this.redis, this.id, name, value);
  }

  private async collect(ticket: Ticket, id: string): Promise<void> {
    const job = await this.queue.getJob(id);
    if (job && !job.finishedOn) return;
    const receipt = job?.returnvalue;
    let fault = job ? `its workers stopped (${job.failedReason})` : "Redis lost it";
    let handedBack = false;
    if (receipt && "error" in receipt) {
      fault = `${receipt.error.message} (on worker ${receipt.worker})`;
      handedBack = this.takeBack(ticket, receipt, fault);
    } else if (receipt) {
      try {
        ticket.resolve(await receive(this.redis, this.id, receipt.output));
        this.credit(receipt);
        this.tickets.delete(ticket);
      } catch (error) {
        if (!(error instanceof LostChunkError)) throw error;
        fault = error.message;
      }
    }
    const again = this.tickets.has(ticket);
    if (again && !handedBack && ++ticket.attempts >= MOST_ATTEMPTS)
      throw new QueueError(`a job failed ${MOST_ATTEMPTS} times: ${fault}; see what the workers print`);
    ticket.id = undefined;
    // A job that is sent again gets a new copy of its input, in case that is what was lost.
    const isNeeded = [...this.tickets].some((other) => other.input === ticket.input);
    const input = (again && !handedBack) || !isNeeded ? this.inputs.get(ticket.input) : undefined;
    if (input) this.inputs.delete(ticket.input);
    await this.discard(`item-${id}`, `output-${id}`, ...(input && !again ? [input.name] : []));
    await this.queue.remove(id);
  }

  /** Whether the job now goes to the other workers. Throws if no worker could do better. */
  private takeBack(ticket: Ticket, { worker, error, transient, unfit }: Refusal & { worker: string }, fault: string) {
    const Kind = ERRORS.find(({ name }) => name === error.name) ?? QueueError;
    if (!unfit && !transient) throw new Kind(fault);
    const by = [...(ticket.declined?.by ?? []), worker];
    // A crash may not recur, so the last worker that is left tries again.
    if (!unfit || (transient && this.present.every((name) => by.includes(name)))) return false;
    ticket.declined = { by, error: new Kind(`no worker can do a job: ${fault}`) };
    this.warn(`worker ${worker} handed jobs back for others to do; see what it prints`);
    return true;
  }

  private async discard(...names: string[]): Promise<void> {
    await this.redis.del(names.map((name) => Key.parcel(this.id, name)));
    for (const name of names) this.parcels.delete(name);
  }

  private credit({ worker, backend, adapter, warnings }: Delivery & { worker: string }): void {
    const account = this.accounts.get(`${worker} ${backend}`) ?? { worker, backend, adapter, jobs: 0 };
    this.accounts.set(`${worker} ${backend}`, account);
    account.jobs++;
    for (const warning of warnings) this.warn(`on worker ${worker}, ${warning}`);
    if (
      this.workers().some((other) => other.backend !== backend || other.adapter?.description !== adapter?.description)
    ) {
      this.warn("the workers used different backends or adapters, so the clusters may depend on which did which job");
    }
  }

  private warn(message: string): void {
    if (!this.options.warnings.includes(message)) this.options.warnings.push(message);
  }
}
