// The two steps of lib/forest.wgsl that read a finished forest.

// #include forest-top

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> parent: array<u32>;
@group(0) @binding(2) var<storage, read> least: array<u32>;
@group(0) @binding(3) var<storage, read_write> roots: array<u32>;

// A copy that hangs deeper, as on a long path, becomes a root itself.
const DEEPEST_HOOK = 16u;

@compute @workgroup_size(GROUP)
fn afterHooks(thread: Thread) {
  let copy = indexOf(thread);
  if (copy >= params.threads) { return; }
  var below = copy;
  var above = flipped(parent[copy]);
  for (var depth = 0u; depth < DEEPEST_HOOK && above != NONE && above != below; depth++) {
    below = above;
    above = flipped(parent[below]);
  }
  roots[copy] = select(copy, above, above == NONE || above == below);
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let copy = indexOf(thread);
  if (copy < params.threads && roots[copy] != NONE) { roots[copy] = flipped(least[topOf(roots[copy])]); }
}
