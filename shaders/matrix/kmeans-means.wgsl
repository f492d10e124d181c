// Lloyd's step, part 3: each centre becomes the mean of its points. One without points stays. `width` counts vec4s.

// #include thread

struct Params { threads: u32, width: u32, slabLength: u32, step: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> slabs: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> centres: array<vec4f>;
// By centre: its points' squared distances, and how many of them moved.
@group(0) @binding(3) var<storage, read_write> totals: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> lastMoved: array<atomic<u32>>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let cell = indexOf(thread);
  if (cell >= params.threads) { return; }
  let centre = cell / params.width;
  let column = cell % params.width;
  var sum = vec4f();
  var tally = vec4f();
  for (var first = centre * (params.width + 1u); first < arrayLength(&slabs); first += params.slabLength) {
    sum += slabs[first + column];
    tally += slabs[first + params.width];
  }
  if (tally.x > 0.0) { centres[cell] = sum / tally.x; }
  if (column > 0u) { return; }
  totals[centre] = tally.yz;
  if (tally.z > 0.0) { atomicMax(&lastMoved[0], params.step); }
}
