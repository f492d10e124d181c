// One pass of a stable radix sort of keys with values, by 8 bits. Each workgroup owns `span` items. `count` counts their
// digits, and `main` finds from all those counts where each digit's items go, and moves them in order. A workgroup that
// is alone needs no `count` before it.
// Keys are compared after an exclusive or with `flip`. If `numbering` is not 0, an item's value is its place divided by that.

// #include lane-sums

struct Params { threads: u32, itemCount: u32, span: u32, shift: u32, flip: u32, numbering: u32, movesKeys: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> keys: array<u32>;
@group(0) @binding(2) var<storage, read> values: array<u32>;
@group(0) @binding(3) var<storage, read_write> digitCounts: array<u32>;
@group(0) @binding(4) var<storage, read_write> sortedKeys: array<u32>;
@group(0) @binding(5) var<storage, read_write> sortedValues: array<u32>;

alias Summand = u32;

const DIGIT_BITS = 8u;
const DIGITS = 256u;
const LANE_WORDS = GROUP / 32u;

// By digit: its count, and later the place of its next item.
var<workgroup> byDigit: array<atomic<u32>, DIGITS>;
// By digit: a bit for each lane that holds it just now.
var<workgroup> holders: array<atomic<u32>, DIGITS * LANE_WORDS>;

fn digitOf(key: u32) -> u32 {
  return ((key ^ params.flip) >> params.shift) % DIGITS;
}

fn spanOf(group: Workgroup) -> vec2u {
  let first = numberOf(group) * params.span;
  return vec2u(first, min(first + params.span, params.itemCount));
}

// Each lane looks after two digits, and gets their counts.
fn countDigits(lane: u32, span: vec2u) -> vec2u {
  for (var at = span.x + lane; at < span.y; at += GROUP) { atomicAdd(&byDigit[digitOf(keys[at])], 1u); }
  workgroupBarrier();
  return vec2u(atomicLoad(&byDigit[2u * lane]), atomicLoad(&byDigit[2u * lane + 1u]));
}

@compute @workgroup_size(GROUP)
fn count(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (isSpare(group)) { return; }
  let counts = countDigits(lane, spanOf(group));
  digitCounts[numberOf(group) * DIGITS + 2u * lane] = counts.x;
  digitCounts[numberOf(group) * DIGITS + 2u * lane + 1u] = counts.y;
}

fn findPlaces(lane: u32, group: Workgroup) {
  let groups = params.threads / GROUP;
  var totals = vec2u();
  var earlier = vec2u();
  if (groups == 1u) {
    totals = countDigits(lane, spanOf(group));
  } else {
    for (var other = 0u; other < groups; other++) {
      if (other == numberOf(group)) { earlier = totals; }
      totals += vec2u(digitCounts[other * DIGITS + 2u * lane], digitCounts[other * DIGITS + 2u * lane + 1u]);
    }
  }
  let lesser = scanLanes(lane, totals.x + totals.y).earlier;
  atomicStore(&byDigit[2u * lane], lesser + earlier.x);
  atomicStore(&byDigit[2u * lane + 1u], lesser + totals.x + earlier.y);
}

// How many lanes hold the digit: before this one, and in all.
fn holdersOf(digit: u32, lane: u32) -> vec2u {
  var counts = vec2u();
  for (var word = 0u; word < LANE_WORDS; word++) {
    let bits = atomicLoad(&holders[word * DIGITS + digit]);
    let lower = select(select(0u, bits, word < lane / 32u), bits & ((1u << (lane % 32u)) - 1u), word == lane / 32u);
    counts += countOneBits(vec2u(lower, bits));
  }
  return counts;
}

fn valueAt(at: u32) -> u32 {
  if (params.numbering > 0u) { return at / params.numbering; }
  return values[at];
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (isSpare(group)) { return; }
  findPlaces(lane, group);
  let span = spanOf(group);
  for (var first = span.x; first < span.y; first += GROUP) {
    let at = first + lane;
    let hasItem = at < span.y;
    let key = keys[min(at, span.y - 1u)];
    let digit = digitOf(key);
    let word = (lane / 32u) * DIGITS + digit;
    if (hasItem) { atomicOr(&holders[word], 1u << (lane % 32u)); }
    workgroupBarrier();
    let counts = holdersOf(digit, lane);
    let goal = atomicLoad(&byDigit[digit]) + counts.x;
    workgroupBarrier();
    if (hasItem) {
      if (params.movesKeys == 1u) { sortedKeys[goal] = key; }
      sortedValues[goal] = valueAt(at);
      atomicStore(&holders[word], 0u);
      if (counts.x + 1u == counts.y) { atomicStore(&byDigit[digit], goal + 1u); }
    }
    workgroupBarrier();
  }
}
