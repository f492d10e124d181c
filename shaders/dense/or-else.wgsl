// Takes the second gains in the segments where the first are all zero.

// #include thread

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> edgeSegment: array<u32>;
@group(0) @binding(2) var<storage, read> first: array<f32>;
@group(0) @binding(3) var<storage, read> second: array<f32>;
@group(0) @binding(4) var<storage, read> hasFirst: array<u32>;
@group(0) @binding(5) var<storage, read_write> chosen: array<f32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  chosen[edge] = select(second[edge], first[edge], hasFirst[edgeSegment[edge]] != 0u);
}
