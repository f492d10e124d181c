// k clusters from k eigenvectors: k-means on their rows.

import type { HostMemory } from "../../../compute/arrays.js";
import { type Block, paddedColumns } from "../../../compute/matrix-kernels.js";
import { uploadBlock } from "../../../compute/upload.js";
import { InputError } from "../../../core/errors.js";
import type { Random } from "../../../core/random.js";
import { sizeOfClique } from "../../../hypergraph/cliques.js";
import { runSeries } from "../../../runtime/series.js";
import type { Session } from "../../../runtime/session.js";
import type { Task } from "../../../runtime/task.js";
import type { Laplacian } from "./eigenpairs.js";
import type { KMeansSettings, Scaling } from "./options.js";
import { productsWorkload, type Solver } from "./solver.js";

/** Lloyd's steps between two looks at the inertia. A look at a device costs a wait, so there they may be more. */
const BURST = 4;
const DEVICE_BURST = 16;
const MOST_STEPS = 300;
/** A start ends when a burst lowers the inertia by less than this share. */
const LEAST_GAIN = 1e-5;

export interface KMeansRules extends KMeansSettings {
  k: number;
}

export async function clusterRows(
  solver: Solver,
  laplacian: Laplacian,
  vectors: Float64Array,
  { k, scaling, select }: KMeansRules,
): Promise<Uint32Array> {
  // Any grouping of components cuts nothing. The largest stand alone, and the others go together.
  if (laplacian.volumes.length >= k) return laplacian.label.map((component) => Math.min(component, k - 1));
  const { backend, settings, random } = solver;
  const columns = paddedColumns(k);
  const onHost = () => ({
    rows: laplacian.degrees.length,
    columns,
    values: scaledRows(vectors, k, columns, laplacian.degrees, scaling),
  });
  return backend.scope(async () => {
    const points = uploadBlock(backend, onHost());
    const best = await runSeries(solver, {
      name: `kmeans ${scaling}`,
      stage: "kmeans",
      count: settings.restarts,
      itemAt: () => drawStart(k, random),
      task: kMeansTask,
      input: onHost,
      here: (start) => labelsFrom(solver, points, start),
      fold(best: { labels: Uint32Array; cost: number } | undefined, { labels, inertia }) {
        const cost = select === "cut" ? normalisedCutOf(laplacian, labels, k) : inertia;
        return !best || cost < best.cost * (1 - 10 * backend.precision.tie) ? { labels, cost } : best;
      },
    });
    return best.labels;
  });
}

interface Start {
  k: number;
  trials: number;
  randoms: Float64Array;
}

export function drawStart(k: number, random: Random): Start {
  const trials = 2 + Math.floor(Math.log(k));
  return { k, trials, randoms: new Float64Array(k * trials).map(random) };
}

export const kMeansTask: Task<Block<HostMemory>, Start, { labels: Uint32Array; inertia: number }> = {
  name: "k-means start",
  workloadOf({ rows, columns, values }, { k, trials, randoms }) {
    if (values.length !== rows * columns || columns !== paddedColumns(k) || randoms.length !== k * trials) {
      throw new InputError("the sizes of the points and of the start do not agree");
    }
    return productsWorkload({ entries: 0, rows, columns, longestArray: values.length });
  },
  run: (session, points, start) => labelsFrom(session, uploadBlock(session.backend, points), start),
};

function labelsFrom(session: Session, points: Block, start: Start) {
  const { backend } = session;
  return backend.scope(async () => backend.download(await kMeans(session, points, start)));
}

/** An empty cluster counts as one that is cut off entirely. */
function normalisedCutOf({ cliques, degrees }: Laplacian, labels: Uint32Array, k: number): number {
  const { pinStart, pins, pairWeights, counts } = cliques;
  const [cuts, volumes, inClique] = [new Float64Array(k), new Float64Array(k), new Uint32Array(k)];
  for (let vertex = 0; vertex < labels.length; vertex++) volumes[labels[vertex]] += degrees[vertex];
  for (let clique = 0; clique < pairWeights.length; clique++) {
    const [first, end] = [pinStart[clique], pinStart[clique + 1]];
    for (let pin = first; pin < end; pin++) inClique[labels[pins[pin]]] += counts ? counts[pin] : 1;
    const size = sizeOfClique(cliques, clique);
    for (let pin = first; pin < end; pin++) {
      const cluster = labels[pins[pin]];
      cuts[cluster] += pairWeights[clique] * inClique[cluster] * (size - inClique[cluster]);
      inClique[cluster] = 0;
    }
  }
  return cuts.reduce((sum, cut, cluster) => sum + (volumes[cluster] > 0 ? cut / volumes[cluster] : 1), 0);
}

/** One start. */
export async function kMeans(
  { backend, yielder }: Session,
  points: Block,
  { k, trials, ...start }: Start,
  burst = BURST,
) {
  const randoms = backend.reals(start.randoms);
  const centres = await backend.kernels.seedCentres({ points, k, trials, tie: backend.precision.tie, randoms });
  const [labels, bounds] = [backend.ints(points.rows), backend.reals(points.rows)];
  const { onDevice, burstPins } = backend.traits;
  const affordable = Math.floor(burstPins / points.values.length);
  const count = onDevice ? Math.max(burst, Math.min(affordable, DEVICE_BURST)) : burst;
  const leastGain = LEAST_GAIN * (count / burst);
  for (let done = count, previous = Infinity; ; done += count) {
    const { moved, inertia } = await backend.kernels.lloyd({ points, centres, labels, bounds, count });
    await yielder.yieldIfDue();
    if (moved === 0 || inertia > previous * (1 - leastGain) || done >= MOST_STEPS) return { labels, inertia };
    previous = inertia;
  }
}

function scaledRows(
  vectors: Float64Array,
  k: number,
  columns: number,
  degrees: Float64Array,
  scaling: Scaling,
): Float64Array {
  const points = new Float64Array(degrees.length * columns);
  // Relative to the least degree, so that no entry grows beyond what f32 holds.
  const least = degrees.reduce((a, b) => Math.min(a, b));
  degrees.forEach((degree, row) => {
    let square = 0;
    for (let column = 0; column < k; column++) square += vectors[row * k + column] ** 2;
    const divisor = scaling === "unit" ? Math.sqrt(square) : scaling === "degree" ? Math.sqrt(degree / least) : 1;
    for (let column = 0; column < k && divisor > 0; column++)
      points[row * columns + column] = vectors[row * k + column] / divisor;
  });
  return points;
}
