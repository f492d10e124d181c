// What the kernels on the host are built from: arrays, and ways to run a twin over its items.

import type { HostMemory } from "../arrays.js";
import type { Backend } from "../backend.js";
import type { Level } from "../level.js";
import type { TwinJob, Twins } from "./twins.js";

export interface Host extends Pick<Backend<HostMemory>, "ints" | "reals"> {
  /** Runs a twin on each segment of its level. */
  onSegments<Name extends keyof Twins>(name: Name, job: TwinJob<Name> & { level: Level<HostMemory> }): Promise<void>;
  /** Runs a twin on each number from 0 up to `count`. */
  onSlabs<Name extends keyof Twins>(name: Name, job: TwinJob<Name>, count: number): Promise<void>;
}
