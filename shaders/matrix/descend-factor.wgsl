// Coordinate descent on each row of a factor, in place: a thread takes a row, four cells at a time, so that it reads
// the row once for all four. A dispatch takes the steps from `firstStep` up to `endStep`, which keeps its loops short.
// `width` and `firstSquare` count vec4s.

// #include thread

struct Params {
  threads: u32, width: u32, firstSquare: u32, firstStep: u32, endStep: u32, stride: f32, tiny: f32, least: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> square: array<vec4f>;
@group(0) @binding(2) var<storage, read> numerator: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> factor: array<vec4f>;

// Four rows of the square, as the columns of a matrix.
fn tileAt(down: u32, across: u32) -> mat4x4f {
  let first = params.firstSquare + 4u * down * params.width + across;
  return mat4x4f(square[first], square[first + params.width], square[first + 2u * params.width], square[first + 3u * params.width]);
}

fn descended(value: f32, slope: f32, curvature: f32) -> f32 {
  if (curvature <= params.tiny) { return value; }
  let moved = value + params.stride * slope / curvature;
  return select(moved, 0.0, moved < params.least);
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  if (indexOf(thread) >= params.threads) { return; }
  let first = indexOf(thread) * params.width;
  for (var at = params.firstStep; at < params.endStep; at++) {
    let column = at % params.width;
    var slopes = numerator[first + column];
    for (var inner = 0u; inner < params.width; inner++) { slopes -= factor[first + inner] * tileAt(column, inner); }
    let own = tileAt(column, column);
    let earlier = factor[first + column];
    let x = descended(earlier.x, slopes.x, own[0].x);
    slopes -= (x - earlier.x) * own[0];
    let y = descended(earlier.y, slopes.y, own[1].y);
    slopes -= (y - earlier.y) * own[1];
    let z = descended(earlier.z, slopes.z, own[2].z);
    slopes -= (z - earlier.z) * own[2];
    factor[first + column] = vec4f(x, y, z, descended(earlier.w, slopes.w, own[3].w));
  }
}
