// The next level's incidence index, step 2: what a copy's entries add to their count to get their new place. It may wrap around.

// #include thread
// #include kind-counts

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> copyOrder: array<u32>;
@group(0) @binding(2) var<storage, read> oldStart: array<u32>;
@group(0) @binding(3) var<storage, read> masks: array<u32>;
@group(0) @binding(4) var<storage, read> before: array<u32>;
@group(0) @binding(5) var<storage, read> start: array<u32>;
@group(0) @binding(6) var<storage, read_write> shifts: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let vertex = indexOf(thread);
  if (vertex >= params.threads) { return; }
  let copy = copyOrder[vertex];
  shifts[copy] = start[vertex] - countBefore(copy % 2u, oldStart[copy / 2u]);
}
