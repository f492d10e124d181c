// Copies each pin to its new place, under its vertex's new number.

// #include thread
// #include row-at

struct Params { threads: u32 }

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
  let pin = indexOf(thread);
  if (pin >= params.threads) { return; }
  let edge = rowAt(pin);
  let old = origin[edge];
  pins[pin] = moved[2u * oldPins[oldStart[old] + pin - rowStart[edge]] + parts[old]];
}
