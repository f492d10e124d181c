// Each hyperedge of a slab adds its weighted geometric mean to the masses of its vertices on the side whose turn it is.
// One of the usual size adds the whole mean to each, and any other as much in all.

import { exponentials, logarithms } from "../simd/elementary";
import { scatterTriples } from "../simd/iterate";
import { addReal, intAt, pinCountOf, pinsOn, realAt, Side, sizeOf, Slab, SOURCES, State, TARGETS, weightOf } from "./state";

/** With roots as factors. Returns the sum of the means. */
export function scatterByRoots(state: State, slab: Slab, mass: usize): f64 {
  const sources = state.side(SOURCES);
  const areTriplesUsual = sources.usualSize + state.side(TARGETS).usualSize == 3;
  let total: f64 = 0;
  for (let edge = slab.firstEdge, end = slab.endEdge, pins = slab.pins; edge < end; ) {
    const count = areTriplesUsual ? nextStray(state, edge, end) - edge : 0;
    if (count == 0) {
      total += scatterOne(state, edge, pins, mass);
      pins += <usize>pinCountOf(state.sizes, edge++) << 2;
      continue;
    }
    const weights = state.weights ? state.weights + (<usize>edge << 3) : 0;
    total += state.sides == 1 ? scatterTriples(pins, weights, count, sources.factors, mass) : scatterDirectedTriples(state, pins, weights, count, mass);
    pins += <usize>count * 12;
    edge += count;
  }
  return total;
}

function nextStray(state: State, edge: u32, end: u32): u32 {
  if (state.strayPins == 0) return end;
  const sizes = state.sizes;
  const usual = <u64>state.side(SOURCES).usualSize | (<u64>state.side(TARGETS).usualSize << 32);
  while (edge < end && load<u64>(sizes + (<usize>edge << 3)) == usual) edge++;
  return edge;
}

/** The first pin is a source and the last a target. The one between may be either. */
function scatterDirectedTriples(state: State, pins: usize, weights: usize, count: u32, mass: usize): f64 {
  const middleSide = state.side(SOURCES).usualSize == 2 ? SOURCES : TARGETS;
  const firstRoots = state.side(SOURCES).factors;
  const middleRoots = state.side(middleSide).factors;
  const lastRoots = state.side(TARGETS).factors;
  const outerPin: u32 = state.turn == SOURCES ? 0 : 2;
  const addsToMiddle = state.turn == middleSide;
  let total: f64 = 0;
  for (let edge: u32 = 0; edge < count; edge++, pins += 12) {
    const middle = intAt(pins, 1);
    const mean = realAt(firstRoots, intAt(pins, 0)) * realAt(middleRoots, middle) * (realAt(lastRoots, intAt(pins, 2)) * weightOf(weights, edge));
    addReal(mass, intAt(pins, outerPin), mean);
    if (addsToMiddle) addReal(mass, middle, mean);
    total += mean;
  }
  return total;
}

@inline
function scatterOne(state: State, edge: u32, pins: usize, mass: usize): f64 {
  const sizes = state.sizes;
  let mean = weightOf(state.weights, edge) * meanOfRoots(state.side(SOURCES), pins, sizeOf(sizes, edge, SOURCES));
  if (state.sides == 2) mean *= meanOfRoots(state.side(TARGETS), pinsOn(TARGETS, pins, sizes, edge), sizeOf(sizes, edge, TARGETS));
  addShares(state, edge, pins, mass, mean);
  return mean;
}

/** The roots suit the usual size. A stray goes by their logarithms, since a long product could underflow. */
@inline
function meanOfRoots(side: Side, pins: usize, size: u32): f64 {
  const roots = side.factors;
  if (size != side.usualSize) return geometricMean(pins, size, roots, <f64>side.usualSize);
  let product = realAt(roots, intAt(pins, 0));
  for (let pin: u32 = 1; pin < size; pin++) product *= realAt(roots, intAt(pins, pin));
  return product;
}

/** Of the values of these vertices, to a power. */
export function geometricMean(pins: usize, size: u32, values: usize, power: f64): f64 {
  let sums = f64x2.splat(0);
  for (let pin: u32 = 0; pin < size; pin += 2) {
    const second = pin + 1 < size ? realAt(values, intAt(pins, pin + 1)) : 1;
    sums = f64x2.add(sums, logarithms(f64x2(realAt(values, intAt(pins, pin)), second)));
  }
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  return f64x2.extract_lane(exponentials(f64x2.splat((power * sum) / <f64>size)), 0);
}

/** With logarithms as factors, two hyperedges at a time. Returns the sum of the means. */
export function scatterByLogarithms(state: State, slab: Slab, mass: usize): f64 {
  const sizes = state.sizes;
  const weights = state.weights;
  let total: f64 = 0;
  for (let edge = slab.firstEdge, end = slab.endEdge, pins = slab.pins; edge < end; edge += 2) {
    const nextPins = pins + (<usize>pinCountOf(sizes, edge) << 2);
    const hasNext = edge + 1 < end;
    const means = exponentials(f64x2(logMean(state, edge, pins), hasNext ? logMean(state, edge + 1, nextPins) : 0));
    const mean = f64x2.extract_lane(means, 0) * weightOf(weights, edge);
    addShares(state, edge, pins, mass, mean);
    total += mean;
    if (!hasNext) break;
    const nextMean = f64x2.extract_lane(means, 1) * weightOf(weights, edge + 1);
    addShares(state, edge + 1, nextPins, mass, nextMean);
    total += nextMean;
    pins = nextPins + (<usize>pinCountOf(sizes, edge + 1) << 2);
  }
  return total;
}

@inline
function logMean(state: State, edge: u32, pins: usize): f64 {
  const sizes = state.sizes;
  const ofSources = meanOver(pins, sizeOf(sizes, edge, SOURCES), state.side(SOURCES).factors);
  if (state.sides == 1) return ofSources;
  return ofSources + meanOver(pinsOn(TARGETS, pins, sizes, edge), sizeOf(sizes, edge, TARGETS), state.side(TARGETS).factors);
}

@inline
function meanOver(pins: usize, size: u32, values: usize): f64 {
  let sum: f64 = 0;
  for (const end = pins + (<usize>size << 2); pins < end; pins += 4) sum += realAt(values, load<u32>(pins));
  return sum / <f64><i32>size;
}

@inline
function addShares(state: State, edge: u32, edgePins: usize, mass: usize, mean: f64): void {
  const turn = state.turn;
  const size = sizeOf(state.sizes, edge, turn);
  const share = mean * (<f64><i32>state.side(turn).usualSize / <f64><i32>size);
  for (let pins = pinsOn(turn, edgePins, state.sizes, edge), end = pins + (<usize>size << 2); pins < end; pins += 4) addReal(mass, load<u32>(pins), share);
}
