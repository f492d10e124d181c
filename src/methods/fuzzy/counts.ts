// How many clusters each type gets: as given, or by a scan for drops in the cost.

import { InputError, shown } from "../../errors.js";
import { fit, silent, spectraFor } from "./fit.js";
import { type FuzzySettings, MOST_CLUSTERS } from "./options.js";
import type { Layer } from "./partite.js";
import type { Problem } from "./problem.js";

/** A scan from spectral starts needs its costs only to about this. From random ones it would end on their plateau. */
const SCAN_TOLERANCE = 1e-4;
/** Later drops count as at least this share of the mean drop, so that noise at the curve's end does not stand out. */
const LEAST_DROP = 0.1;

export interface ScanPoint {
  k: number[];
  /** The relative cost after the last iteration. */
  cost: number;
  /** The drop from the point before, over the largest of the later drops. The scan picks the highest. */
  prominence: number;
}

export function checkCounts(layers: Layer[], k: FuzzySettings["k"]): void {
  const empty = layers.find(({ nodes }) => nodes.length === 0);
  if (empty)
    throw new InputError(
      `no vertex of the type ${shown(empty.name)} has an edge; leave the type out, as with \`columns\``,
    );
  if (k === "auto") return;
  if (k.length !== layers.length) {
    throw new InputError(
      `\`k\` has ${k.length} ${k.length === 1 ? "count" : "counts"}, and there are ${layers.length} types: ` +
        `${layers.map(({ name }) => shown(name)).join(", ")}; give one for each, in that order`,
    );
  }
  layers.forEach(({ name, nodes }, layer) => {
    if (k[layer] <= nodes.length) return;
    throw new InputError(
      `\`k\` asks for ${k[layer]} clusters of ${shown(name)}, which has only ${nodes.length} distinct members with an edge; ask for fewer`,
    );
  });
}

/** The paper's rule: the first count rises from 1, and each other is that times the root of the ratio of sizes. */
export function countsToScan(layers: Layer[], maxK: number | null): number[][] {
  const sizes = layers.map(({ nodes }) => nodes.length);
  const last = maxK ?? Math.max(Math.floor(Math.sqrt(sizes[0] / 2)), 4);
  // One more, against which the last drop is judged.
  return Array.from({ length: Math.min(last + 1, sizes[0], MOST_CLUSTERS) }, (_, before) =>
    sizes.map((size) =>
      Math.max(1, Math.min(Math.floor(Math.sqrt(((before + 1) ** 2 * size) / sizes[0])), size, MOST_CLUSTERS)),
    ),
  );
}

export async function scan(problem: Problem, candidates: number[][], settings: FuzzySettings) {
  const spectra = await spectraFor(silent(problem), candidates[candidates.length - 1], settings);
  const tolerance = spectra ? Math.max(settings.tolerance, SCAN_TOLERANCE) : settings.tolerance;
  const costs: number[] = [];
  for (const counts of candidates) {
    problem.solver.report({ stage: "scan", done: costs.length, total: candidates.length });
    const course = (await fit(silent(problem), counts, { ...settings, tolerance }, spectra)).costs;
    costs.push(course[course.length - 1]);
  }
  // Where the first type has no more members, no later drop is possible, and the last point may be picked too.
  const isWhole =
    candidates.length === problem.graph.layers[0].nodes.length && candidates.length <= (settings.maxK ?? Infinity);
  const points = prominences(costs, isWhole).map((prominence, at): ScanPoint => ({
    k: candidates[at],
    cost: costs[at],
    prominence,
  }));
  return { points, counts: points.reduce((best, point) => (point.prominence > best.prominence ? point : best)).k };
}

export function prominences(costs: number[], isWhole: boolean): number[] {
  // A run that ends above an earlier one has only missed its minimum.
  const drops = costs.map((cost, at) => (at === 0 ? 0 : Math.max(Math.min(...costs.slice(0, at)) - cost, 0)));
  const least = (LEAST_DROP * drops.reduce((a, b) => a + b)) / Math.max(drops.length - 1, 1);
  return drops.map((drop, at) =>
    drop > SCAN_TOLERANCE && (isWhole || at + 1 < drops.length) ? drop / Math.max(least, ...drops.slice(at + 1)) : 0,
  );
}
