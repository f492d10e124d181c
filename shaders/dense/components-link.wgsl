// The two steps of lib/forest.wgsl that go through the hyperedges of a side. Each finds `parent` cleared.

// #include forest
// #include parts
// #include pin-runs
// #include seen

struct Params { threads: u32, edgeCount: u32, evenSize: u32, side: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> sourceStart: array<u32>;
@group(0) @binding(4) var<storage, read> sources: array<u32>;
@group(0) @binding(5) var<storage, read> parts: array<u32>;
@group(0) @binding(6) var<storage, read> roots: array<u32>;
@group(0) @binding(7) var<storage, read_write> parent: array<atomic<u32>>;

fn hookUnder(copy: u32, lesser: u32) {
  if (isNew(copy)) { atomicMax(&parent[copy], flipped(lesser)); }
}

// It may miss a link, but every copy that is in a hyperedge gets a parent, if only itself.
@compute @workgroup_size(GROUP)
fn hook(thread: Thread) {
  let run = pinRunOf(thread);
  let part = parts[run.edge];
  if (part == GONE) { return; }
  var least = NONE;
  for (var pin = run.first; pin < run.end; pin++) { least = min(least, pins[pin]); }
  for (var pin = run.first; pin < run.end; pin++) { hookUnder(2u * pins[pin] + part, 2u * least + part); }
}

// A one-to-one hash. Linking by it rather than by number keeps the trees shallow whatever the order of the input.
fn priority(copy: u32) -> u32 {
  let mixed = (copy ^ (copy >> 16u)) * 0x9e3779b1u;
  return (mixed ^ (mixed >> 15u)) * 0x85ebca6bu;
}

// Only the one of lower priority is ever touched, so all threads leave the top of a large component alone.
fn unite(first: u32, second: u32) {
  var child = first;
  var other = second;
  while (child != other) {
    if (priority(other) < priority(child)) {
      let higher = child;
      child = other;
      other = higher;
    }
    let outcome = atomicCompareExchangeWeak(&parent[child], 0u, flipped(other));
    if (outcome.exchanged) { return; }
    if (outcome.old_value != 0u) { child = flipped(outcome.old_value); }
  }
}

// Two hubs meet in many hyperedges, and their numbers are close. Such a pair fits exactly into a slot and a tag.
fn isNewPair(high: u32, low: u32) -> bool {
  let gap = high - low;
  if (gap >= 16u * SEEN_SLOTS || high >= NONE / 16u) { return true; }
  return isNewIn(high + gap, 16u * high + gap / SEEN_SLOTS);
}

fn firstSourceOf(edge: u32) -> u32 {
  if (params.side == 0u) { return pins[firstPinOf(edge)]; }
  return sources[sourceStart[edge]];
}

@compute @workgroup_size(GROUP)
fn link(thread: Thread) {
  let run = pinRunOf(thread);
  let part = parts[run.edge];
  if (part == GONE) { return; }
  let anchor = roots[2u * firstSourceOf(run.edge) + part];
  for (var pin = run.first; pin < run.end; pin++) {
    let root = roots[2u * pins[pin] + part];
    if (root != anchor && isNewPair(max(root, anchor), min(root, anchor))) { unite(root, anchor); }
  }
}
