// Brings one side of an iteration in progress into the buffers of lib/perron-state.wgsl, and back out of them.

// #include perron-state

struct Params { threads: u32, segmentCount: u32, sides: u32, vertexCount: u32, side: u32, done: u32, leastMass: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read> vertexSegment: array<u32>;
@group(0) @binding(3) var<storage, read_write> mass: array<f32>;
@group(0) @binding(4) var<storage, read_write> totals: array<f32>;
@group(0) @binding(5) var<storage, read_write> lastMoved: array<u32>;
@group(0) @binding(6) var<storage, read_write> state: array<u32>;
@group(0) @binding(7) var<storage, read_write> values: array<f32>;

fn startingMass(vertex: u32) -> f32 {
  if (params.done > 0u) { return mass[vertex]; }
  return 1.0 / f32(spanOf(verticesOf(vertexSegment[vertex])));
}

@compute @workgroup_size(GROUP)
fn begin(thread: Thread) {
  let at = indexOf(thread);
  if (at < params.vertexCount) {
    values[massAt(params.side, at)] = startingMass(at);
  }
  if (at < params.segmentCount) {
    state[lastMovedAt(at)] = lastMoved[at];
    setStateReal(divisorAt(at, params.side), 1.0);
    setStateReal(totalAt(at, params.side), totals[at]);
  }
}

@compute @workgroup_size(GROUP)
fn finish(thread: Thread) {
  let at = indexOf(thread);
  if (at < params.vertexCount) {
    let divisor = stateReal(divisorAt(vertexSegment[at], params.side));
    mass[at] = max(values[massAt(params.side, at)] / divisor, params.leastMass);
  }
  if (at < params.segmentCount) {
    lastMoved[at] = state[lastMovedAt(at)];
    totals[at] = stateReal(totalAt(at, params.side));
  }
}
