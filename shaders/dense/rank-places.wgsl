// The keys that sort vertices by falling mass, and each vertex's place once they are sorted.

// #include thread

struct Params { threads: u32, tieRatio: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> mass: array<f32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read_write> keys: array<u32>;
@group(0) @binding(4) var<storage, read_write> order: array<u32>;
@group(0) @binding(5) var<storage, read_write> place: array<u32>;
@group(0) @binding(6) var<storage, read_write> sorted: array<f32>;
@group(0) @binding(7) var<storage, read_write> breaks: array<u32>;

// Positive floats order as their bits do.
@compute @workgroup_size(GROUP)
fn makeKeys(thread: Thread) {
  let vertex = indexOf(thread);
  if (vertex >= params.threads) { return; }
  keys[vertex] = ~bitcast<u32>(mass[vertex]);
  order[vertex] = vertex;
}

// A second stable sort brings each segment's vertices back together.
@compute @workgroup_size(GROUP)
fn keyBySegment(thread: Thread) {
  let at = indexOf(thread);
  if (at >= params.threads) { return; }
  keys[at] = vertexSegment[order[at]];
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at >= params.threads) { return; }
  let value = mass[order[at]];
  place[order[at]] = at;
  sorted[at] = value;
  let hasNext = at + 1u < params.threads && vertexSegment[at + 1u] == vertexSegment[at];
  breaks[at] = u32(!(hasNext && mass[order[at + 1u]] > value * params.tieRatio));
}
