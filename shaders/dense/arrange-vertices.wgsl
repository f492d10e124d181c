// Turns degrees into the keys that order the vertices: their orders of magnitude, falling.

// #include thread

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> keys: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let vertex = indexOf(thread);
  if (vertex < params.threads) { keys[vertex] = countLeadingZeros(keys[vertex]); }
}
