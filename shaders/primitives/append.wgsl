// Copies one array and then another into a third.

// #include thread

struct Params { threads: u32, firstLength: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> first: array<u32>;
@group(0) @binding(2) var<storage, read> second: array<u32>;
@group(0) @binding(3) var<storage, read_write> both: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at >= params.threads) { return; }
  if (at < params.firstLength) { both[at] = first[at]; } else { both[at] = second[at - params.firstLength]; }
}
