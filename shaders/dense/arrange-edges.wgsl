// The keys that order the hyperedges: the blocks of their two rarest vertices, among the first `mostPins`.
// Those of weight 0 sort last.

// #include thread

struct Params { threads: u32, mostPins: u32, shift: u32, blocks: u32, isWeighted: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> pinStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> rank: array<u32>;
@group(0) @binding(4) var<storage, read> weights: array<f32>;
@group(0) @binding(5) var<storage, read_write> keys: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  var rarest = 0u;
  var second = 0u;
  for (var pin = pinStart[edge]; pin < min(pinStart[edge + 1u], pinStart[edge] + params.mostPins); pin++) {
    second = max(second, min(rarest, rank[pins[pin]]));
    rarest = max(rarest, rank[pins[pin]]);
  }
  var key = (rarest >> (params.shift + 1u)) * params.blocks + (second >> params.shift);
  if (params.isWeighted == 1u && weights[edge] == 0.0) { key = params.blocks * params.blocks; }
  keys[edge] = key;
}
