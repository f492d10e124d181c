// A factor's whole multiplicative update: both its products, and their ratio. Widths and columns count vec4s.
//
// A row of `wide` has the sums over the node's neighbours, link by link, and then room for the new factor, so that one
// Gram product gives all that the small matrices need of it. Those lie in `core`: see gpu/matrix/core.ts.

// #include thread
// #include product-tile
// #include multiplicative

struct Params {
  threads: u32, firstJob: u32, rows: u32, width: u32, across: u32, pitch: u32, backbones: u32, square: u32,
  tiny: f32, least: f32,
}

const NUMERATOR = 0u;
const DENOMINATOR = 1u;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> factor: array<vec4f>;
@group(0) @binding(2) var<storage, read> core: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> wide: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> next: array<vec4f>;

fn blockAt(term: u32, row: u32, column: u32) -> vec4f {
  if (term == NUMERATOR) { return wide[row * params.pitch + column]; }
  return factor[row * params.width + column];
}

fn smallAt(term: u32, row: u32, column: u32) -> vec4f {
  return core[select(params.square, params.backbones, term == NUMERATOR) + row * params.width + column];
}

fn storeWide(row: u32, column: u32, value: vec4f) { wide[(row + 1u) * params.pitch - params.width + column] = value; }

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE) { return; }
  let tile = tileOf(job, lane);
  var numerators = productOf(tile, NUMERATOR, params.pitch - params.width);
  var denominators = productOf(tile, DENOMINATOR, params.width);
  for (var own = 0u; own < 4u && holds(tile, own); own++) {
    let cell = rowOf(tile, own) * params.width + columnOf(tile);
    let value = floored(factor[cell] * numerators[own] / (denominators[own] + params.tiny), factor[cell]);
    next[cell] = value;
    storeWide(rowOf(tile, own), columnOf(tile), value);
  }
}

// Only the numerators, for descend-factor.wgsl.
@compute @workgroup_size(GROUP)
fn onlyNumerators(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE) { return; }
  let tile = tileOf(job, lane);
  var numerators = productOf(tile, NUMERATOR, params.pitch - params.width);
  for (var own = 0u; own < 4u && holds(tile, own); own++) {
    next[rowOf(tile, own) * params.width + columnOf(tile)] = numerators[own];
  }
}

// For a factor that `main` did not make.
@compute @workgroup_size(GROUP)
fn copyToWide(thread: Thread) {
  let cell = indexOf(thread);
  if (cell < params.threads) { storeWide(cell / params.width, cell % params.width, factor[cell]); }
}
