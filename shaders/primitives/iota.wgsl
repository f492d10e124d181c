// Evenly spaced numbers.

// #include thread

struct Params { threads: u32, first: u32, step: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> numbers: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at < params.threads) { numbers[at] = params.first + at * params.step; }
}
