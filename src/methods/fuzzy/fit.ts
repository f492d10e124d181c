// Fits a graph at given cluster counts: the best of several runs.

import { seededRandom } from "../../random.js";
import { type Course, factorise } from "./factorise.js";
import type { FuzzySettings } from "./options.js";
import type { Factors, Problem } from "./problem.js";
import { settle } from "./settle.js";
import { type Spectrum, spectrumOf } from "./singular.js";
import { randomStart, spectralStart } from "./start.js";

export interface Fit extends Factors, Course {
  /** The relative cost of these memberships and backbones. */
  score: number;
}

/** Each use of chance has a stream of its own, so that a run depends on nothing that came before it. */
export function streamOf(seed: number, use: "spectrum" | "start" | "rewiring", index = 0) {
  return seededRandom(seed ^ Math.imul(3 * index + ["spectrum", "start", "rewiring"].indexOf(use) + 1, 0x2c9277b5));
}

/** None for a random start. They serve any counts up to these. */
export async function spectraFor(problem: Problem, counts: readonly number[], { start, seed }: FuzzySettings) {
  if (start === "random") return undefined;
  const solver = { ...problem.solver, random: streamOf(seed, "spectrum") };
  const spectra: Spectrum[] = [];
  for (const [layer, count] of counts.entries()) {
    solver.report({ stage: "eigen", done: layer, total: counts.length });
    spectra.push(await spectrumOf({ ...problem, solver }, layer, count));
  }
  return spectra;
}

export async function fit(
  problem: Problem,
  counts: readonly number[],
  settings: FuzzySettings,
  known?: Spectrum[],
): Promise<Fit> {
  const { restarts, maxIterations, seed } = settings;
  const spectra = known ?? (await spectraFor(problem, counts, settings));
  async function run(restart: number): Promise<Fit> {
    const solver = { ...problem.solver, random: streamOf(seed, "start", restart) };
    const report = (iterations: number) => {
      solver.report({
        stage: "factorise",
        done: restart * maxIterations + iterations,
        total: restarts * maxIterations,
      });
    };
    report(0);
    const start = spectra
      ? await spectralStart({ ...problem, solver }, counts, spectra)
      : randomStart(problem.graph, counts, solver.random);
    const { costs, converged, ...factors } = await factorise(problem, start, settings, report);
    return { ...settle(problem.graph, factors, settings.rule), costs, converged };
  }
  let best = await run(0);
  for (let restart = 1; restart < restarts; restart++) {
    const other = await run(restart);
    if (other.score < best.score - problem.solver.backend.precision.tie) best = other;
  }
  return best;
}

/** For the many fits of a scan or a test, whose own progress is what counts. */
export function silent(problem: Problem): Problem {
  return { ...problem, solver: { ...problem.solver, report: () => undefined } };
}
