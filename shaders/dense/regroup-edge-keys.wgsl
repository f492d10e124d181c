// The new segment of each hyperedge, as a key to sort by. One that has none sorts last.

// #include thread
// #include parts
// #include first-pin
// #include kind-counts

struct Params { threads: u32, segmentCount: u32, evenSize: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> roots: array<u32>;
@group(0) @binding(2) var<storage, read> masks: array<u32>;
@group(0) @binding(3) var<storage, read> before: array<u32>;
@group(0) @binding(4) var<storage, read> parts: array<u32>;
@group(0) @binding(5) var<storage, read> rowStart: array<u32>;
@group(0) @binding(6) var<storage, read> pins: array<u32>;
@group(0) @binding(7) var<storage, read_write> keys: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  var key = params.segmentCount;
  if (parts[edge] != GONE) { key = countBefore(ROOT_COPY, roots[2u * pins[firstPinOf(edge)] + parts[edge]]); }
  keys[edge] = key;
}
