// Lloyd's step, part 2: the sum of each centre's points, slab by slab. It is the Gram product of the labels' indicator
// vectors and the points, so it needs no sort and no atomic. One more vec4 after each point tallies the points
// themselves, their squared distances, and those that moved.

// #include thread
// #include gram-tile
// #include lloyd-rest

struct Params {
  threads: u32, firstJob: u32, rows: u32, leftWidth: u32, rightWidth: u32, down: u32, across: u32, slabCount: u32,
  step: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> points: array<vec4f>;
@group(0) @binding(2) var<storage, read> labels: array<u32>;
@group(0) @binding(3) var<storage, read> nearest: array<vec2f>;
@group(0) @binding(4) var<storage, read> lastMoved: array<u32>;
@group(0) @binding(5) var<storage, read_write> slabs: array<vec4f>;

fn leftAt(row: u32, column: u32) -> vec4f { return vec4f(vec4u(labels[row]) == vec4u(0u, 1u, 2u, 3u) + 4u * column); }

fn rightAt(row: u32, column: u32) -> vec4f {
  let width = params.rightWidth - 1u;
  if (column == width) { return vec4f(1.0, nearest[row], 0.0); }
  return points[row * width + column];
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job != NONE && !isAtRest()) { sumTile(job, lane); }
}
