// The next level's incidence index, step 1. A copy's hyperedges are those of its vertex that went to its part, in the
// same order, so counting replaces a sort. This fills the words of lib/part-counts.wgsl; the host then sums the counts.

// #include workgroup
// #include parts
// #include part-counts

struct Params { threads: u32, entryCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> oldEdges: array<u32>;
@group(0) @binding(2) var<storage, read> parts: array<u32>;
@group(0) @binding(3) var<storage, read_write> masks: array<u32>;
@group(0) @binding(4) var<storage, read_write> before: array<u32>;

const TILE_RUNS = TILE / RUN;

var<workgroup> bits: array<atomic<u32>, 2u * TILE_RUNS>;

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let first = numberOf(group) * TILE;
  for (var at = lane; at < TILE && first + at < params.entryCount; at += GROUP) {
    let part = parts[oldEdges[first + at]];
    if (part != GONE) { atomicOr(&bits[part * TILE_RUNS + at / RUN], 1u << (at % RUN)); }
  }
  workgroupBarrier();
  let run = first / RUN + lane % TILE_RUNS;
  if (lane >= 2u * TILE_RUNS || run >= arrayLength(&masks) / 2u) { return; }
  let mask = atomicLoad(&bits[lane]);
  masks[wordOf(lane / TILE_RUNS, run)] = mask;
  before[wordOf(lane / TILE_RUNS, run)] = countOneBits(mask);
}
