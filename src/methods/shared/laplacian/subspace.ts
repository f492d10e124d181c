// Chebyshev-filtered subspace iteration (Zhou and Saad) for the largest eigenvalues of M = I - L.
//
// A pass multiplies a block of vectors by a polynomial in M that is small on the unwanted eigenvalues, and then takes
// the best eigenpairs in the block's span (Rayleigh-Ritz). The block stays on the backend; the host reads only matrices
// as small as the block is wide. Unlike a one-vector method, it finds every copy of a repeated eigenvalue.

import type { Matrix } from "ml-matrix";
import type { HostMemory } from "../../../compute/arrays.js";
import type { Block } from "../../../compute/matrix-kernels.js";
import { zeroBlock } from "../../../compute/upload.js";
import type { Random } from "../../../core/random.js";
import type { Operator } from "./operator.js";
import { matrixOf, orthonormaliser, symmetricEigen } from "./small-eigen.js";
import type { Solver } from "./solver.js";

/** The most products of an early pass, and of any. Only eigenvalues that crowd, as a long path's do, need the latter. */
const [USUAL_DEGREE, MOST_DEGREE] = [100, 3200];
/** After this many passes, the bound on the degree doubles with each. */
const EARLY_PASSES = 8;
/** Passes in a row that may fail to lower the residual before rounding is taken to be its cause. */
const MOST_STALLS = 8;
/** Small eigenvalues need small residuals to be told apart. Among large ones that crowd, the error is the residual. */
const LARGEST_SCALE = 0.5;
export const IDENTITY = { scale: 1, shift: 0, keep: 0 };

export interface RitzPairs {
  block: Block;
  /** Of M, falling. */
  values: number[];
}

export function randomBlock(rows: number, columns: number, random: Random): Block<HostMemory> {
  const values = new Float64Array(rows * columns);
  for (let cell = 0; cell < values.length; cell++) values[cell] = random() - 0.5;
  return { rows, columns, values };
}

/** Frees `start`. */
export async function iterateSubspace(
  solver: Solver,
  operator: Operator,
  start: Block,
  wanted: number,
  onPass: (converged: number) => void,
) {
  const { backend, settings } = solver;
  const { epsilon } = backend.precision;
  let ritz = await rayleighRitz(solver, operator, start);
  for (let pass = 0, least = Infinity, stalls = 0; ; pass++) {
    const goal = Math.max(settings.tolerance * Math.min(1 - ritz.values[wanted - 1], LARGEST_SCALE), 32 * epsilon);
    const residuals = (await residualsOf(solver, operator, ritz)).slice(0, wanted);
    const worst = Math.max(...residuals);
    onPass(residuals.filter((residual) => residual <= goal).length);
    stalls = worst < least ? 0 : stalls + 1;
    least = Math.min(least, worst);
    const stalled = stalls >= MOST_STALLS && worst < 1000 * epsilon;
    if (worst <= goal || pass === settings.maxIterations || stalled) {
      // Eigenvalues below the rounding of M have small residuals whichever way their vectors are mixed.
      return { ...ritz, residuals, converged: worst <= goal && 1 - ritz.values[wanted - 1] > 8 * epsilon };
    }

    const filter = filterFor(ritz.values, wanted, operator.lowest, {
      reduction: worst / goal,
      mostDegree: Math.min(USUAL_DEGREE * 2 ** Math.max(pass + 1 - EARLY_PASSES, 0), MOST_DEGREE),
      // The top eigenvector grows fastest. In a random block it must not drown the others; later only rounding feeds it.
      mostGrowth: pass === 0 ? epsilon ** -0.3 : epsilon ** -0.7,
      // A wide margin parts a repeated eigenvalue from the far ones, and a narrow one parts eigenvalues that crowd.
      mostMargin: pass % 2 === 0 ? Infinity : 10 * worst,
    });
    ritz = await rayleighRitz(solver, operator, await applyFilter(solver, operator, ritz.block, filter));
  }
}

/** The Chebyshev polynomial of this degree, mapped to be at most 1 within `radius` of `centre`. */
interface Filter {
  centre: number;
  radius: number;
  degree: number;
}

type Aims = Record<"reduction" | "mostDegree" | "mostGrowth" | "mostMargin", number>;

function filterFor(
  values: number[],
  wanted: number,
  lowest: number,
  { reduction, mostDegree, mostGrowth, mostMargin }: Aims,
): Filter {
  const last = values[wanted - 1];
  // If the block ends within a repeated eigenvalue, the damped interval must still end short of it.
  const margin = Math.max(
    (last - lowest) / mostDegree ** 2,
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
    degree: Math.max(1, Math.min(needed, Math.floor(Math.log(mostGrowth) / rate(1)), mostDegree)),
  };
}

/** By the three-term recurrence, in `block` and one other. Returns one of the two, and frees the other. */
export async function applyFilter(
  { backend, yielder, effort }: Solver,
  operator: Operator,
  block: Block,
  { centre, radius, degree }: Filter,
) {
  let [previous, current] = [{ ...block, values: backend.reals(block.values.length) }, block];
  for (let step = 0; step < degree; step++) {
    await operator.apply(current, previous, { scale: (step === 0 ? 1 : 2) / radius, shift: -centre, keep: -1 });
    [previous, current] = [current, previous];
    await yielder.yieldIfDue();
  }
  effort.products += degree;
  backend.release(previous);
  return current;
}

/** Frees `given`. No more than two blocks exist at a time, since they are most of a run's memory. */
export function rayleighRitz(solver: Solver, operator: Operator, given: Block): Promise<RitzPairs> {
  return solver.backend.scope(() => ritzPairsOf(solver, operator, given));
}

async function ritzPairsOf(solver: Solver, operator: Operator, given: Block): Promise<RitzPairs> {
  const { backend } = solver;
  const { kernels, precision } = backend;
  const { columns } = given;
  const turned = async (block: Block, by: Matrix) => {
    const small = { rows: columns, columns, values: backend.reals(Float64Array.from(by.to1DArray())) };
    const product = await kernels.denseProduct({ block, small });
    backend.release(block);
    return product;
  };

  let basis = given;
  for (let attempt = 0; ; attempt++) {
    const basisImage = await imageOf(solver, operator, basis);
    const products = [
      await kernels.gram({ left: basis, right: basis }),
      await kernels.gram({ left: basis, right: basisImage }),
    ];
    backend.release(basisImage);
    const [gram, projected] = (await backend.download(products)).map(({ values }) => matrixOf(values, columns));
    const { transform, independence } = orthonormaliser(gram, precision.epsilon);
    await solver.yielder.yieldIfDue();
    // A Gram matrix squares the condition of its vectors. If that is poor, they are orthonormalised and measured again.
    if (independence < precision.epsilon ** 0.2 && attempt < 3) {
      basis = await turned(basis, transform);
      continue;
    }
    const { values, vectors } = symmetricEigen(transform.transpose().mmul(projected).mmul(transform));
    return { block: await turned(basis, transform.mmul(vectors)), values };
  }
}

function residualsOf(solver: Solver, operator: Operator, { block, values }: RitzPairs): Promise<number[]> {
  const { backend } = solver;
  return backend.scope(async () => {
    const job = {
      block,
      image: await imageOf(solver, operator, block),
      values: backend.reals(Float64Array.from(values)),
    };
    return Array.from(await backend.download(await backend.kernels.residuals(job)), Math.sqrt);
  });
}

async function imageOf({ backend, effort }: Solver, operator: Operator, block: Block): Promise<Block> {
  const image = zeroBlock(backend, block.rows, block.columns);
  await operator.apply(block, image, IDENTITY);
  effort.products++;
  return image;
}
