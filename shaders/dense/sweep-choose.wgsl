// The end of the longest prefix that ties with the top score. `greatest` starts as zeros.

// #include prefix-score

struct Params { threads: u32, power: f32, tie: f32, vertexCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> vertexStart: array<u32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read> breaks: array<u32>;
@group(0) @binding(4) var<storage, read> reach: array<u32>;
@group(0) @binding(5) var<storage, read> gainSums: array<f32>;
@group(0) @binding(6) var<storage, read> topBits: array<u32>;
@group(0) @binding(7) var<storage, read_write> greatest: array<atomic<u32>>;

fn ties(place: u32) -> bool {
  let segment = vertexSegment[place];
  return place < reach[segment] && scoreAt(place) >= bitcast<f32>(topBits[segment]) * (1.0 - params.tie);
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  // An empty segment's prefix ends where it begins.
  if (at < arrayLength(&vertexStart) - 1u) { atomicMax(&greatest[at], vertexStart[at]); }
  keepGreatest(thread, select(0u, at + 1u, at < params.vertexCount && ties(at)));
}
