// The power iteration on one segment. An iteration has a turn for each side: `updateFactors`, `scatter` and `endTurn`.
// A large segment is cut into slabs of hyperedges, each of which scatters into masses of its own. Threads thus need no
// atomics, and since the slabs depend on the segment alone, the sums have a fixed order.

import { takeLogarithms, takeRoots } from "../simd/iterate";
import { Pointer } from "../simd/pointer";
import { scatterByLogarithms, scatterByRoots } from "./scatter";
import { MOST_SLABS, PADDING, pinCountOf, Side, SOURCES, State } from "./state";

/** Sets the uniform start, and returns the number of slabs. The work area holds the factors, then the slabs' masses. */
export function beginSolve(state: State): u32 {
  const bytes = <usize>state.padded << 3;
  for (let index: u32 = 0; index < state.sides; index++) {
    const side = state.side(index);
    side.scale = 1 / <f64>state.vertices;
    side.total = 0;
    fill(side.mass, bytes, 1);
  }
  state.turn = SOURCES;
  state.hasMoved = false;
  if (state.sides == 2) takeFactors(state, state.side(SOURCES), 0, bytes);
  cutIntoSlabs(state);
  return state.slabs;
}

@inline
function fill(array: usize, bytes: usize, value: f64): void {
  for (const end = array + bytes; array < end; array += 16) v128.store(array, f64x2.splat(value));
}

/** The last slab scatters into the segment's own masses. */
function cutIntoSlabs(state: State): void {
  const triples = state.pinCount / 3;
  const slabs: u32 = triples < 1 << 17 ? 1 : triples < 1 << 19 ? 2 : triples < 1 << 21 ? 4 : MOST_SLABS;
  const share = (state.edges / slabs) & ~3;
  state.slabs = slabs;
  let pins = state.pins;
  let free = state.work + (<usize>state.padded << 3) * state.sides;
  for (let index: u32 = 0; index < slabs; index++) {
    const slab = state.slab(index);
    const isLast = index + 1 == slabs;
    slab.firstEdge = share * index;
    slab.endEdge = isLast ? state.edges : share * (index + 1);
    slab.pins = pins;
    if (isLast) break;
    pins += <usize>pinsBetween(state, slab.firstEdge, slab.endEdge) << 2;
    slab.mass = free;
    slab.extent = (lastVertex(slab.pins, pins) + PADDING) & ~(PADDING - 1);
    fill(free, <usize>slab.extent << 3, 0);
    free += <usize>slab.extent << 3;
  }
}

function pinsBetween(state: State, first: u32, end: u32): u32 {
  if (state.onlyTriples) return 3 * (end - first);
  let count: u32 = 0;
  for (let edge = first; edge < end; edge++) count += pinCountOf(state.sizes, edge);
  return count;
}

function lastVertex(pins: usize, end: usize): u32 {
  let most: u32 = 0;
  for (; pins < end; pins += 4) most = max(most, load<u32>(pins));
  return most;
}

/** The side whose turn came last. */
@inline
function updatedSide(state: State): Side {
  return state.side(state.sides - 1 - state.turn);
}

/** Adds the slabs' masses to the segment's and zeroes them, between two byte offsets. */
function reduceSlabs(state: State, from: usize, to: usize): void {
  const mass = updatedSide(state).mass;
  for (let index: u32 = 0; index + 1 < state.slabs; index++) {
    const own = state.slab(index).mass;
    for (let at = from, end = min(to, <usize>state.slab(index).extent << 3); at < end; at += 32) {
      v128.store(mass + at, f64x2.add(v128.load(mass + at), v128.load(own + at)));
      v128.store(mass + at, f64x2.add(v128.load(mass + at, 16), v128.load(own + at, 16)), 16);
      v128.store(own + at, f64x2.splat(0));
      v128.store(own + at, f64x2.splat(0), 16);
    }
  }
}

@inline
function normalise(state: State, side: Side, into: usize, from: usize, to: usize): void {
  const scales = f64x2.splat(side.scale);
  const leasts = f64x2.splat(state.leastMass);
  for (let at = from, mass = side.mass; at < to; at += 16) v128.store(into + at, f64x2.pmax(f64x2.mul(v128.load(mass + at), scales), leasts));
}

/** Between two byte offsets. It leaves the masses as they are. */
function takeFactors(state: State, side: Side, from: usize, to: usize): void {
  const factors = side.factors + from;
  const degree = side.norm * <f64>state.sides;
  normalise(state, side, side.factors, from, to);
  if (state.usesRoots) takeRoots(factors, factors, (to - from) >> 3, 1, state.leastMass, degree * <f64>side.usualSize);
  else takeLogarithms(factors, factors, (to - from) >> 3, 1 / degree);
}

/** Few enough bytes to stay in the L1 cache between being summed and being used. */
const CHUNK_BYTES: usize = 8192;

/** For one of `parts` ranges of the vertices: takes the factors of the latest masses, and zeroes those that are due next. */
export function updateFactors(state: State, part: u32, parts: u32): void {
  const side = updatedSide(state);
  const share = <usize>((state.padded / PADDING + parts - 1) / parts) * PADDING << 3;
  const end = min(share * (part + 1), <usize>state.padded << 3);
  for (let from = share * part; from < end; from += CHUNK_BYTES) {
    const to = min(from + CHUNK_BYTES, end);
    if (state.slabs > 1) reduceSlabs(state, from, to);
    if (state.sides == 1 && state.usesRoots) {
      // The same in one pass.
      takeRoots(side.mass + from, side.factors + from, (to - from) >> 3, side.scale, state.leastMass, <f64>side.usualSize * side.norm);
    } else {
      takeFactors(state, side, from, to);
      fill(state.side(state.turn).mass + from, to - from, 0);
    }
  }
}

export function scatter(state: State, index: u32): void {
  const slab = state.slab(index);
  const mass = index + 1 == state.slabs ? state.side(state.turn).mass : slab.mass;
  slab.total = state.usesRoots ? scatterByRoots(state, slab, mass) : scatterByLogarithms(state, slab, mass);
}

/** True if it ends an iteration in which no side's norm moved. */
export function endTurn(state: State): bool {
  const side = state.side(state.turn);
  const previous = side.total;
  let total: f64 = 0;
  for (let index: u32 = 0; index < state.slabs; index++) total += state.slab(index).total;
  side.total = total;
  side.scale = 1 / (<f64>side.usualSize * total);
  const hasMoved = state.hasMoved || !(abs(total - previous) < previous * side.tolerance);
  const isLast = state.turn + 1 == state.sides;
  state.turn = isLast ? SOURCES : state.turn + 1;
  state.hasMoved = hasMoved && !isLast;
  return isLast && !hasMoved;
}

/** Iterates a segment of one slab. Returns the iterations that it took to converge, or 0 if `count` were too few. */
export function iterate(state: State, count: u32): u32 {
  for (let iteration: u32 = 1; iteration <= count; iteration++) {
    for (let side: u32 = 0; side < state.sides; side++) {
      updateFactors(state, 0, 1);
      scatter(state, 0);
      if (endTurn(state)) return iteration;
    }
  }
  return 0;
}

/** Leaves masses that sum to 1. */
export function endSolve(state: State): void {
  const bytes = <usize>state.padded << 3;
  reduceSlabs(state, 0, bytes);
  for (let index: u32 = 0; index < state.sides; index++) normalise(state, state.side(index), state.side(index).mass, 0, bytes);
}

export function copyMass(state: State, side: u32, to: Pointer<f64>): void {
  for (let vertex: usize = 0, mass = state.side(side).mass; vertex < <usize>state.vertices; vertex++) store<f64>(to + (vertex << 3), load<f64>(mass + (vertex << 3)));
}
