// What the steps of `spectral`, `multilevel` and `fuzzy` share: the backend, the random numbers, and the eigensolver's settings.

import { InputError, LimitError } from "../../../core/errors.js";
import { type Random, seededRandom } from "../../../core/random.js";
import type { Cliques } from "../../../hypergraph/cliques.js";
import { pairCount } from "../../../hypergraph/graph.js";
import type { Needs, Workload } from "../../../runtime/memory.js";
import type { Platform } from "../../../runtime/platform.js";
import { type Session, withSession } from "../../../runtime/session.js";
import type { CommonOptions } from "../options.js";
import { blockColumns } from "./block-size.js";
import { gatheredCliques } from "./operator.js";
import type { SolverSettings } from "./options.js";

export interface Solver extends Session {
  settings: SolverSettings;
  random: Random;
  /** Over all solves so far. */
  effort: SolverEffort;
}

/** The work that the eigensolver did for a run. */
export interface SolverEffort {
  solves: number;
  unconverged: number;
  /** Of the matrix and a block. */
  products: number;
  /** The largest residual of any eigenpair. */
  residual: number;
}

/** The most eigenvectors of one solve. Its dense part grows with the cube of this. */
export const MOST_EIGENVECTORS = 1000;

interface SolverJob {
  settings: SolverSettings;
  matrix: Cliques;
  eigenvectors: number;
  /** Of the whole run, if it does more than solve this matrix. */
  needs?: Needs;
  /** The bytes that it has built already. */
  held?: number;
}

/** Opens a backend that suits `eigenvectors` of this matrix, and closes it after the work. */
export async function withSolver<Result>(
  platform: Platform,
  options: CommonOptions,
  { settings, matrix, eigenvectors, needs, held = 0 }: SolverJob,
  work: (solver: Solver) => Promise<Result>,
): Promise<Result> {
  if (eigenvectors > MOST_EIGENVECTORS) {
    throw new LimitError(
      `at most ${MOST_EIGENVECTORS} eigenvectors are computed, and \`k\` is ${eigenvectors}; use \`recursive\``,
    );
  }
  const usual = solverWorkload(matrix, eigenvectors);
  const own = needs ?? usual.needs;
  const workload = { ...usual, needs: { ...own, host: own.host + held } };
  const identity = () => ({ method: "spectral or multilevel", settings, input: matrix });
  return withSession(platform, options, { workload, identity }, (session) => work(solverOf(session, settings)));
}

function solverWorkload(matrix: Cliques, eigenvectors: number): Workload & { needs: Needs } {
  const columns = blockColumns(eigenvectors);
  const { vertexCount: rows, pins } = matrix;
  const cliqueRows = gatheredCliques(matrix).count;
  const entries = cliqueRows > 0 ? pins.length : 2 * pairCount(matrix.pinStart);
  const longestArray = Math.max(Math.max(rows, cliqueRows) * columns, entries);
  const needs = solverNeeds({ pins: pins.length, rows, cliqueRows, columns });
  return { ...productsWorkload({ entries: pins.length, rows, columns, longestArray }), needs };
}

/** `cliqueRows` counts the cliques that are not expanded into their pairs. */
export function solverNeeds(sizes: Record<"pins" | "rows" | "cliqueRows" | "columns", number>): Needs {
  const { pins, rows, cliqueRows, columns } = sizes;
  const blocks = (2 * rows + cliqueRows) * columns;
  return {
    host: (cliqueRows > 0 ? 100 : 45) * pins + (150 + 18 * columns) * rows,
    cpu: 24 * pins + 8 * blocks,
    gpu: 18 * pins + 4.5 * blocks,
  };
}

/** Of repeated products of a sparse matrix and a block. */
export function productsWorkload(sizes: Record<"entries" | "rows" | "columns" | "longestArray", number>): Workload {
  const { entries, rows, columns, longestArray } = sizes;
  return { pins: ((entries + (rows * columns) / 4) * columns) / 4, longestArray, fitsF32: true };
}

export function solverOf(session: Session, settings: SolverSettings): Solver {
  return {
    ...session,
    settings,
    random: seededRandom(settings.seed),
    effort: { solves: 0, unconverged: 0, products: 0, residual: 0 },
  };
}

/** `joined` counts the vertices that are to be divided: the others are clusters of their own. */
export function checkClusterCount(k: number, vertexCount: number, joined: number): void {
  if (k > vertexCount)
    throw new InputError(`\`k\` is ${k}, but there are only ${vertexCount} vertices; ask for fewer clusters`);
  if (k > joined && joined > 0) {
    throw new InputError(
      `\`k\` is ${k}, but only ${joined} of the ${vertexCount} vertices are left to divide; ask for fewer clusters`,
    );
  }
}
