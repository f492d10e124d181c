// The multiplicative update of a factor, fused with the product that gives its denominator.
// Other workgroups still read the factor, so the result replaces the numerator.

// #include thread
// #include product-tile
// #include multiplicative

struct Params { threads: u32, firstJob: u32, rows: u32, width: u32, across: u32, tiny: f32, least: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> factor: array<vec4f>;
@group(0) @binding(2) var<storage, read> square: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> numerator: array<vec4f>;

fn blockAt(term: u32, row: u32, column: u32) -> vec4f { return factor[row * params.width + column]; }
fn smallAt(term: u32, row: u32, column: u32) -> vec4f { return square[row * params.width + column]; }

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE) { return; }
  let tile = tileOf(job, lane);
  var denominators = productOf(tile, 0u, params.width);
  for (var own = 0u; own < 4u && holds(tile, own); own++) {
    let cell = rowOf(tile, own) * params.width + columnOf(tile);
    numerator[cell] = floored(factor[cell] * numerator[cell] / (denominators[own] + params.tiny), factor[cell]);
  }
}
