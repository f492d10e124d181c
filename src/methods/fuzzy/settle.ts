// From the last iterate to what is reported: memberships that sum to 1, a backbone that fits them, and their cost in f64.

import type { HostMemory } from "../../compute/arrays.js";
import type { Block } from "../../compute/matrix-kernels.js";
import type { Yielder } from "../../core/yielding.js";
import type { FuzzySettings } from "./options.js";
import { degreesOf, type Link, linksAt, type Partite } from "./partite.js";
import { columnSums, type Factors, hostBlock, transpose } from "./problem.js";

type Matrix = Block<HostMemory>;

/**
 * Smaller memberships are dropped, since the updates never quite reach 0. The printed rule may pair tiny memberships
 * with a huge backbone, so it loses only those at its floor.
 */
const LEAST_MEMBERSHIP = { free: 1e-6, printed: 1e-15 };
/** The share of its degree below which a node counts as unfitted. */
const LEAST_FITTED = 1e-4;
const MOST_SWEEPS = 500;

export interface Settled extends Factors {
  /** The relative cost of these memberships and backbones. */
  score: number;
  /** The nodes whose edges the factors all but ignore. Their memberships are ratios of remainders. */
  unfitted: Uint32Array;
}

/** In an update, an unfitted node keeps its `earlier` memberships, since the factors say nothing of it. */
export async function settle(
  graph: Partite,
  factors: Factors,
  rule: FuzzySettings["rule"],
  yielder: Yielder,
  earlier?: Matrix[],
): Promise<Settled> {
  const sizes = factors.memberships.map(columnSums);
  const unfitted: number[] = [];
  const memberships = factors.memberships.map((factor, layer) => {
    if (rule === "printed")
      return normalised(
        factor,
        sizes[layer].map(() => 1),
        LEAST_MEMBERSHIP.printed,
      );
    const degrees = degreesOf(graph, layer);
    const rows: number[] = [];
    normalised(factor, fittedDegrees(graph, factors, sizes, layer), LEAST_MEMBERSHIP.free, (row, fitted) => {
      if (fitted < LEAST_FITTED * degrees[row]) rows.push(row);
    });
    for (const row of rows) {
      unfitted.push(graph.layers[layer].nodes[row]);
      const kept = earlier?.[layer].values.subarray(row * factor.columns, (row + 1) * factor.columns);
      if (kept && Math.abs(kept.reduce((a, b) => a + b) - 1) < 1e-9) factor.values.set(kept, row * factor.columns);
    }
    return factor;
  });
  const grams = memberships.map(gramOf);
  let cost = graph.squaredNorm;
  const backbones: Matrix[] = [];
  for (const [at, link] of graph.links.entries()) {
    await yielder.yieldIfDue();
    const terms = { target: targetOf(link, memberships), left: grams[link.from], right: grams[link.to] };
    const backbone = rule === "printed" ? factors.backbones[at] : await bestBackbone(terms, yielder);
    const fitted = times(times(terms.left, backbone), terms.right).values;
    backbone.values.forEach((weight, cell) => (cost += weight * (fitted[cell] - 2 * terms.target.values[cell])));
    backbones.push(backbone);
  }
  const score = Math.max(cost / graph.squaredNorm, 0);
  return { counts: factors.counts, memberships, backbones, score, unfitted: Uint32Array.from(unfitted) };
}

/** The backbones of least cost for these memberships. */
export async function backbonesFor(graph: Partite, memberships: Matrix[], yielder: Yielder): Promise<Matrix[]> {
  const grams = memberships.map(gramOf);
  const backbones = [];
  for (const link of graph.links) {
    const terms = { target: targetOf(link, memberships), left: grams[link.from], right: grams[link.to] };
    backbones.push(await bestBackbone(terms, yielder));
  }
  return backbones;
}

/** By cluster: the degree that the factors give a node for each unit of its membership. */
function fittedDegrees(graph: Partite, { backbones }: Factors, sizes: Float64Array[], layer: number): Float64Array {
  const degrees = new Float64Array(sizes[layer].length);
  for (const { link, other, turned } of linksAt(graph, layer)) {
    const { columns, values } = turned ? transpose(backbones[link]) : backbones[link];
    values.forEach((weight, cell) => (degrees[Math.floor(cell / columns)] += weight * sizes[other][cell % columns]));
  }
  return degrees;
}

/** In place. */
function normalised(
  factor: Matrix,
  scales: Float64Array,
  least: number,
  onSum?: (row: number, sum: number) => void,
): Matrix {
  const { columns, values } = factor;
  const shares = columnSums(factor).map((size, column) => size * scales[column]);
  // A whole type is left out if its edges weigh next to nothing, and then goes to its first cluster.
  if (shares.every((share) => share === 0)) shares[0] = 1;
  for (let first = 0; first < values.length; first += columns) {
    let [sum, kept] = [0, 0];
    for (let column = 0; column < columns; column++) sum += values[first + column] *= scales[column];
    onSum?.(first / columns, sum);
    // Descent leaves nothing of a node that no cluster accounts for. It gets each cluster's share of the whole.
    if (sum === 0) for (let column = 0; column < columns; column++) sum += values[first + column] = shares[column];
    for (let cell = first; cell < first + columns; cell++) {
      if (values[cell] < least * sum) values[cell] = 0;
      kept += values[cell];
    }
    for (let cell = first; cell < first + columns; cell++) values[cell] /= kept;
  }
  return factor;
}

/** Adds `scale` times a row of `source` to a row of `into`. */
function addRow(into: Matrix, row: number, scale: number, source: Matrix, sourceRow: number): void {
  if (scale === 0) return;
  const { columns, values } = into;
  for (let column = 0; column < columns; column++) {
    values[row * columns + column] += scale * source.values[sourceRow * columns + column];
  }
}

/** C' C. Most memberships are 0, and cost nothing here. */
function gramOf(factor: Matrix): Matrix {
  const { rows, columns, values } = factor;
  const gram = hostBlock(columns, columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) addRow(gram, column, values[row * columns + column], factor, row);
  }
  return gram;
}

/** C_from' A C_to. */
function targetOf({ from, to, matrix }: Link, memberships: Matrix[]): Matrix {
  const { rows, columns, values } = memberships[from];
  const target = hostBlock(columns, memberships[to].columns);
  const gathered = hostBlock(1, target.columns);
  for (let row = 0; row < rows; row++) {
    gathered.values.fill(0);
    for (let at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
      addRow(gathered, 0, matrix.values[at], memberships[to], matrix.index[at]);
    }
    for (let column = 0; column < columns; column++)
      addRow(target, column, values[row * columns + column], gathered, 0);
  }
  return target;
}

function times(left: Matrix, right: Matrix): Matrix {
  const product = hostBlock(left.rows, right.columns);
  left.values.forEach((value, cell) => {
    addRow(product, Math.floor(cell / left.columns), value, right, cell % left.columns);
  });
  return product;
}

/** The B >= 0 of least cost for fixed memberships. The problem is convex, and each step solves it for one cell. */
async function bestBackbone(
  { target, left, right }: Record<"target" | "left" | "right", Matrix>,
  yielder: Yielder,
): Promise<Matrix> {
  const { rows, columns } = target;
  const backbone = hostBlock(rows, columns);
  const timesRight = hostBlock(rows, columns);
  /** For the row in hand: target - left * backbone * right. */
  const slope = hostBlock(1, columns);
  for (let sweep = 0, total = 0; sweep < MOST_SWEEPS; sweep++) {
    let gain = 0;
    for (let row = 0; row < rows; row++) {
      const own = left.values[row * rows + row];
      slope.values.set(target.values.subarray(row * columns, (row + 1) * columns));
      for (let other = 0; other < rows; other++) addRow(slope, 0, -left.values[row * rows + other], timesRight, other);
      for (let column = 0; column < columns; column++) {
        const curvature = own * right.values[column * columns + column];
        if (curvature === 0) continue;
        const step = Math.max(slope.values[column] / curvature, -backbone.values[row * columns + column]);
        gain += step * (2 * slope.values[column] - step * curvature);
        backbone.values[row * columns + column] += step;
        addRow(slope, 0, -step * own, right, column);
        addRow(timesRight, row, step, right, column);
      }
    }
    if (gain <= 1e-13 * (total += gain)) break;
    await yielder.yieldIfDue();
  }
  return backbone;
}
