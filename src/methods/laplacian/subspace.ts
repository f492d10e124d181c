// Chebyshev-filtered subspace iteration (Zhou and Saad) for the largest eigenvalues of M = I - L.
//
// A pass multiplies a block of vectors by a polynomial in M that is small on the unwanted eigenvalues, and then takes
// the best eigenpairs in the block's span (Rayleigh-Ritz). The block stays on the backend; the host reads only matrices
// as small as the block is wide. Unlike a one-vector method, it finds every copy of a repeated eigenvalue.

import type { Matrix } from "ml-matrix";
import type { Block } from "../../compute/matrix-kernels.js";
import type { Operator } from "./operator.js";
import { matrixOf, orthonormaliser, symmetricEigen } from "./small-eigen.js";
import type { Solver } from "./solver.js";

const MOST_DEGREE = 100;
/** Passes in a row that may fail to lower the residual before rounding is taken to be its cause. */
const MOST_STALLS = 8;
/** Small eigenvalues need small residuals to be told apart. Among large ones that crowd, the error is the residual. */
const LARGEST_SCALE = 0.5;
export const IDENTITY = { scale: 1, shift: 0, keep: 0 };

export interface RitzPairs {
  block: Block;
  /** Of M, falling. */
  values: number[];
  residuals: number[];
}

export async function iterateSubspace(
  solver: Solver,
  operator: Operator,
  start: Block,
  wanted: number,
  onPass: (converged: number) => void,
) {
  const { backend, settings } = solver;
  const { epsilon } = backend.precision;
  let ritz = await backend.scope(() => rayleighRitz(solver, operator, start));
  backend.release(start);
  for (let pass = 0, least = Infinity, stalls = 0; ; pass++) {
    const goal = Math.max(settings.tolerance * Math.min(1 - ritz.values[wanted - 1], LARGEST_SCALE), 32 * epsilon);
    const residuals = ritz.residuals.slice(0, wanted);
    const worst = Math.max(...residuals);
    onPass(residuals.filter((residual) => residual <= goal).length);
    stalls = worst < least ? 0 : stalls + 1;
    least = Math.min(least, worst);
    const stalled = stalls >= MOST_STALLS && worst < 1000 * epsilon;
    if (worst <= goal || pass === settings.maxIterations || stalled) {
      // Eigenvalues below the rounding of M have small residuals whichever way their vectors are mixed.
      return { ...ritz, converged: worst <= goal && 1 - ritz.values[wanted - 1] > 8 * epsilon };
    }

    const filter = filterFor(ritz.values, wanted, operator.lowest, {
      reduction: worst / goal,
      // The top eigenvector grows fastest. In a random block it must not drown the others; later only rounding feeds it.
      mostGrowth: pass === 0 ? epsilon ** -0.3 : epsilon ** -0.7,
      // A wide margin parts a repeated eigenvalue from the far ones, and a narrow one parts eigenvalues that crowd.
      mostMargin: pass % 2 === 0 ? Infinity : 10 * worst,
    });
    const { block } = ritz;
    ritz = await backend.scope(async () =>
      rayleighRitz(solver, operator, await applyFilter(solver, operator, block, filter)),
    );
    backend.release(block);
  }
}

/** The Chebyshev polynomial of this degree, mapped to be at most 1 within `radius` of `centre`. */
interface Filter {
  centre: number;
  radius: number;
  degree: number;
}

type Aims = Record<"reduction" | "mostGrowth" | "mostMargin", number>;

function filterFor(
  values: number[],
  wanted: number,
  lowest: number,
  { reduction, mostGrowth, mostMargin }: Aims,
): Filter {
  const last = values[wanted - 1];
  // If the block ends within a repeated eigenvalue, the damped interval must still end short of it.
  const margin = Math.max(
    (last - lowest) / MOST_DEGREE ** 2,
    Math.min(0.02 * (1 - last), 0.5 * (last - lowest), mostMargin),
    1e-9,
  );
  const highest = Math.min(values[values.length - 1], last - margin);
  const radius = Math.max((highest - lowest) / 2, margin / 2);
  const centre = highest - radius;
  const rate = (value: number) => Math.acosh(Math.max((value - centre) / radius, 1));
  const needed = Math.ceil(Math.log(2 * reduction) / rate(last));
  return {
    centre,
    radius,
    degree: Math.max(1, Math.min(needed, Math.floor(Math.log(mostGrowth) / rate(1)), MOST_DEGREE)),
  };
}

/** By the three-term recurrence, in `block` and one other. */
export async function applyFilter(
  { backend, pacer }: Solver,
  operator: Operator,
  block: Block,
  { centre, radius, degree }: Filter,
) {
  let [previous, current] = [{ ...block, values: backend.reals(block.values.length) }, block];
  for (let step = 0; step < degree; step++) {
    await operator.apply(current, previous, { scale: (step === 0 ? 1 : 2) / radius, shift: -centre, keep: -1 });
    [previous, current] = [current, previous];
    await pacer.breathe();
  }
  return current;
}

export async function rayleighRitz(solver: Solver, operator: Operator, given: Block): Promise<RitzPairs> {
  const { backend } = solver;
  const { kernels, precision } = backend;
  const { columns } = given;
  const image = { ...given, values: backend.reals(given.values.length) };
  const times = (block: Block, small: Matrix) =>
    kernels.denseProduct({
      block,
      small: { rows: columns, columns, values: backend.reals(Float64Array.from(small.to1DArray())) },
    });

  let basis = given;
  for (let attempt = 0; ; attempt++) {
    await operator.apply(basis, image, IDENTITY);
    const products = [
      await kernels.gram({ left: basis, right: basis }),
      await kernels.gram({ left: basis, right: image }),
    ];
    const [gram, projected] = (await backend.download(products)).map(({ values }) => matrixOf(values, columns));
    const { transform, independence } = orthonormaliser(gram, precision.epsilon);
    await solver.pacer.breathe();
    // A Gram matrix squares the condition of its vectors. If that is poor, they are orthonormalised and measured again.
    if (independence < precision.epsilon ** 0.2 && attempt < 3) {
      const earlier = basis;
      basis = await times(earlier, transform);
      if (earlier !== given) backend.release(earlier);
      continue;
    }
    const { values, vectors } = symmetricEigen(transform.transpose().mmul(projected).mmul(transform));
    const block = await times(basis, transform.mmul(vectors));
    await operator.apply(block, image, IDENTITY);
    const squares = await backend.download(
      await kernels.residuals({ block, image, values: backend.reals(Float64Array.from(values)) }),
    );
    return { block, values, residuals: Array.from(squares, Math.sqrt) };
  }
}
