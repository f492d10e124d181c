// The power iteration, step 4: masses that sum to 1 in each segment. Also its uniform start.

// #include thread
// #include active-tiles

struct Params { threads: u32, iteration: u32, list: u32, firstRecord: u32, items: u32, leastMass: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> vertexStart: array<u32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read> lastMoved: array<u32>;
@group(0) @binding(4) var<storage, read> gathered: array<f32>;
@group(0) @binding(5) var<storage, read> totals: array<f32>;
@group(0) @binding(6) var<storage, read_write> mass: array<f32>;
@group(0) @binding(7) var<storage, read> tiles: array<u32>;

@compute @workgroup_size(GROUP)
fn start(thread: Thread) {
  let vertex = indexOf(thread);
  if (vertex >= params.threads) { return; }
  let segment = vertexSegment[vertex];
  mass[vertex] = 1.0 / f32(vertexStart[segment + 1u] - vertexStart[segment]);
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let vertex = itemOf(thread);
  if (vertex == NONE) { return; }
  let segment = vertexSegment[vertex];
  if (!isActive(segment)) { return; }
  mass[vertex] = max(gathered[vertex] / totals[segment], params.leastMass);
}
