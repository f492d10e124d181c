// Each component's least copy, which is one of the roots of the hooks (lib/forest.wgsl). `least` starts as zeros.

// #include forest-top

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> parent: array<u32>;
@group(0) @binding(2) var<storage, read> roots: array<u32>;
@group(0) @binding(3) var<storage, read_write> least: array<atomic<u32>>;

var<workgroup> tops: array<u32, GROUP>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let copy = indexOf(thread);
  var top = NONE;
  if (copy < params.threads && roots[copy] == copy) { top = topOf(copy); }
  tops[thread.lane] = top;
  workgroupBarrier();
  // Two lanes back is the vertex before, in the same part. If it is in the same component, it is the lesser.
  if (top != NONE && (thread.lane < 2u || tops[thread.lane - 2u] != top)) { atomicMax(&least[top], flipped(copy)); }
}
