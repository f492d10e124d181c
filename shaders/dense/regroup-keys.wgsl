// The new segment of each vertex copy and hyperedge, as keys to sort by. A hyperedge that has none sorts last.
// Such a copy is left out, since about half are.

// #include thread
// #include parts

struct Params { threads: u32, segmentCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> roots: array<u32>;
@group(0) @binding(2) var<storage, read> rootsBefore: array<u32>;
@group(0) @binding(3) var<storage, read> parts: array<u32>;
@group(0) @binding(4) var<storage, read> pinStart: array<u32>;
@group(0) @binding(5) var<storage, read> pins: array<u32>;
@group(0) @binding(6) var<storage, read_write> keys: array<u32>;
@group(0) @binding(7) var<storage, read> usedBefore: array<u32>;
@group(0) @binding(8) var<storage, read_write> values: array<u32>;

@compute @workgroup_size(GROUP)
fn copies(thread: Thread) {
  let copy = indexOf(thread);
  if (copy >= params.threads || roots[copy] == NONE) { return; }
  keys[usedBefore[copy]] = rootsBefore[roots[copy]];
  values[usedBefore[copy]] = copy;
}

@compute @workgroup_size(GROUP)
fn edges(thread: Thread) {
  let edge = indexOf(thread);
  if (edge >= params.threads) { return; }
  values[edge] = edge;
  keys[edge] = params.segmentCount;
  if (parts[edge] != GONE) { keys[edge] = rootsBefore[roots[2u * pins[pinStart[edge]] + parts[edge]]]; }
}
