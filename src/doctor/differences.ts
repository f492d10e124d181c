// What the checks of all kernels share: running a job on two backends, and telling how the outputs differ.

import { isHostArray, mapArrays } from "../compute/arrays.js";
import type { Backend } from "../compute/backend.js";
import type { Kernels } from "../compute/kernels.js";

/** By kernel: the first difference in each output of each run. A kernel that agrees with its twin has an empty list. */
export type Differences = Record<string, string[]>;

/** Whether a value that differs is as right as the twin's. `path` names the output. */
export type Excuse = (path: string, at: number, expected: number, actual: number) => boolean;

export type JobOf<Name extends keyof Kernels, Table extends Kernels = Kernels> = Parameters<Table[Name]>[0];
export type ResultOf<Name extends keyof Kernels, Table extends Kernels = Kernels> = Awaited<ReturnType<Table[Name]>>;

/** Below this, single precision may flush a value to 0. */
export const LEAST_VALUE = 1e-30;

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Where each of these lengths begins, and the last one's end. */
export function startsOf(lengths: number[]): Uint32Array {
  const start = new Uint32Array(lengths.length + 1);
  lengths.forEach((length, at) => (start[at + 1] = start[at] + length));
  return start;
}

/** A copy with all arrays on the backend. */
export function uploaded(backend: Backend, value: object): object {
  return mapArrays(value, isHostArray, (array) =>
    array instanceof Uint32Array ? backend.ints(array) : backend.reals(array),
  ) as object;
}

/** Runs a job from the host, with `resident` added to it. Returns the result, and the job as the kernel left it. */
export function runKernel(backend: Backend, kernel: keyof Kernels, hostJob: object, resident: object = {}) {
  return backend.scope(async () => {
    const job = uploaded(backend, hostJob);
    const result: unknown = await backend.kernels[kernel]({ ...resident, ...job } as never);
    return backend.download<object>({ ...job, result });
  });
}

/** Only what the twin has is compared. `accuracy` is the relative error allowed in reals. */
export function differencesOf(
  expected: unknown,
  actual: unknown,
  accuracy: number,
  excuse?: Excuse,
  path = "",
): string[] {
  if (isHostArray(expected)) {
    const found = actual as ArrayLike<number>;
    if (expected.length !== found.length) return [`${path} has length ${found.length}, not ${expected.length}`];
    const allowed = (value: number) =>
      expected instanceof Float64Array ? accuracy * Math.abs(value) + LEAST_VALUE : 0;
    const at = expected.findIndex(
      (value, at) => !(Math.abs(value - found[at]) <= allowed(value)) && !excuse?.(path, at, value, found[at]),
    );
    return at < 0 ? [] : [`${path}[${at}] is ${found[at]}, not ${expected[at]}`];
  }
  if (path.endsWith("inertia"))
    return differencesOf(Float64Array.of(Number(expected)), [actual], accuracy, excuse, path);
  if (typeof expected !== "object" || expected === null)
    return expected === actual ? [] : [`${path} is ${String(actual)}, not ${String(expected)}`];
  return Object.entries(expected).flatMap(([key, value]) =>
    differencesOf(value, (actual as Record<string, unknown>)[key], accuracy, excuse, path ? `${path}.${key}` : key),
  );
}

/** The first value that is off by more than `allowed`, if there is one. */
export function absoluteDifference(what: string, expected: ArrayLike<number>, actual: ArrayLike<number>, allowed = 0) {
  for (let at = 0; at < expected.length; at++) {
    if (!(Math.abs(expected[at] - actual[at]) <= allowed))
      return [`${what}[${at}] is ${actual[at]}, not ${expected[at]}`];
  }
  return [];
}
