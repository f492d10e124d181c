// Lloyd's step, part 1: each point's nearest centre, a slice of the centres a dispatch. `width` counts vec4s.

// #include thread
// #include distance-tile
// #include lloyd-rest

struct Params { threads: u32, firstJob: u32, rows: u32, width: u32, step: u32, firstCentre: u32, endCentre: u32, k: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> points: array<vec4f>;
@group(0) @binding(2) var<storage, read> centres: array<vec4f>;
@group(0) @binding(3) var<storage, read> lastMoved: array<u32>;
// The least squared distance, and its centre. After the last slice: that distance, and 1 if the label has changed.
@group(0) @binding(4) var<storage, read_write> nearest: array<vec2f>;
@group(0) @binding(5) var<storage, read_write> labels: array<u32>;

fn centreAt(centre: u32, column: u32) -> vec4f { return centres[centre * params.width + column]; }

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE || isAtRest()) { return; }
  let point = job * GROUP + lane;
  var best = vec2f();
  if (params.firstCentre > 0u && point < params.rows) { best = nearest[point]; }
  for (var first = params.firstCentre; first < params.endCentre; first += TILE_CENTRES) {
    let count = min(TILE_CENTRES, params.endCentre - first);
    let distances = distancesTo(job, lane, first, count);
    for (var own = 0u; own < TILE_CENTRES; own++) {
      let square = distances[own / 4u][own % 4u];
      if (own < count && (first + own == 0u || square < best.x)) { best = vec2f(square, f32(first + own)); }
    }
  }
  if (point >= params.rows) { return; }
  if (params.endCentre == params.k) {
    let label = u32(best.y);
    best.y = f32(label != labels[point]);
    labels[point] = label;
  }
  nearest[point] = best;
}
