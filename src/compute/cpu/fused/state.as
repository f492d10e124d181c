// A thread's state: the options, the round's buffers, the segment in hand, and after these its scratch arrays. It lies
// in shared memory, so other threads can work on the same segment. All `usize` fields are byte addresses.

import { Pointer } from "../simd/pointer";

export const SOURCES: u32 = 0;
export const TARGETS: u32 = 1;
export const MOST_SLABS: u32 = 8;
const HEADER_BYTES: usize = 1024;
/** Vertex arrays are padded to a multiple of this, so that their loops need no remainder. */
export const PADDING: u32 = 8;
/** Roots pay while no more than one pin in so many lies in a stray. */
const PINS_A_STRAY_PIN: u64 = 8;

/** A run of hyperedges that adds into masses of its own. */
@unmanaged
export class Slab {
  firstEdge: u32;
  endEdge: u32;
  pins: usize;
  mass: usize;
  /** It touches no vertex from here on. A multiple of `PADDING`. */
  extent: u32;
  total: f64;
}

/** Undirected hyperedges have only the side of the sources. */
@unmanaged
export class Side {
  // The options.
  norm: f64;
  tolerance: f64;
  tieRatio: f64;
  floorMass: f64;

  /** The mean size of the segment's hyperedges on this side, rounded. One of another size is a stray. */
  usualSize: u32;
  mass: usize;
  place: usize;
  /** What each vertex brings to a geometric mean: a root of its mass, or a logarithm. */
  factors: usize;
  /** What makes the masses sum to 1. */
  scale: f64;
  total: f64;
  /** The lengths of the best prefix, and of the longest that the floor allows. */
  best: u32;
  reach: u32;
}

@unmanaged
export class State {
  // The options.
  sides: u32;
  leastMass: f64;
  tie: f64;
  guardMass: f64;
  followsPaper: bool;
  labels: usize;

  // This round's hyperedges and the next's. A segment's parts stay in its ranges. A hyperedge's targets follow its
  // sources, and `sizes` has the number of each. If all weights are 1, or all hyperedges are triples, that address is 0.
  allPins: usize;
  allIds: usize;
  allWeights: usize;
  allSizes: usize;
  nextPins: usize;
  nextIds: usize;
  nextWeights: usize;
  nextSizes: usize;
  nextSegments: usize;
  nextCount: usize;

  // The segment. Its vertices are numbered from 0.
  first: u32;
  edges: u32;
  vertices: u32;
  padded: u32;
  firstPin: u32;
  pinCount: u32;
  strayPins: u32;
  /** Undirected ones, which have loops of their own. */
  onlyTriples: bool;
  usesRoots: bool;
  pins: usize;
  weights: usize;
  sizes: usize;
  /** 56 bytes a vertex and 8 more for each side, which each stage uses in its own way. */
  work: usize;

  // The iteration.
  slabs: u32;
  /** The side that is being updated. */
  turn: u32;
  hasMoved: bool;

  @inline
  side(index: u32): Side {
    return changetype<Side>(changetype<usize>(this) + 256 + (<usize>index << 7));
  }

  @inline
  slab(index: u32): Slab {
    return changetype<Slab>(changetype<usize>(this) + 512 + (<usize>index << 6));
  }
}

export function scratchBytes(vertices: u32, sides: u32): f64 {
  return <f64>HEADER_BYTES + <f64>(64 + 16 * sides) * <f64>(vertices + 2 * PADDING);
}

export function setOptions(state: State, sides: u32, leastMass: f64, tie: f64, guardMass: f64, followsPaper: bool, labels: Pointer<u32>): void {
  state.sides = sides;
  state.leastMass = leastMass;
  state.tie = tie;
  state.guardMass = guardMass;
  state.followsPaper = followsPaper;
  state.labels = labels;
}

export function setSide(state: State, index: u32, norm: f64, tolerance: f64, tieRatio: f64, floorMass: f64): void {
  const side = state.side(index);
  side.norm = norm;
  side.tolerance = tolerance;
  side.tieRatio = tieRatio;
  side.floorMass = floorMass;
}

export function setInput(state: State, pins: Pointer<u32>, ids: Pointer<u32>, weights: Pointer<f64>, sizes: Pointer<u32>): void {
  state.allPins = pins;
  state.allIds = ids;
  state.allWeights = weights;
  state.allSizes = sizes;
}

export function setOutput(state: State, pins: Pointer<u32>, ids: Pointer<u32>, weights: Pointer<f64>, sizes: Pointer<u32>, segments: Pointer<u32>, count: Pointer<u32>): void {
  state.nextPins = pins;
  state.nextIds = ids;
  state.nextWeights = weights;
  state.nextSizes = sizes;
  state.nextSegments = segments;
  state.nextCount = count;
}

/** Returns its number of pins. */
export function setSegment(state: State, first: u32, edges: u32, vertices: u32, firstPin: u32): u32 {
  const padded = (vertices + PADDING) & ~(PADDING - 1);
  state.first = first;
  state.edges = edges;
  state.vertices = vertices;
  state.padded = padded;
  state.firstPin = firstPin;
  state.pins = state.allPins + (<usize>firstPin << 2);
  state.weights = state.allWeights ? state.allWeights + (<usize>first << 3) : 0;
  state.sizes = state.allSizes ? state.allSizes + (<usize>first << 3) : 0;
  const masses = changetype<usize>(state) + HEADER_BYTES;
  const places = masses + <usize>padded * 8 * state.sides;
  state.work = places + <usize>padded * 8;
  for (let index: u32 = 0; index < state.sides; index++) {
    const side = state.side(index);
    side.mass = masses + <usize>padded * 8 * index;
    side.place = places + <usize>padded * 4 * index;
    side.factors = state.work + <usize>padded * 8 * index;
  }
  surveySizes(state);
  return state.pinCount;
}

/** The loops that serve a segment round differently, so they are chosen by the segment alone, not by the input. */
function surveySizes(state: State): void {
  const edges = state.edges;
  const sizes = state.sizes;
  let sources = sizes ? 0 : 3 * edges;
  let targets: u32 = 0;
  for (let edge: u32 = 0; sizes && edge < edges; edge++) {
    sources += sizeOf(sizes, edge, SOURCES);
    targets += sizeOf(sizes, edge, TARGETS);
  }
  const usualSources = (sources + edges / 2) / edges;
  const usualTargets = (targets + edges / 2) / edges;
  let strayPins: u32 = 0;
  for (let edge: u32 = 0; sizes && edge < edges; edge++) {
    if (sizeOf(sizes, edge, SOURCES) != usualSources || sizeOf(sizes, edge, TARGETS) != usualTargets) strayPins += pinCountOf(sizes, edge);
  }
  state.side(SOURCES).usualSize = usualSources;
  state.side(TARGETS).usualSize = usualTargets;
  state.pinCount = sources + targets;
  state.strayPins = strayPins;
  state.onlyTriples = strayPins == 0 && usualSources == 3 && usualTargets == 0;
  state.usesRoots = PINS_A_STRAY_PIN * strayPins <= <u64>state.pinCount;
}

@inline
export function sizeOf(sizes: usize, edge: u32, side: u32): u32 {
  return intAt(sizes, 2 * edge + side);
}

@inline
export function pinCountOf(sizes: usize, edge: u32): u32 {
  return sizeOf(sizes, edge, SOURCES) + sizeOf(sizes, edge, TARGETS);
}

/** Where one side begins, of the hyperedge whose pins begin at `pins`. */
@inline
export function pinsOn(side: u32, pins: usize, sizes: usize, edge: u32): usize {
  return side == SOURCES ? pins : pins + (<usize>sizeOf(sizes, edge, SOURCES) << 2);
}

@inline
export function weightOf(weights: usize, edge: u32): f64 {
  return weights ? realAt(weights, edge) : 1;
}

@inline
export function realAt(array: usize, index: u32): f64 {
  return load<f64>(array + (<usize>index << 3));
}

@inline
export function addReal(array: usize, index: u32, value: f64): void {
  store<f64>(array + (<usize>index << 3), realAt(array, index) + value);
}

@inline
export function intAt(array: usize, index: u32): u32 {
  return load<u32>(array + (<usize>index << 2));
}

@inline
export function setInt(array: usize, index: u32, value: u32): void {
  store<u32>(array + (<usize>index << 2), value);
}
