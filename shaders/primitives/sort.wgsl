// One pass of a stable radix sort of keys with values. Each thread owns a run of items: it counts their digits, and,
// after a prefix sum over all counts, moves them in order.

// #include thread

struct Params { threads: u32, shift: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> keys: array<u32>;
@group(0) @binding(2) var<storage, read> values: array<u32>;
@group(0) @binding(3) var<storage, read_write> offsets: array<u32>;
@group(0) @binding(4) var<storage, read_write> sortedKeys: array<u32>;
@group(0) @binding(5) var<storage, read_write> sortedValues: array<u32>;

const DIGIT_BITS = 4u;
const DIGITS = 1u << DIGIT_BITS;
const RUN = 64u;

fn digitOf(key: u32) -> u32 {
  return (key >> params.shift) % DIGITS;
}

// A byte for each digit. Unlike an array, which is indexed in memory, these stay in registers.
fn tallyOf(digit: u32) -> vec4u {
  return select(vec4u(0u), vec4u(1u << (8u * (digit % 4u))), vec4u(0u, 1u, 2u, 3u) == vec4u(digit / 4u));
}

fn countIn(tally: vec4u, digit: u32) -> u32 {
  let word = dot(tally, vec4u(vec4u(0u, 1u, 2u, 3u) == vec4u(digit / 4u)));
  return (word >> (8u * (digit % 4u))) & 0xffu;
}

@compute @workgroup_size(GROUP)
fn count(thread: Thread) {
  let run = indexOf(thread);
  if (run >= params.threads) { return; }
  let end = min((run + 1u) * RUN, arrayLength(&keys));
  var tally = vec4u(0u);
  for (var at = run * RUN; at < end; at++) { tally += tallyOf(digitOf(keys[at])); }
  for (var digit = 0u; digit < DIGITS; digit++) { offsets[digit * params.threads + run] = countIn(tally, digit); }
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let run = indexOf(thread);
  if (run >= params.threads) { return; }
  let end = min((run + 1u) * RUN, arrayLength(&keys));
  var tally = vec4u(0u);
  for (var at = run * RUN; at < end; at++) {
    let digit = digitOf(keys[at]);
    let goal = offsets[digit * params.threads + run] + countIn(tally, digit);
    sortedKeys[goal] = keys[at];
    sortedValues[goal] = values[at];
    tally += tallyOf(digit);
  }
}
