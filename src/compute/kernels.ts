// The kernel table: all the heavy work that a method can ask of a backend. A kernel is an async function of one object,
// its job, which holds arrays that live on the backend. A method is written once against this table. gpu/ implements it
// with the shaders of the same names, and cpu/ with their twins, which are the same computations as plain loops.

import type { Memory } from "./arrays.js";
import type { LevelKernels } from "./level-kernels.js";
import type { MatrixKernels } from "./matrix-kernels.js";
import type { MoveKernels } from "./move-kernels.js";
import type { TopicKernels } from "./topic-kernels.js";

export interface Kernels<M extends Memory = Memory>
  extends LevelKernels<M>, MatrixKernels<M>, MoveKernels<M>, TopicKernels<M> {}

/** A part of the table as backends write it: a kernel that never waits may return at once. */
export type Implementation<Table> = {
  [Name in keyof Table]: Table[Name] extends (...job: infer Job) => Promise<infer Result>
    ? (...job: Job) => Result | Promise<Result>
    : never;
};

/** The same kernels, each of which frees its scratch arrays when it returns. */
export function scoped<M extends Memory>(
  kernels: Implementation<Kernels<M>>,
  scope: (work: () => unknown, kernel: string) => Promise<unknown>,
): Kernels<M> {
  const entries = Object.entries(kernels) as [string, (...job: unknown[]) => unknown][];
  const wrapped = entries.map(([name, kernel]) => [name, (...job: unknown[]) => scope(() => kernel(...job), name)]);
  return Object.fromEntries(wrapped) as Kernels<M>;
}
