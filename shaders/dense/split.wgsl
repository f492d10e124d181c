// Labels the finished clusters, and sends every other hyperedge to its part.

// #include thread
// #include parts

struct Params { threads: u32, recursion: u32, firstLabel: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> edgeSegment: array<u32>;
@group(0) @binding(2) var<storage, read> edgeId: array<u32>;
@group(0) @binding(3) var<storage, read> held: array<f32>;
@group(0) @binding(4) var<storage, read> hasRest: array<u32>;
@group(0) @binding(5) var<storage, read_write> labels: array<u32>;
@group(0) @binding(6) var<storage, read_write> parts: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  let segment = edgeSegment[edge];
  if (held[edge] == 0.0) {
    parts[edge] = REST;
  } else if (params.recursion != 0u && hasRest[segment] != 0u) {
    parts[edge] = INSIDE;
  } else {
    parts[edge] = GONE;
    labels[edgeId[edge]] = params.firstLabel + segment;
  }
}
