// A worker, as the page sees it. Stopping it ends its work whatever that is doing, and frees its memory.

import { type Remote, wrap } from "comlink";
import type { AsyncCatalogue } from "../views/data/catalogue.js";
import type { Session } from "./worker/session.js";

export class Stopped extends Error {}

export class Engine {
  private started?: { worker: Worker; session: Remote<Session> };
  private readonly waiting = new Set<(error: Error) => void>();
  private holders = 0;

  /** Keeps the worker, until what this returns is called. The last to let go stops it. */
  hold(): () => void {
    this.holders++;
    return () => {
      if (--this.holders === 0) this.stop();
    };
  }

  /** Ends a run. A worker that also holds a result must live on, so that one is asked to end it. */
  cancel(): void {
    if (this.holders > 1) this.ask((session) => session.cancel()).catch(() => undefined);
    else this.stop();
  }

  /** Starts the worker if there is none. */
  ask<Answer>(question: (session: Remote<Session>) => Promise<Answer>): Promise<Answer> {
    const { session } = (this.started ??= this.start());
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void question(session)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  stop(reason: Error = new Stopped()): void {
    this.started?.worker.terminate();
    this.started = undefined;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }

  readonly catalogue = new Proxy({} as AsyncCatalogue, {
    get:
      (_, name: keyof AsyncCatalogue) =>
      (...given: unknown[]) =>
        this.ask((session) => session.lookUp(name, given)),
  });

  private start() {
    const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
    worker.addEventListener("error", ({ message }) => {
      this.stop(
        new Error(message || "the worker could not be loaded; check that hyperclust ui still runs, and reload"),
      );
    });
    return { worker, session: wrap<Session>(worker) };
  }
}
