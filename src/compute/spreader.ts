// What a method sees of other machines.

import type { AdapterInfo, BackendName } from "./backend.js";
import type { Workload } from "./choose.js";
import type { Progress, Session } from "./session.js";

/** Work that another machine can do: a pure function of plain data. queue/tasks.ts lists them all. */
export interface Task<Input, Item, Output> {
  name: string;
  /** Also refuses an input that the method could not have sent. */
  workloadOf(input: Input, item: Item): Workload;
  run(session: Session, input: Input, item: Item): Promise<Output>;
}

export interface WorkerAccount {
  /** Its host and process. */
  worker: string;
  backend: BackendName;
  adapter: AdapterInfo | null;
  jobs: number;
}

export interface SpreaderOptions {
  /** Under `auto`, each worker chooses. */
  backend: BackendName | "auto";
  signal: AbortSignal | undefined;
  report: (progress: Progress) => void;
  warnings: string[];
}

export interface Spreader {
  /** The number of jobs that keeps the workers busy. */
  readonly width: number;
  /** An input that several jobs share is sent once. */
  run<Input extends object, Item, Output>(
    task: Pick<Task<Input, Item, Output>, "name"> & Partial<Task<Input, Item, Output>>,
    input: Input,
    item: Item,
  ): Promise<Output>;
  workers(): WorkerAccount[];
  /** Removes all that it put in the queue. */
  close(): Promise<void>;
}

/** Derives something from an input once, however many jobs share it. */
export function once<Input extends object, Derived>(derive: (input: Input) => Derived): (input: Input) => Derived {
  const known = new WeakMap<Input, Derived>();
  return (input) => {
    const derived = known.get(input) ?? derive(input);
    known.set(input, derived);
    return derived;
  };
}
