// Keeps the gains of the hyperedges that close within their segment's prefix.

// #include thread
// #include gain

struct Params { threads: u32, hasGains: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> edgeSegment: array<u32>;
@group(0) @binding(2) var<storage, read> closing: array<u32>;
@group(0) @binding(3) var<storage, read> prefix: array<u32>;
@group(0) @binding(4) var<storage, read> gains: array<f32>;
@group(0) @binding(5) var<storage, read_write> kept: array<f32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  kept[edge] = select(0.0, gainOf(edge), closing[edge] < prefix[edgeSegment[edge]]);
}
