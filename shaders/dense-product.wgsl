// A tall block times a small matrix. Each thread keeps a tile of 4 by 4 results in registers. Widths count vec4s.

// #include thread

struct Params { threads: u32, rows: u32, innerWidth: u32, width: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> block: array<vec4f>;
@group(0) @binding(2) var<storage, read> small: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> product: array<vec4f>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let tile = indexOf(thread);
  if (tile >= params.threads) { return; }
  let across = tile % params.width;
  let top = 4u * (tile / params.width);
  // Rows past the end repeat the last, and are not stored.
  let starts = min(vec4u(top) + vec4u(0u, 1u, 2u, 3u), vec4u(params.rows - 1u)) * params.innerWidth;
  var sums = mat4x4f();
  for (var inner = 0u; inner < params.innerWidth; inner++) {
    let first = 4u * inner * params.width + across;
    let down = vec4u(first) + vec4u(0u, 1u, 2u, 3u) * params.width;
    let at = starts + inner;
    let right = mat4x4f(small[down.x], small[down.y], small[down.z], small[down.w]);
    sums += right * mat4x4f(block[at.x], block[at.y], block[at.z], block[at.w]);
  }
  for (var row = 0u; row < min(4u, params.rows - top); row++) { product[(top + row) * params.width + across] = sums[row]; }
}
