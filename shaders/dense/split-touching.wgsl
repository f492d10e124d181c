// For a partition of the vertices: drops the hyperedges of the rest that touch the chosen set.

// #include pin-runs
// #include parts

struct Params { threads: u32, edgeCount: u32, evenSize: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> held: array<f32>;
@group(0) @binding(4) var<storage, read> taken: array<u32>;
@group(0) @binding(5) var<storage, read_write> parts: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let run = pinRunOf(thread);
  var touches = false;
  for (var pin = run.first; pin < run.end; pin++) { touches = touches || taken[pins[pin]] != 0u; }
  if (touches && held[run.edge] == 0.0) { atomicStore(&parts[run.edge], GONE); }
}
