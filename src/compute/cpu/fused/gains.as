// What each hyperedge adds to the prefixes that hold it. A hyperedge closes, on a side, at the last place of its vertices there.

import { geometricMean } from "./scatter";
import { addReal, intAt, pinCountOf, pinsOn, sizeOf, SOURCES, State, TARGETS, weightOf } from "./state";

// A rule is one of these two, or the length of a prefix of the other side: then only hyperedges within that gain.
export const WHOLE_WEIGHTS: u32 = 0xffffffff;
/** The weight times a power of the geometric mean of the other side's masses. */
export const AGAINST_VECTOR: u32 = 0xfffffffe;

/** Adds each gain at the place where its hyperedge closes, if that is one of the first `count`. */
export function collectGains(state: State, side: u32, rule: u32, count: u32, gains: usize): void {
  if (state.onlyTriples) return collectTriples(state, count, gains);
  const sizes = state.sizes;
  const other = state.side(1 - side);
  for (let edge: u32 = 0, pins = state.pins; edge < state.edges; pins += <usize>pinCountOf(sizes, edge++) << 2) {
    const closing = closingOf(state, side, edge, pins);
    if (closing == count) continue;
    let gain = weightOf(state.weights, edge);
    if (rule == AGAINST_VECTOR) gain *= geometricMean(pinsOn(1 - side, pins, sizes, edge), sizeOf(sizes, edge, 1 - side), other.mass, 0.5 / other.norm);
    else if (rule != WHOLE_WEIGHTS && closingOf(state, 1 - side, edge, pins) >= rule) continue;
    addReal(gains, closing, gain);
  }
}

function collectTriples(state: State, count: u32, gains: usize): void {
  const place = state.side(SOURCES).place;
  const weights = state.weights;
  for (let edge: u32 = 0, end = state.edges, pins = state.pins; edge < end; edge++, pins += 12) {
    const closing = max(max(intAt(place, load<u32>(pins)), intAt(place, load<u32>(pins, 4))), intAt(place, load<u32>(pins, 8)));
    if (closing != count) addReal(gains, closing, weightOf(weights, edge));
  }
}

/** The directed hyperedges within the best prefixes of both sides. */
export function countHeld(state: State): u32 {
  let held: u32 = 0;
  for (let edge: u32 = 0, pins = state.pins; edge < state.edges; pins += <usize>pinCountOf(state.sizes, edge++) << 2) {
    held += <u32>(closingOf(state, SOURCES, edge, pins) < state.side(SOURCES).best && closingOf(state, TARGETS, edge, pins) < state.side(TARGETS).best);
  }
  return held;
}

@inline
function closingOf(state: State, side: u32, edge: u32, edgePins: usize): u32 {
  const place = state.side(side).place;
  let closing: u32 = 0;
  for (let pins = pinsOn(side, edgePins, state.sizes, edge), end = pins + (<usize>sizeOf(state.sizes, edge, side) << 2); pins < end; pins += 4) {
    closing = max(closing, intAt(place, load<u32>(pins)));
  }
  return closing;
}
