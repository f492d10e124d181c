// The new segment of each vertex copy and hyperedge, as keys to sort by. A hyperedge that has none sorts last.
// Such a copy is left out, since about half are. `before` has the prefix sums of the flags of regroup-count.wgsl.

// #include thread
// #include parts

struct Params { threads: u32, segmentCount: u32, copyCount: u32, edgeCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> roots: array<u32>;
@group(0) @binding(2) var<storage, read> before: array<u32>;
@group(0) @binding(3) var<storage, read> parts: array<u32>;
@group(0) @binding(4) var<storage, read> pinStart: array<u32>;
@group(0) @binding(5) var<storage, read> pins: array<u32>;
@group(0) @binding(6) var<storage, read_write> copyKeys: array<u32>;
@group(0) @binding(7) var<storage, read_write> copies: array<u32>;
@group(0) @binding(8) var<storage, read_write> edgeKeys: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at < params.copyCount && roots[at] != NONE) {
    let goal = before[params.copyCount + at] - params.segmentCount;
    copyKeys[goal] = before[roots[at]];
    copies[goal] = at;
  }
  if (at >= params.edgeCount) { return; }
  var key = params.segmentCount;
  if (parts[at] != GONE) { key = before[roots[2u * pins[pinStart[at]] + parts[at]]]; }
  edgeKeys[at] = key;
}
