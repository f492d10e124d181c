// The page's end of a client: it sends calls to the worker, and passes on their progress, their abort and their errors.

import { HyperclustError, InputError, messageOf } from "../core/errors.js";
import type { Progress } from "../core/progress.js";
import { errorOf, isPlain, type Reply, type Request } from "./protocol.js";

interface Waiting {
  resolve(value: unknown): void;
  /** Also ends the work. */
  fail(reason: unknown): void;
  onProgress: ((progress: Progress) => void) | undefined;
}

export class Connection {
  private readonly waiting = new Map<number, Waiting>();
  private count = 0;
  private closed?: Error;

  constructor(private readonly worker: Worker) {
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      this.receive(data);
    });
    worker.addEventListener("error", ({ message }) => {
      const cause = message || "it could not be loaded; check that its script is served, with the page's headers";
      this.close(new HyperclustError(`the client's worker failed: ${cause}`));
    });
  }

  async call(name: string, given: unknown[]): Promise<unknown> {
    const last = given.at(-1);
    const { signal, onProgress, ...others } = isPlain(last) ? last : {};
    // A wrong value is left in place, for the library to refuse.
    const [hasSignal, hasProgress] = [signal instanceof AbortSignal, typeof onProgress === "function"];
    const options = { ...others, ...(!hasSignal && { signal }), ...(!hasProgress && { onProgress }) };
    const sent = hasSignal || hasProgress ? given.with(-1, withoutUndefined(options)) : given;
    const stop = hasSignal ? (signal as AbortSignal) : undefined;
    stop?.throwIfAborted();
    if (this.closed) throw this.closed;

    const call = ++this.count;
    const over = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        const fail = (reason: unknown) => {
          this.waiting.delete(call);
          this.send({ call, abort: true });
          // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- An abort's reason may be any value.
          reject(reason);
        };
        const aborted = () => {
          fail(stop?.reason);
        };
        this.waiting.set(call, { resolve, fail, onProgress: onProgress as Waiting["onProgress"] });
        stop?.addEventListener("abort", aborted, { signal: over.signal });
        Promise.all(sent.map(sendable))
          .then((given) => {
            if (this.waiting.has(call)) this.send({ call, name, given, hasSignal, hasProgress });
          })
          .catch(fail);
      });
    } finally {
      over.abort();
      this.waiting.delete(call);
    }
  }

  close(reason: Error = new HyperclustError("the client is closed; create another")): void {
    this.closed ??= reason;
    this.worker.terminate();
    for (const each of this.waiting.values()) each.fail(this.closed);
  }

  private send(request: Request): void {
    try {
      this.worker.postMessage(request);
    } catch (cause) {
      const remedy = "pass plain data, files and handles, and no function or device";
      throw new InputError(`an argument cannot be sent to the worker (${messageOf(cause)}); ${remedy}`, { cause });
    }
  }

  private receive(reply: Reply): void {
    const waiting = this.waiting.get(reply.call);
    if (!waiting) {
      // The call was aborted as it ended, so nobody else could free what it made.
      if ("value" in reply && isPlain(reply.value))
        this.call("release", [reply.value, reply.value.hypergraph]).catch(() => undefined);
      return;
    }
    try {
      if ("fault" in reply) throw errorOf(reply.fault);
      if ("value" in reply) waiting.resolve(reply.value);
      else waiting.onProgress?.(reply.progress);
    } catch (error) {
      waiting.fail(error);
    }
  }
}

function withoutUndefined(options: object): object {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Not every browser can send a stream to a worker, but all can send a Blob, and do so without copying it. */
async function sendable(value: unknown): Promise<unknown> {
  if (value instanceof ReadableStream) return new Response(value).blob();
  if (!(value instanceof Response)) return value;
  if (value.ok) return value.blob();
  throw new InputError(`the response from ${value.url} has status ${value.status}; check the address`, {
    code: "unreadable-file",
  });
}
