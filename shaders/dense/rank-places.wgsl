// Each vertex's place, and where prefixes may end, once the vertices are in order.

// #include thread

struct Params { threads: u32, tieRatio: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> mass: array<f32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read> order: array<u32>;
@group(0) @binding(4) var<storage, read_write> place: array<u32>;
@group(0) @binding(5) var<storage, read_write> sorted: array<f32>;
@group(0) @binding(6) var<storage, read_write> breaks: array<u32>;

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
