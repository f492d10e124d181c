// The next level's incidence index, step 1. A copy's hyperedges are those of its vertex that went to its part, in the
// same order, so counting replaces a sort.

// #include thread
// #include parts
// #include part-counts

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> oldStart: array<u32>;
@group(0) @binding(2) var<storage, read> oldEdges: array<u32>;
@group(0) @binding(3) var<storage, read> parts: array<u32>;
@group(0) @binding(4) var<storage, read> copyOrder: array<u32>;
@group(0) @binding(5) var<storage, read_write> masks: array<u32>;
@group(0) @binding(6) var<storage, read_write> before: array<u32>;
@group(0) @binding(7) var<storage, read_write> start: array<u32>;
@group(0) @binding(8) var<storage, read_write> shifts: array<u32>;

// The host then turns the counts into their prefix sums.
@compute @workgroup_size(GROUP)
fn mark(thread: Thread) {
  let run = indexOf(thread);
  if (run >= params.threads) { return; }
  let end = min((run + 1u) * RUN, oldStart[arrayLength(&oldStart) - 1u]);
  var bits = vec2u();
  for (var entry = run * RUN; entry < end; entry++) {
    bits |= vec2u(vec2u(parts[oldEdges[entry]]) == vec2u(INSIDE, REST)) << vec2u(entry % RUN);
  }
  for (var part = INSIDE; part <= REST; part++) {
    masks[wordOf(part, run)] = bits[part];
    before[wordOf(part, run)] = countOneBits(bits[part]);
  }
}

// And these too.
@compute @workgroup_size(GROUP)
fn findDegrees(thread: Thread) {
  let vertex = indexOf(thread);
  if (vertex >= params.threads) { return; }
  let copy = copyOrder[vertex];
  start[vertex] = countBefore(copy % 2u, oldStart[copy / 2u + 1u]) - countBefore(copy % 2u, oldStart[copy / 2u]);
}

// What a copy's entries add to their count to get their new place. It may wrap around.
@compute @workgroup_size(GROUP)
fn findShifts(thread: Thread) {
  let vertex = indexOf(thread);
  if (vertex >= params.threads) { return; }
  let copy = copyOrder[vertex];
  shifts[copy] = start[vertex] - countBefore(copy % 2u, oldStart[copy / 2u]);
}
