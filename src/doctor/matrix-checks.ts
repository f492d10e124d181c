// Compares the matrix kernels with their plain twins. Inputs are small whole numbers, so most sums are exact even in f32.

import type { HostMemory } from "../compute/arrays.js";
import type { Backend } from "../compute/backend.js";
import { hostBackend } from "../compute/cpu/backend.js";
import type { DescentPlan, FactorJob } from "../compute/fused-factors.js";
import type { Kernels } from "../compute/kernels.js";
import { type Block, type HostSparse, longRowsOf, type MatrixJobs } from "../compute/matrix-kernels.js";
import { uploadBlock, uploadSparse } from "../compute/upload.js";
import { below, type Random, seededRandom } from "../core/random.js";
import { groupByKey, groupOfEach } from "../hypergraph/groups.js";
import { factorisationOf } from "../methods/fuzzy/factorise.js";
import {
  type Differences,
  differencesOf,
  type Excuse,
  range,
  type ResultOf,
  runKernel,
  startsOf,
} from "./differences.js";

export interface MatrixCase {
  rows: number;
  columns: number;
  /** The centres of k-means. */
  k: number;
  /** The entries of the sparse matrix's one long row. */
  hub: number;
}

type Compare = <Name extends keyof MatrixJobs, Job extends MatrixJobs<HostMemory>[Name]>(
  kernel: Name,
  job: Job,
) => Promise<Job & { result: ResultOf<Name, Kernels<HostMemory>> }>;

/** Makes the inputs. */
class Draws {
  readonly random: Random;

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  reals(length: number): Float64Array {
    return new Float64Array(length).map(() => below(9, this.random) - 4);
  }

  block(rows: number, columns: number): Block<HostMemory> {
    return { rows, columns, values: this.reals(rows * columns) };
  }

  /** Zeros stand for padding where they are updated, and reach the floor where they multiply. */
  positive(rows: number, columns: number): Block<HostMemory> {
    return { rows, columns, values: this.reals(rows * columns).map(Math.abs) };
  }

  /** Symmetric, with a heavy diagonal so that descent is stable. The last row and column are padding. */
  square(size: number): Block<HostMemory> {
    const drawn = this.positive(size, size);
    const values = drawn.values.map((value, cell) => {
      const [row, column] = [Math.floor(cell / size), cell % size];
      if (Math.max(row, column) === size - 1) return 0;
      return row === column ? 16 * size : value + drawn.values[column * size + row];
    });
    return { ...drawn, values };
  }

  sparse(rows: number, columns: number, hub: number): HostSparse {
    const start = startsOf(range(rows).map((row) => (row === rows >> 1 ? hub : below(6, this.random))));
    const index = new Uint32Array(start[rows]).map(() => below(columns, this.random));
    return { start, index, values: this.reals(index.length) };
  }
}

const GUARDS = { tiny: 2 ** -6, floor: 2 ** -9 };
const DESCENT: DescentPlan = { sweeps: 2, stride: 1.25, backboneUpdates: 2 };
const LARGEST_DESCENDED = 5;

/** A cell that descent brings near 0 is the difference of large sums, so its error is judged beside the largest cell. */
function within(error: number): Excuse {
  return (_path, _at, expected, found) => Math.abs(expected - found) <= error;
}

export async function compareMatrixKernels(backend: Backend, shape: MatrixCase, accuracy: number) {
  const twin = hostBackend("reference");
  const differences: Differences = {};
  const compare: Compare = async (kernel, job) => {
    const expected = await runKernel(twin, kernel, job);
    const excuse = kernel === "descendFactor" ? within(LARGEST_DESCENDED * accuracy) : undefined;
    const found = await runKernel(backend, kernel, job);
    (differences[kernel] ??= []).push(...differencesOf(expected, found, accuracy, excuse));
    return expected as never;
  };
  const draws = new Draws(shape.rows);
  await compareProducts(compare, draws, shape);
  await compareUpdates(compare, draws, shape);
  await compareKMeans(compare, draws, shape);
  // Its sums are not exact, and the errors of several updates add up.
  differences.factorisation = await compareFactorisation(twin, backend, draws, shape, 20 * accuracy);
  return differences;
}

async function compareProducts(compare: Compare, draws: Draws, { rows, columns, hub }: MatrixCase) {
  const sparse = draws.sparse(rows, rows + 3, hub);
  const [block, other] = [draws.block(rows, columns), draws.block(rows, columns)];
  const matrix = { ...sparse, ...longRowsOf(sparse.start) };
  const product = { matrix, block: draws.block(rows + 3, columns), into: other };
  await compare("sparseProduct", { ...product, scale: 1, keep: 0 });
  const plus = { diagonal: draws.reals(rows), shift: 0.25, current: block };
  await compare("sparseProduct", { ...product, scale: 0.5, keep: -2, plus });
  await compare("denseProduct", { block, small: draws.block(columns, columns + 4) });
  await compare("denseProduct", { block, small: draws.block(columns, columns), addTo: other });
  await compare("gram", { left: block, right: draws.block(rows, columns + 4) });
  await compare("denseProduct", { block, small: draws.block(columns, columns + 4), isThin: true });
  await compare("gram", { left: block, right: draws.block(rows, columns + 4), isThin: true });
  await compare("residuals", { block, image: other, values: draws.reals(columns) });
}

async function compareUpdates(compare: Compare, draws: Draws, { rows, columns }: MatrixCase) {
  for (const normalise of [false, true]) {
    const [factor, numerator] = [draws.positive(rows, columns), draws.positive(rows, columns)];
    await compare("updateFactor", {
      factor,
      numerator,
      square: draws.positive(columns, columns),
      normalise,
      ...GUARDS,
    });
  }
  await compare("descendFactor", {
    factor: draws.positive(rows, columns),
    square: draws.square(columns),
    numerator: { rows, columns, values: draws.reals(rows * columns).map((value) => 16 * columns * value) },
    ...DESCENT,
    ...GUARDS,
  });
  const [backbone, target, fitted] = range(3).map(() => draws.positive(columns, columns + 4));
  const transposed = draws.block(columns + 4, columns);
  await compare("updateBackbone", { backbone, target, fitted, transposed, ...GUARDS });
  await compare("costTerms", { backbone, target, fitted });
}

async function compareKMeans(compare: Compare, draws: Draws, { rows, columns, k }: MatrixCase) {
  // Points around k far corners, so that no label hangs on rounding.
  const corners = draws.reals(k * columns);
  const values = draws.reals(rows * columns).map((value, cell) => value + 100 + 9 * corners[cell % corners.length]);
  const points = { rows, columns, values };
  const randoms = new Float64Array(3 * k).map(draws.random);
  const { result: centres } = await compare("seedCentres", { points, k, trials: 3, tie: 1e-5, randoms });
  const { labels } = await compare("lloyd", { points, centres, labels: new Uint32Array(rows), count: 1 });
  // One more centre, far from every point, stays empty.
  const withEmpty = { rows: k + 1, columns, values: new Float64Array((k + 1) * columns).fill(999) };
  withEmpty.values.set(centres.values);
  await compare("lloyd", { points, centres: withEmpty, labels, count: 4 });
}

/** Three layers of different widths, linked in a ring. A backend may do these iterations fused. */
async function compareFactorisation(
  twin: Backend,
  backend: Backend,
  draws: Draws,
  shape: MatrixCase,
  accuracy: number,
) {
  const factors = [
    draws.positive(Math.ceil(shape.rows / 3), 8),
    draws.positive(shape.rows, Math.min(shape.columns, 36)),
    draws.positive(5, 4),
  ];
  const links = range(3).map((from) => {
    const to = (from + 1) % 3;
    const drawn = draws.sparse(factors[from].rows, factors[to].rows, Math.min(shape.hub, 5000));
    const matrix = { ...drawn, values: drawn.values.map(Math.abs) };
    const backbone = draws.positive(factors[from].columns, factors[to].columns);
    return { from, to, matrices: [matrix, transposeOf(matrix, factors[to].rows)], backbone };
  });
  const run = (each: Backend, normalise: boolean, descent?: DescentPlan) =>
    each.scope(async () => {
      const job: FactorJob = {
        factors: factors.map((factor) => uploadBlock(each, factor)),
        links: links.map((link) => ({ ...link, matrices: link.matrices.map((matrix) => uploadSparse(each, matrix)) })),
        ...{ normalise, tiny: 2 ** -40, floor: 2 ** -20 },
      };
      const factorisation = await factorisationOf(each, job);
      const terms = await each.download([await factorisation.iterate(), await factorisation.iterate(descent)]);
      const costs = Float64Array.from(terms, (lists) => lists.flatMap((list) => [...list]).reduce((a, b) => a + b));
      return { costs, ...(await factorisation.download()) };
    });
  const differences = [];
  for (const normalise of [false, true])
    differences.push(...differencesOf(await run(twin, normalise), await run(backend, normalise), accuracy));
  const [expected, found] = [await run(twin, false, DESCENT), await run(backend, false, DESCENT)];
  const beside = (blocks: Block<HostMemory>[], others: Block<HostMemory>[]) =>
    blocks.flatMap(({ values }, at) => {
      const largest = values.reduce((a, b) => Math.max(a, b));
      return differencesOf(values, others[at].values, accuracy, within(largest * accuracy), `descended block ${at}`);
    });
  return [
    ...differences,
    ...differencesOf(expected.costs, found.costs, accuracy, undefined, "descended costs"),
    ...beside([...expected.memberships, ...expected.backbones], [...found.memberships, ...found.backbones]),
  ];
}

function transposeOf({ start, index, values }: HostSparse, columns: number): HostSparse {
  const [rowOf, byColumn] = [groupOfEach(start), groupByKey(index, columns)];
  return {
    start: byColumn.start,
    index: byColumn.items.map((entry) => rowOf[entry]),
    values: Float64Array.from(byColumn.items, (entry) => values[entry]),
  };
}
