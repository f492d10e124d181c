// What passes between a page's client and its worker.

import { DeviceLostError, HyperclustError, InputError, LimitError, messageOf, NoGpuError } from "../core/errors.js";
import type { Progress } from "../core/progress.js";

/** To the worker. `hasSignal` and `hasProgress` say what the last argument had, which cannot be sent. */
export type Request =
  | { call: number; name: string; given: unknown[]; hasSignal: boolean; hasProgress: boolean }
  | { call: number; abort: true };

/** To the page: any amount of progress, and then a value or a fault. */
export type Reply = { call: number } & ({ progress: Progress } | { value: unknown } | { fault: Fault });

/** An error as plain data. A copy of the error itself would lose its class and its code. */
export interface Fault {
  name: string;
  message: string;
  details: object;
}

const ERRORS = { HyperclustError, InputError, LimitError, NoGpuError, DeviceLostError };

export function faultOf(error: unknown): Fault {
  const name = error instanceof Error ? error.name : "Error";
  return { name, message: messageOf(error), details: error instanceof HyperclustError ? Object.assign({}, error) : {} };
}

export function errorOf({ name, message, details }: Fault): Error {
  const Class = Object.hasOwn(ERRORS, name) ? ERRORS[name as keyof typeof ERRORS] : Error;
  return Object.assign(new Class(message), { name }, details);
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
