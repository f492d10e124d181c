// An exclusive prefix sum of integers, in place, by reduce-then-scan. Each workgroup owns `span` values. `reduce` sums
// them, and `main` scans them a tile at a time, starting from the sums of the spans before. No workgroup waits for another.

// #include lane-sums

struct Params { threads: u32, count: u32, span: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> values: array<u32>;
@group(0) @binding(2) var<storage, read_write> spanSums: array<u32>;

alias Summand = u32;

var<workgroup> window: array<u32, TILE + TILE / 32u>;

@compute @workgroup_size(GROUP)
fn reduce(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (isSpare(group)) { return; }
  let first = numberOf(group) * params.span;
  var own = 0u;
  for (var at = first + lane; at < min(first + params.span, params.count); at += GROUP) { own += values[at]; }
  let sum = sumOfLanes(lane, own);
  if (lane == 0u) { spanSums[numberOf(group)] = sum; }
}

// Returns the tile's sum. Only the last tile is short, and its sum is not used.
fn scanTile(lane: u32, first: u32, offset: u32) -> u32 {
  let count = min(TILE, params.count - first);
  for (var at = lane; at < count; at += GROUP) { window[banked(at)] = values[first + at]; }
  workgroupBarrier();
  var own = 0u;
  for (var at = lane * PER_LANE; at < (lane + 1u) * PER_LANE; at++) { own += window[banked(at)]; }
  let lanes = scanLanes(lane, own);
  var sum = offset + lanes.earlier;
  for (var at = lane * PER_LANE; at < (lane + 1u) * PER_LANE; at++) {
    let value = window[banked(at)];
    window[banked(at)] = sum;
    sum += value;
  }
  workgroupBarrier();
  for (var at = lane; at < count; at += GROUP) { values[first + at] = window[banked(at)]; }
  return lanes.total;
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (isSpare(group)) { return; }
  var own = 0u;
  for (var other = lane; other < numberOf(group); other += GROUP) { own += spanSums[other]; }
  var offset = sumOfLanes(lane, own);
  let first = numberOf(group) * params.span;
  for (var tile = first; tile < min(first + params.span, params.count); tile += TILE) {
    offset += scanTile(lane, tile, offset);
  }
}
