// Copies each pin to its new place, under its vertex's new number. With `hasParts`, that is the number of its copy.

// #include pin-runs

struct Params { threads: u32, edgeCount: u32, evenSize: u32, oldEvenSize: u32, hasParts: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> origin: array<u32>;
@group(0) @binding(3) var<storage, read> oldStart: array<u32>;
@group(0) @binding(4) var<storage, read> oldPins: array<u32>;
@group(0) @binding(5) var<storage, read> parts: array<u32>;
@group(0) @binding(6) var<storage, read> moved: array<u32>;
@group(0) @binding(7) var<storage, read_write> pins: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let run = pinRunOf(thread);
  let old = origin[run.edge];
  var oldFirst = old * params.oldEvenSize;
  if (params.oldEvenSize == 0u) { oldFirst = oldStart[old]; }
  let offset = oldFirst - firstPinOf(run.edge);
  var part = 0u;
  if (params.hasParts == 1u) { part = parts[old]; }
  for (var pin = run.first; pin < run.end; pin++) {
    pins[pin] = moved[(oldPins[pin + offset] << params.hasParts) + part];
  }
}
