// The longest prefix that the floor and its guard allow.

// #include thread

struct Params { threads: u32, floorMass: f32, guardMass: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> vertexStart: array<u32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read> sorted: array<f32>;
@group(0) @binding(4) var<storage, read> breaks: array<u32>;
@group(0) @binding(5) var<storage, read> gainSums: array<f32>;
@group(0) @binding(6) var<storage, read> massSums: array<f32>;
@group(0) @binding(7) var<storage, read_write> reach: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn start(thread: Thread) {
  let segment = indexOf(thread);
  if (segment >= params.threads) { return; }
  atomicStore(&reach[segment], vertexStart[segment + 1u]);
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at >= params.threads) { return; }
  let segment = vertexSegment[at];
  if (breaks[at] == 0u || at + 1u >= atomicLoad(&reach[segment])) { return; }
  if (sorted[at + 1u] <= params.floorMass && massSums[at] >= params.guardMass && gainSums[at] > 0.0) {
    atomicMin(&reach[segment], at + 1u);
  }
}
