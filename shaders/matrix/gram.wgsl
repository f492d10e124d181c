// The transpose of one tall block times another, slab by slab; fold.wgsl then adds the slabs.
// The left block is the last `leftWidth` columns of rows that are `leftPitch` wide.

// #include thread
// #include gram-tile

struct Params {
  threads: u32, firstJob: u32, rows: u32, leftWidth: u32, rightWidth: u32, down: u32, across: u32, slabCount: u32,
  leftPitch: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> left: array<vec4f>;
@group(0) @binding(2) var<storage, read> right: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> slabs: array<vec4f>;

fn leftAt(row: u32, column: u32) -> vec4f { return left[(row + 1u) * params.leftPitch - params.leftWidth + column]; }
fn rightAt(row: u32, column: u32) -> vec4f { return right[row * params.rightWidth + column]; }

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job != NONE) { sumTile(job, lane); }
}
