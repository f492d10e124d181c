// The new segment of each vertex copy, as a key to sort by. Copies that have none are left out, since about half are such.

// #include thread
// #include parts
// #include kind-counts

struct Params { threads: u32, segmentCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> roots: array<u32>;
@group(0) @binding(2) var<storage, read> masks: array<u32>;
@group(0) @binding(3) var<storage, read> before: array<u32>;
@group(0) @binding(4) var<storage, read_write> keys: array<u32>;
@group(0) @binding(5) var<storage, read_write> copies: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let copy = indexOf(thread);
  if (copy >= params.threads || roots[copy] == NONE) { return; }
  let goal = countBefore(USED_COPY, copy) - params.segmentCount;
  keys[goal] = countBefore(ROOT_COPY, roots[copy]);
  copies[goal] = copy;
}
