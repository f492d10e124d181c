// Counts each vertex's pins. A workgroup first counts in slots of its own, which go to the vertices that claim them
// first, so that a hub gets one atomic addition from it and not hundreds. `degrees` starts as zeros.

// #include workgroup

struct Params { threads: u32, pinCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> pins: array<u32>;
@group(0) @binding(2) var<storage, read_write> degrees: array<atomic<u32>>;

const SLOTS = 512u;

// A vertex plus 1, or 0.
var<workgroup> owners: array<atomic<u32>, SLOTS>;
var<workgroup> counts: array<atomic<u32>, SLOTS>;

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let first = numberOf(group) * TILE;
  for (var pin = first + lane; pin < min(first + TILE, params.pinCount); pin += GROUP) {
    let vertex = pins[pin];
    let claim = atomicCompareExchangeWeak(&owners[vertex % SLOTS], 0u, vertex + 1u);
    if (claim.exchanged || claim.old_value == vertex + 1u) {
      atomicAdd(&counts[vertex % SLOTS], 1u);
    } else {
      atomicAdd(&degrees[vertex], 1u);
    }
  }
  workgroupBarrier();
  for (var slot = lane; slot < SLOTS; slot += GROUP) {
    let owner = atomicLoad(&owners[slot]);
    if (owner > 0u) { atomicAdd(&degrees[owner - 1u], atomicLoad(&counts[slot])); }
  }
}
