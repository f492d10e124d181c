// For a partition of the vertices: drops the hyperedges of the rest that touch the chosen set.

// #include thread
// #include parts
// #include row-at

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> held: array<f32>;
@group(0) @binding(4) var<storage, read_write> taken: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> parts: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn markTaken(thread: Thread) {
  let pin = indexOf(thread);
  if (pin >= params.threads) { return; }
  if (held[rowAt(pin)] > 0.0) { atomicStore(&taken[pins[pin]], 1u); }
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let pin = indexOf(thread);
  if (pin >= params.threads) { return; }
  let edge = rowAt(pin);
  if (held[edge] == 0.0 && atomicLoad(&taken[pins[pin]]) != 0u) { atomicStore(&parts[edge], GONE); }
}
