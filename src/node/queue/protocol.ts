// What runs and workers send each other: the content of a job, and of its answer.

import type { AdapterInfo, BackendName } from "../../result/summary.js";
import { BACKEND_OPTIONS } from "../../runtime/options.js";
import { VERSION } from "./keys.js";

export interface Presence {
  version: string;
}

/** Data in Redis: a hash under `name`, from the SHA-256 of each chunk to the chunk. */
export interface Parcel {
  name: string;
  chunks: string[];
}

export interface Order {
  version: string;
  run: string;
  task: string;
  backend: BackendName | "auto";
  input: Parcel;
  item: Parcel;
  /** The name of the parcel to answer in. */
  output: string;
  /** The workers that could not do it, and leave it to the others. */
  declinedBy: string[];
}

export interface Delivery {
  output: Parcel;
  backend: BackendName;
  adapter: AdapterInfo | null;
  warnings: string[];
}

export interface Refusal {
  error: { name: string; message: string };
  /** Whether the job might succeed if it is sent again. */
  transient: boolean;
  /** Whether the fault is this worker's own, such as too little memory or no GPU. */
  unfit?: boolean;
}

export type Receipt = (Delivery | Refusal) & { worker: string };

const isWord = (value: unknown) => typeof value === "string" && /^[\w -]{1,64}$/.test(value);

function isParcel(value: Partial<Parcel> | undefined): boolean {
  return (
    isWord(value?.name) && Array.isArray(value?.chunks) && value.chunks.every((hash) => /^[0-9a-f]{64}$/.test(hash))
  );
}

export function isOrder(value: unknown): value is Order {
  const { version, run, task, backend, input, item, output, declinedBy } = (value ?? {}) as Partial<Order>;
  return (
    version === VERSION &&
    [run, task, output].every(isWord) &&
    BACKEND_OPTIONS.backend.rule.accepts(backend) &&
    [input, item].every(isParcel) &&
    Array.isArray(declinedBy)
  );
}
