// Moves what each hyperedge carries to its new place, and notes that place.

// #include thread
// #include segment-starts

struct Params { threads: u32, isWeighted: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> segmentOf: array<u32>;
@group(0) @binding(2) var<storage, read> origin: array<u32>;
@group(0) @binding(3) var<storage, read> oldIds: array<u32>;
@group(0) @binding(4) var<storage, read> oldWeights: array<f32>;
@group(0) @binding(5) var<storage, read_write> segmentStart: array<u32>;
@group(0) @binding(6) var<storage, read_write> edgeMoved: array<u32>;
@group(0) @binding(7) var<storage, read_write> ids: array<u32>;
@group(0) @binding(8) var<storage, read_write> weights: array<f32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  let old = origin[edge];
  noteStart(edge);
  edgeMoved[old] = edge;
  ids[edge] = oldIds[old];
  if (params.isWeighted == 1u) { weights[edge] = oldWeights[old]; } else { weights[edge] = 1.0; }
}
