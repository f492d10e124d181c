// Folds the rows of a matrix into fewer, keeping the sum of each column. A thread adds every `threads`-th value, so
// neighbouring threads read neighbouring memory.

// #include thread

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read_write> sums: array<f32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let cell = indexOf(thread);
  if (cell >= params.threads) { return; }
  var sum = 0.0;
  for (var at = cell; at < arrayLength(&values); at += params.threads) { sum += values[at]; }
  sums[cell] = sum;
}
