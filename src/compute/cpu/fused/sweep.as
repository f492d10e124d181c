// The densest prefix of the vertices by falling mass. Only those that the floor lets the sweep reach are sorted.

import { powers } from "../simd/elementary";
import { AGAINST_VECTOR, collectGains, countHeld, WHOLE_WEIGHTS } from "./gains";
import { sortFalling } from "./sort";
import { setInt, Side, SOURCES, State, TARGETS } from "./state";

/** Set by `selectAbove`. Globals are each thread's own. */
let selectedMass: f64;
let greatestLeft: f64;

/** Picks each side's `best` prefix, as methods/dense/thresholds.ts does. True if they hold the whole segment. */
export function chooseSets(state: State): bool {
  const sources = state.side(SOURCES);
  if (state.sides == 1) {
    sweep(state, SOURCES, WHOLE_WEIGHTS);
    return sources.best == state.vertices;
  }
  sweep(state, SOURCES, AGAINST_VECTOR);
  sweep(state, TARGETS, state.followsPaper ? AGAINST_VECTOR : sources.reach);
  const held = countHeld(state);
  if (held > 0) return held == state.edges;
  sweep(state, TARGETS, sources.best);
  return countHeld(state) == state.edges;
}

/** A prefix holds the vertices with a smaller `place` than its length. `rule` is that of gains.as. */
function sweep(state: State, index: u32, rule: u32): void {
  const side = state.side(index);
  const records = state.work;
  let cut = side.floorMass;
  while (true) {
    const count = selectAbove(state, side.mass, cut);
    if (count < state.vertices && selectedMass < state.guardMass) {
      cut = greatestLeft / 4;
      continue;
    }
    const scores = records + (<usize>(count + 1) << 4);
    sortFalling(records, count, scores, scores + (<usize>count << 4));
    store<f64>(records + (<usize>count << 4), greatestLeft);
    placeVertices(state, side.place, count, scores);
    collectGains(state, index, rule, count, scores);
    side.reach = scorePrefixes(state, side, count, scores);
    if (side.reach > 0) {
      side.best = longestBest(scores, side.reach, state.tie);
      return;
    }
    cut = 0;
  }
}

/** Writes a record of mass and vertex for each vertex above the cut, and counts them. */
function selectAbove(state: State, masses: usize, cut: f64): u32 {
  const cuts = f64x2.splat(cut);
  let to = state.work;
  let sum = f64x2.splat(0);
  let left = f64x2.splat(0);
  for (let vertex: u32 = 0, end = state.vertices; vertex < end; vertex++) {
    const mass = v128.load64_zero(masses + (<usize>vertex << 3));
    const above = f64x2.gt(mass, cuts);
    v128.store(to, i32x4.replace_lane(mass, 2, vertex));
    to += <usize>(i32x4.extract_lane(above, 0) & 16);
    sum = f64x2.add(sum, v128.and(mass, above));
    left = f64x2.pmax(left, v128.andnot(mass, above));
  }
  selectedMass = f64x2.extract_lane(sum, 0);
  greatestLeft = f64x2.extract_lane(left, 0);
  return <u32>((to - state.work) >> 4);
}

/** Those that were not selected share the place `count`. Also zeroes the scores. */
function placeVertices(state: State, place: usize, count: u32, scores: usize): void {
  const records = state.work;
  for (let at = place, end = place + (<usize>state.padded << 2); at < end; at += 16) v128.store(at, i32x4.splat(count));
  for (let at: u32 = 0; at < count; at++) {
    setInt(place, load<u32>(records + (<usize>at << 4), 8), at);
    store<f64>(scores + (<usize>at << 3), 0);
  }
}

/** Turns gains into scores. Returns the longest prefix that the floor allows, or 0 if more vertices are needed to tell. */
function scorePrefixes(state: State, side: Side, count: u32, scores: usize): u32 {
  const records = state.work;
  const tieRatio = side.tieRatio;
  const floorMass = side.floorMass;
  const degree = side.norm * <f64>state.sides;
  let gain: f64 = 0;
  let mass: f64 = 0;
  for (let at: u32 = 0; at < count; at++) {
    const score = scores + (<usize>at << 3);
    const own = load<f64>(records + (<usize>at << 4));
    const next = load<f64>(records + (<usize>at << 4), 16);
    const breaks = next <= own * tieRatio;
    const length = <f64><i32>(at + 1);
    gain += load<f64>(score);
    mass += own;
    const divisor = degree == 1 ? length : f64x2.extract_lane(powers(f64x2.splat(length), 1 / degree), 0);
    store<f64>(score, (gain / divisor) * <f64><i32>breaks);
    if (next <= floorMass && breaks && gain > 0 && mass >= state.guardMass) return at + 1;
  }
  return count == state.vertices ? count : 0;
}

function longestBest(scores: usize, reach: u32, tie: f64): u32 {
  let top = f64x2.splat(0);
  for (let at: u32 = 0; at < reach; at++) top = f64x2.pmax(top, v128.load64_zero(scores + (<usize>at << 3)));
  const bar = f64x2.extract_lane(top, 0) * (1 - tie);
  while (load<f64>(scores + (<usize>(reach - 1) << 3)) < bar) reach--;
  return reach;
}
