// One restart: a pure function of the problem, the settings and its number. Restarts share no random numbers, so they
// may run in any order and anywhere.

import { SAMPLE } from "../../compute/move-kernels.js";
import type { Session } from "../../runtime/session.js";
import { type Random, seededRandom } from "../../core/random.js";
import { modularityOf, tallyOf } from "../../scores/modularity.js";
import { hash32 } from "../../core/hash.js";
import { connectedParts } from "./connect.js";
import { cnm, greedyRandom, type Report } from "./greedy.js";
import { leiden } from "./leiden.js";
import { onHost } from "./level-search.js";
import { compacted, type Grouping, singletons } from "./level.js";
import type { ModularitySettings } from "./options.js";
import { leidenOnPairs } from "./pair-leiden.js";
import type { Problem } from "./problem.js";
import { LARGE_LEVEL_PINS, type ModularityLevels, Searcher, withSearcher } from "./searcher.js";
import { MOST_SHAKEN_PINS, shaken, SHAKES } from "./shake.js";
import { pairModularity } from "./two-section.js";
import { leidenFrom, type WarmStart } from "./warm.js";

export interface Instance {
  problem: Problem;
  settings: ModularitySettings;
  warm?: WarmStart;
}

interface Scored extends Grouping {
  /** Under the problem's rounded weights, so that scaled copies of an input rank their restarts alike. */
  score: number;
}

export interface RestartResult extends Scored {
  levels: ModularityLevels;
}

export function randomOf(seed: number, restart: number): Random {
  return seededRandom(hash32(seed) + restart);
}

/** So high that the 2-section joins only the closest vertices, and leaves the rest to the objective. */
const FINE_SPREAD = 20;

const quietly: Report = () => undefined;

export async function runRestart(
  session: Pick<Session, "backend" | "yielder">,
  { problem, settings, warm }: Instance,
  restart: number,
  report = quietly,
): Promise<RestartResult> {
  const { yielder } = session;
  const { base } = problem;
  const random = randomOf(settings.seed, restart);
  const scored = ({ labels, count }: Grouping): Scored => {
    if (problem.twoSection && problem.weight > 0)
      return { labels, count, score: pairModularity(problem, base, labels, settings.resolution) };
    return { labels, count, score: modularityOf(tallyOf(base, labels, count), settings) };
  };
  const direct = (grouping: Grouping): RestartResult => ({ ...scored(grouping), levels: { kernels: 0, host: 1 } });
  if (base.edgeCount === 0) return direct(singletons(base.nodeCount));
  if (settings.algorithm === "cnm") return direct(await cnm(problem, yielder, report));
  if (settings.algorithm === "random") return direct(await greedyRandom(problem, random, yielder, report));

  if (warm ?? problem.twoSection) {
    const { resolution } = settings;
    return withSearcher(session, problem, async (searcher) => {
      const parts = await (warm
        ? leidenFrom(searcher, warm, resolution, random)
        : leidenOnPairs(searcher, { random, resolution, report }));
      // The score only ranks restarts, and would be a tenth of an update's time.
      return { ...(settings.restarts > 1 ? scored(parts) : { ...parts, score: 0 }), levels: searcher.levels };
    });
  }

  const scoreOf = (labels: Uint32Array) => scored(compacted(labels)).score;
  const fromAllStarts = async (searcher: Searcher): Promise<RestartResult> => {
    const start = { random, scoreOf, spread: restart === 0 ? 1 : 0.5 * 6 ** random() };
    let best = scored(await leiden(searcher, start, report));
    if (isMostlyLong(problem))
      best = better(best, scored(await leiden(searcher, { ...start, spread: FINE_SPREAD }, quietly)));
    if (hasFewLongEdges(problem)) {
      const merged = restart === 0 ? cnm(problem, yielder, quietly) : greedyRandom(problem, random, yielder, quietly);
      best = better(best, scored(await leiden(searcher, { ...start, labels: (await merged).labels }, quietly)));
    }
    for (let shake = 0; shake < SHAKES && base.pins.length <= MOST_SHAKEN_PINS; shake++) {
      const labels = shaken(base, best, random);
      await onHost(problem, base, yielder).improve(labels, false, random);
      best = better(best, scored(connectedParts(problem, labels)));
    }
    return { ...best, levels: searcher.levels };
  };
  if (!session.backend.traits.movesInSubRounds || !isMostlyLong(problem) || base.pins.length >= LARGE_LEVEL_PINS)
    return withSearcher(session, problem, fromAllStarts);

  // Among long hyperedges, moves in batches end lower than moves one at a time, which small input can afford.
  const byHost = await fromAllStarts(new Searcher(session.backend, problem, yielder, false));
  return withSearcher(session, problem, async (searcher) => {
    const best = better(byHost, scored(await leiden(searcher, { random, scoreOf, spread: 1 }, quietly)));
    return { ...best, levels: { ...searcher.levels, host: searcher.levels.host + byHost.levels.host } };
  });
}

/** Then the long hyperedges blur the 2-section, whose parts may span communities that no later move divides. */
function isMostlyLong({ weightBySize, volume }: Problem): boolean {
  return weightBySize.reduce((sum, [size, weight]) => sum + (size > SAMPLE ? size * weight : 0), 0) > volume / 2;
}

/** Then the 2-section is a poor guide to which hyperedges can be won whole, and merging by hyperedges is cheap. */
export function hasFewLongEdges({ base: { edgeCount, pins } }: Problem): boolean {
  return pins.length > SAMPLE * edgeCount && pins.length * edgeCount <= 2 ** 25;
}

export function better<Each extends Pick<Scored, "score">>(earlier: Each, later: Each): Each {
  return later.score > earlier.score ? later : earlier;
}
