// The place at which each hyperedge closes: that of its last vertex. If some are longer than a run, `closing` starts as zeros.

// #include pin-runs

struct Params { threads: u32, edgeCount: u32, evenSize: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> place: array<u32>;
@group(0) @binding(4) var<storage, read_write> closing: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let run = pinRunOf(thread);
  var last = 0u;
  for (var pin = run.first; pin < run.end; pin++) { last = max(last, place[pins[pin]]); }
  if (run.first >= run.end) { return; }
  if (params.threads > params.edgeCount) { atomicMax(&closing[run.edge], last); } else { atomicStore(&closing[run.edge], last); }
}
