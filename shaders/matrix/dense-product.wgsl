// A tall block times a small matrix, stored or added. A workgroup does one tile.

// #include thread
// #include product-tile

struct Params { threads: u32, firstJob: u32, rows: u32, innerWidth: u32, width: u32, across: u32, adds: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> block: array<vec4f>;
@group(0) @binding(2) var<storage, read> small: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> product: array<vec4f>;

fn blockAt(term: u32, row: u32, column: u32) -> vec4f { return block[row * params.innerWidth + column]; }
fn smallAt(term: u32, row: u32, column: u32) -> vec4f { return small[row * params.width + column]; }

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE) { return; }
  let tile = tileOf(job, lane);
  var sums = productOf(tile, 0u, params.innerWidth);
  for (var own = 0u; own < 4u && holds(tile, own); own++) {
    let cell = rowOf(tile, own) * params.width + columnOf(tile);
    var sum = sums[own];
    if (params.adds != 0u) { sum += product[cell]; }
    product[cell] = sum;
  }
}
