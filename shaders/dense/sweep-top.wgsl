// The top score of each segment's prefixes, as its bits: positive floats order as those do. `greatest` starts as zeros.

// #include prefix-score

struct Params { threads: u32, power: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> vertexStart: array<u32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read> breaks: array<u32>;
@group(0) @binding(4) var<storage, read> reach: array<u32>;
@group(0) @binding(5) var<storage, read> gainSums: array<f32>;
@group(0) @binding(6) var<storage, read_write> greatest: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  var bits = 0u;
  if (indexOf(thread) < params.threads) { bits = bitcast<u32>(scoreAt(indexOf(thread))); }
  keepGreatest(thread, bits);
}
