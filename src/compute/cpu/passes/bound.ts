// An upper bound on the density of every subset of each cluster.
//
// For any positive x of norm 1, r = max over i of (sum over e containing i of g_e / |e|) / x_i^p is such a bound; the
// nearer x is to the Perron vector, the tighter. So a backend supplies x, and the host computes r from it in f64.

import type { Grouped, Portion } from "./grouped.js";

export interface BoundJob {
  grouped: Grouped;
  portion: Portion;
  /** By side: p, then q. */
  norms: number[];
  /** By side and vertex of the portion: x^p, at any scale. */
  mass: Float64Array[];
  /** If not 0, the input is undirected and all its hyperedges have this size. */
  evenSize: number;
  /** Filled in, by segment. */
  bounds: Float64Array;
}

/** Covers rounding in f64, where the bound equals the score. */
const MARGIN = 1 + 1e-10;

/** One side of the cluster in hand. Its scratch arrays are by the cluster's own vertex numbers. */
interface Side {
  pinStart: Uint32Array;
  pins: Uint32Array;
  /** What a vertex brings to a geometric mean: a root of its mass if hyperedges have one size, else a logarithm. */
  factors: Float64Array;
  /** Its shares of its hyperedges' means. */
  gathered: Float64Array;
}

export function boundClusters({ grouped, portion, norms, mass, evenSize, bounds }: BoundJob) {
  const { clusters, vertexStart, weightUnit } = portion;
  const { edgeStart, weights } = grouped;
  let sides: Side[] = [];
  return (segment: number) => {
    const first = vertexStart[segment];
    const size = vertexStart[segment + 1] - first;
    if (sides.length === 0 || sides[0].factors.length < size)
      sides = grouped.sides.map((side) => withScratch(side, size));
    for (let side = 0; side < sides.length; side++) {
      normalise(mass[side], first, first + size);
      takeFactors(sides[side], mass[side], first, size, norms[side] * norms.length, evenSize);
    }
    const firstEdge = edgeStart[clusters[segment]];
    const endEdge = edgeStart[clusters[segment] + 1];
    if (evenSize > 0) shareProducts(sides[0], firstEdge, endEdge, weights, weightUnit, evenSize);
    else shareMeans(sides, firstEdge, endEdge, weights, weightUnit);
    let bound = weightUnit * MARGIN;
    for (let side = 0; side < sides.length; side++) {
      const ratio = largestRatio(sides[side].gathered, mass[side], first, size);
      bound *= sides.length === 1 ? ratio : Math.sqrt(ratio);
    }
    bounds[segment] = bound;
  };
}

function withScratch({ pinStart, pins }: Grouped["sides"][0], size: number): Side {
  const length = Math.max(size + (size >> 1), 1024);
  return { pinStart, pins, factors: new Float64Array(length), gathered: new Float64Array(length) };
}

function normalise(mass: Float64Array, first: number, end: number): void {
  let sum = 0;
  for (let vertex = first; vertex < end; vertex++) sum += mass[vertex];
  for (let vertex = first; vertex < end; vertex++) mass[vertex] /= sum;
}

function takeFactors(
  side: Side,
  mass: Float64Array,
  first: number,
  size: number,
  root: number,
  evenSize: number,
): void {
  const { factors, gathered } = side;
  const degree = root * evenSize;
  for (let vertex = 0; vertex < size; vertex++) {
    const own = mass[first + vertex];
    gathered[vertex] = 0;
    if (degree === 3) factors[vertex] = Math.cbrt(own);
    else factors[vertex] = degree > 0 ? Math.exp(Math.log(own) / degree) : Math.log(own) / root;
  }
}

function shareProducts(
  { pins, factors, gathered }: Side,
  firstEdge: number,
  endEdge: number,
  weights: Float64Array | undefined,
  weightUnit: number,
  size: number,
): void {
  for (let edge = firstEdge, first = firstEdge * size; edge < endEdge; edge++, first += size) {
    let mean = weights ? weights[edge] / weightUnit : 1;
    for (let pin = first; pin < first + size; pin++) mean *= factors[pins[pin]];
    const share = mean / size;
    for (let pin = first; pin < first + size; pin++) gathered[pins[pin]] += share;
  }
}

function shareMeans(
  sides: Side[],
  firstEdge: number,
  endEdge: number,
  weights: Float64Array | undefined,
  weightUnit: number,
): void {
  for (let edge = firstEdge; edge < endEdge; edge++) {
    let logMean = 0;
    for (const { pinStart, pins, factors } of sides) {
      let sum = 0;
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) sum += factors[pins[pin]];
      logMean += sum / (pinStart[edge + 1] - pinStart[edge]);
    }
    const mean = (weights ? weights[edge] / weightUnit : 1) * Math.exp(logMean);
    for (const { pinStart, pins, gathered } of sides) {
      const share = mean / (pinStart[edge + 1] - pinStart[edge]);
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) gathered[pins[pin]] += share;
    }
  }
}

function largestRatio(gathered: Float64Array, mass: Float64Array, first: number, size: number): number {
  let largest = 0;
  for (let vertex = 0; vertex < size; vertex++) largest = Math.max(largest, gathered[vertex] / mass[first + vertex]);
  return largest;
}
