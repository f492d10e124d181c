// The next level's incidence index, step 1. A copy's hyperedges are those of its vertex that went to its part, in the
// same order, so counting replaces a sort. This marks each entry with the part of its hyperedge.

// #include mark-kinds
// #include parts

struct Params { threads: u32, entryCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> oldEdges: array<u32>;
@group(0) @binding(2) var<storage, read> parts: array<u32>;
@group(0) @binding(3) var<storage, read_write> masks: array<u32>;
@group(0) @binding(4) var<storage, read_write> before: array<u32>;

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let end = min((numberOf(group) + 1u) * TILE, params.entryCount);
  for (var entry = numberOf(group) * TILE + lane; entry < end; entry += GROUP) {
    let part = parts[oldEdges[entry]];
    if (part != GONE) { mark(part, entry); }
  }
  storeMarks(group, lane);
}
