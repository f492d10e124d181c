// For a partition of the vertices: marks those of the chosen set.

// #include pin-runs
// #include seen

struct Params { threads: u32, edgeCount: u32, evenSize: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> held: array<f32>;
@group(0) @binding(4) var<storage, read_write> taken: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let run = pinRunOf(thread);
  if (held[run.edge] == 0.0) { return; }
  for (var pin = run.first; pin < run.end; pin++) {
    if (isNew(pins[pin])) { atomicStore(&taken[pins[pin]], 1u); }
  }
}
