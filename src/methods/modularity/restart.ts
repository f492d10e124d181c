// One restart: a pure function of the problem, the algorithm, the seed and its number. Restarts share no random
// numbers, so they may run in any order and anywhere.

import { SAMPLE } from "../../compute/move-kernels.js";
import type { Pacer } from "../../pacer.js";
import { type Random, seededRandom } from "../../random.js";
import { modularityOf, tallyOf } from "../../scores/modularity.js";
import { scrambled } from "../../scrambled.js";
import { cnm, greedyRandom, type Report } from "./greedy.js";
import { leiden } from "./leiden.js";
import { onHost } from "./level-search.js";
import type { Grouping } from "./level.js";
import type { ModularitySettings } from "./options.js";
import type { Problem } from "./problem.js";
import type { Searcher } from "./searcher.js";
import { MOST_SHAKEN_PINS, shaken, SHAKES } from "./shake.js";

export interface Run {
  searcher: Searcher;
  settings: ModularitySettings;
  pacer: Pacer;
}

export interface Restart extends Grouping {
  restart: number;
  /** Under the problem's rounded weights, so that scaled copies of an input rank their restarts alike. */
  score: number;
}

export function randomOf(seed: number, restart: number): Random {
  return seededRandom(scrambled(seed) + restart);
}

export async function runRestart(
  { searcher, settings, pacer }: Run,
  restart: number,
  report: Report,
): Promise<Restart> {
  const { problem } = searcher;
  const random = randomOf(settings.seed, restart);
  const scored = ({ labels, count }: Grouping): Restart => {
    return { labels, count, restart, score: modularityOf(tallyOf(problem.base, labels, count), settings) };
  };
  if (settings.algorithm === "cnm") return scored(await cnm(problem, pacer, report));
  if (settings.algorithm === "random") return scored(await greedyRandom(problem, random, pacer, report));

  const start = { random, spread: restart === 0 ? 1 : 0.5 * 6 ** random() };
  let best = scored(await leiden(searcher, start, report));
  if (hasFewLongEdges(problem)) {
    const quietly = () => undefined;
    const merged = restart === 0 ? cnm(problem, pacer, quietly) : greedyRandom(problem, random, pacer, quietly);
    best = better(best, scored(await leiden(searcher, { ...start, labels: (await merged).labels }, quietly)));
  }
  for (let shake = 0; shake < SHAKES && problem.base.pins.length <= MOST_SHAKEN_PINS; shake++)
    best = better(best, scored(await shaken(problem, onHost(problem, problem.base, pacer), best, random)));
  return best;
}

/** Then the 2-section is a poor guide to which hyperedges can be won whole, and merging by hyperedges is cheap. */
function hasFewLongEdges({ base: { edgeCount, pins } }: Problem): boolean {
  return pins.length > SAMPLE * edgeCount && pins.length * edgeCount <= 2 ** 25;
}

/** The higher score wins, and then the earlier restart, in whatever order they are compared. */
export function better(one: Restart, other: Restart): Restart {
  return (one.score - other.score || other.restart - one.restart) >= 0 ? one : other;
}
