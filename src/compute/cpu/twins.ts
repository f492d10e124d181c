// The twins by name, so that a worker thread can be told which to run. Each treats one segment.
// A long loop has a function to itself: V8 compiles it while it runs, and would discard that code at the next loop.

import { isHostArray, mapArrays } from "../arrays.js";
import { components } from "./components.js";
import { iterate } from "./iterate.js";
import { rank } from "./rank.js";
import { regroupCount, regroupMove } from "./regroup.js";
import { orElse, restrict } from "./select.js";
import { split } from "./split.js";
import { sweep, sweepPairs } from "./sweep.js";
import { iterateTuned } from "./tuned/iterate.js";
import { rankTuned } from "./tuned/rank.js";
import { weigh } from "./weigh.js";

export const plainTwins = {
  iterate,
  weigh,
  rank,
  sweep,
  sweepPairs,
  restrict,
  orElse,
  split,
  components,
  regroupCount,
  regroupMove,
};

export type Twins = typeof plainTwins;
export type TwinJob<Name extends keyof Twins> = Parameters<Twins[Name]>[0];

/** What the `cpu` backend runs: the same, but for the two that take most of the time. */
export const tunedTwins: Twins = { ...plainTwins, iterate: iterateTuned, rank: rankTuned };

export function runSegments<Name extends keyof Twins>(
  twins: Twins,
  name: Name,
  job: TwinJob<Name>,
  first: number,
  end: number,
): void {
  const twin = twins[name] as (job: TwinJob<Name>, segment: number) => void;
  // V8 gives objects made by spreading ever new shapes, and would discard the twin's compiled code for each.
  const steady = mapArrays(job, isHostArray, (array) => array) as TwinJob<Name>;
  for (let segment = first; segment < end; segment++) twin(steady, segment);
}
