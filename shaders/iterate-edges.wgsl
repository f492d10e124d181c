// The power iteration, step 1: each hyperedge's weighted geometric mean, as a share for each of its vertices.

// #include thread
// #include row-sum

struct Params { threads: u32, tier: u32, columns: u32, iteration: u32, power: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> mass: array<f32>;
@group(0) @binding(4) var<storage, read> weights: array<f32>;
@group(0) @binding(5) var<storage, read> edgeSegment: array<u32>;
@group(0) @binding(6) var<storage, read> lastMoved: array<u32>;
@group(0) @binding(7) var<storage, read_write> partials: array<f32>;
@group(0) @binding(8) var<storage, read_write> shares: array<f32>;

fn entry(edge: u32, pin: u32) -> f32 { return log2(mass[pins[pin]]); }
fn wanted(edge: u32) -> bool { return lastMoved[edgeSegment[edge]] + 1u >= params.iteration; }

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  if (!wanted(edge)) { return; }
  let size = f32(rowLength(edge));
  shares[edge] = weights[edge] * exp2(params.power * rowSum(edge) / size) / size;
}
