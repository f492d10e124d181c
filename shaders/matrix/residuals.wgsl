// The squares of `image - value * block`, with their rows folded as in fold.wgsl.

// #include thread

struct Params { threads: u32, columns: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> block: array<f32>;
@group(0) @binding(2) var<storage, read> image: array<f32>;
@group(0) @binding(3) var<storage, read> values: array<f32>;
@group(0) @binding(4) var<storage, read_write> sums: array<f32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let cell = indexOf(thread);
  if (cell >= params.threads) { return; }
  let value = values[cell % params.columns];
  var sum = 0.0;
  for (var at = cell; at < arrayLength(&block); at += params.threads) {
    let difference = image[at] - value * block[at];
    sum += difference * difference;
  }
  sums[cell] = sum;
}
