// Marks the segments that have a hyperedge whose gain is positive or, if `isPositive` is 0, one whose gain is 0.

// #include thread
// #include seen

struct Params { threads: u32, isPositive: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> edgeSegment: array<u32>;
@group(0) @binding(2) var<storage, read> gains: array<f32>;
@group(0) @binding(3) var<storage, read_write> marks: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads || u32(gains[edge] > 0.0) != params.isPositive) { return; }
  if (isNew(edgeSegment[edge])) { atomicStore(&marks[edgeSegment[edge]], 1u); }
}
