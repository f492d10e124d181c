// Notes each copy's new number, and counts its hyperedges on one side, for the prefix sum that places them.

// #include thread
// #include segment-starts
// #include kind-counts

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> segmentOf: array<u32>;
@group(0) @binding(2) var<storage, read> copyOrder: array<u32>;
@group(0) @binding(3) var<storage, read> oldStart: array<u32>;
@group(0) @binding(4) var<storage, read> masks: array<u32>;
@group(0) @binding(5) var<storage, read> before: array<u32>;
@group(0) @binding(6) var<storage, read_write> segmentStart: array<u32>;
@group(0) @binding(7) var<storage, read_write> moved: array<u32>;
@group(0) @binding(8) var<storage, read_write> degrees: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let vertex = indexOf(thread);
  if (vertex >= params.threads) { return; }
  let copy = copyOrder[vertex];
  noteStart(vertex);
  moved[copy] = vertex;
  degrees[vertex] = countBefore(copy % 2u, oldStart[copy / 2u + 1u]) - countBefore(copy % 2u, oldStart[copy / 2u]);
}
