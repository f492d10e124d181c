// Each moved hyperedge's size, for the prefix sum that places its pins. Its old pins end at `oldEnd[old + endOffset]`.

// #include thread

struct Params { threads: u32, endOffset: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> origin: array<u32>;
@group(0) @binding(2) var<storage, read> oldStart: array<u32>;
@group(0) @binding(3) var<storage, read> oldEnd: array<u32>;
@group(0) @binding(4) var<storage, read_write> sizes: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  sizes[edge] = oldEnd[origin[edge] + params.endOffset] - oldStart[origin[edge]];
}
