// The best prefix of each segment: first the top score, then the longest prefix that ties with it.

// #include thread
// #include length-power

struct Params { threads: u32, power: f32, tie: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> vertexStart: array<u32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read> breaks: array<u32>;
@group(0) @binding(4) var<storage, read> reach: array<u32>;
@group(0) @binding(5) var<storage, read> gainSums: array<f32>;
@group(0) @binding(6) var<storage, read_write> topBits: array<atomic<u32>>;
@group(0) @binding(7) var<storage, read_write> best: array<atomic<u32>>;

fn score(at: u32, segment: u32) -> f32 {
  if (breaks[at] == 0u || at >= reach[segment]) { return 0.0; }
  return gainSums[at] / lengthPower(at + 1u - vertexStart[segment], params.power);
}

// Positive floats order as their bits do. Loading first spares most threads the contended write.
@compute @workgroup_size(GROUP)
fn findTop(thread: Thread) {
  let at = indexOf(thread);
  if (at >= params.threads) { return; }
  let segment = vertexSegment[at];
  let bits = bitcast<u32>(score(at, segment));
  if (bits > atomicLoad(&topBits[segment])) { atomicMax(&topBits[segment], bits); }
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at >= params.threads) { return; }
  let segment = vertexSegment[at];
  if (at < reach[segment] && score(at, segment) >= bitcast<f32>(atomicLoad(&topBits[segment])) * (1.0 - params.tie)) {
    atomicMax(&best[segment], at + 1u);
  }
}
