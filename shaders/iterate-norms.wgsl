// The power iteration, step 3: each segment's total, and whether it has converged.

// #include thread
// #include row-sum

struct Params { threads: u32, tier: u32, columns: u32, iteration: u32, tolerance: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> gathered: array<f32>;
@group(0) @binding(3) var<storage, read_write> partials: array<f32>;
@group(0) @binding(4) var<storage, read_write> totals: array<f32>;
@group(0) @binding(5) var<storage, read_write> lastMoved: array<u32>;
@group(0) @binding(6) var<storage, read_write> moving: array<atomic<u32>>;

fn entry(segment: u32, vertex: u32) -> f32 { return gathered[vertex]; }
fn wanted(segment: u32) -> bool { return lastMoved[segment] + 1u >= params.iteration; }

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let segment = indexOf(thread);
  if (segment >= params.threads) { return; }
  if (!wanted(segment)) { return; }
  let total = rowSum(segment);
  let previous = totals[segment];
  if (!(abs(total - previous) < previous * params.tolerance)) { lastMoved[segment] = params.iteration; }
  totals[segment] = total;
}

@compute @workgroup_size(GROUP)
fn countMoving(thread: Thread) {
  let segment = indexOf(thread);
  if (segment >= params.threads) { return; }
  if (lastMoved[segment] == params.iteration) { atomicAdd(&moving[0], 1u); }
}
