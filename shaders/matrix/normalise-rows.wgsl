// Divides each row of a factor by its sum. `width` counts vec4s.

// #include thread
// #include multiplicative

struct Params { threads: u32, width: u32, least: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> factor: array<vec4f>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  if (indexOf(thread) >= params.threads) { return; }
  let first = indexOf(thread) * params.width;
  var sums = vec4f();
  for (var cell = first; cell < first + params.width; cell++) { sums += factor[cell]; }
  for (var cell = first; cell < first + params.width; cell++) {
    factor[cell] = floored(factor[cell] / dot(sums, vec4f(1.0)), factor[cell]);
  }
}
