// k-means++, part 1: each point's squared distance to the nearest centre if a candidate were added, and the sums of
// those by workgroup. `width` counts vec4s.

// #include thread
// #include distance-tile

struct Params { threads: u32, firstJob: u32, rows: u32, width: u32, trials: u32, centre: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> points: array<vec4f>;
// The candidates, and then the trial that won for the last centre.
@group(0) @binding(2) var<storage, read> picks: array<u32>;
// By trial and point.
@group(0) @binding(3) var<storage, read_write> tried: array<f32>;
// By workgroup and trial.
@group(0) @binding(4) var<storage, read_write> groupSums: array<f32>;

fn centreAt(trial: u32, column: u32) -> vec4f { return points[picks[trial] * params.width + column]; }

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE) { return; }
  let point = job * GROUP + lane;
  let distances = distancesTo(job, lane, 0u, params.trials);
  var nearest = 0.0;
  if (params.centre > 0u && point < params.rows) { nearest = tried[picks[params.trials] * params.rows + point]; }
  for (var quad = 0u; quad < 4u; quad++) {
    var squares = distances[quad];
    if (params.centre > 0u || point >= params.rows) { squares = min(squares, vec4f(nearest)); }
    stagedPoints[lane * PITCH + quad] = squares;
  }
  workgroupBarrier();
  for (var trial = 0u; trial < params.trials && point < params.rows; trial++) {
    tried[trial * params.rows + point] = stagedPoints[lane * PITCH + trial / 4u][trial % 4u];
  }
  if (lane >= params.trials) { return; }
  var sum = 0.0;
  for (var other = 0u; other < GROUP; other++) { sum += stagedPoints[other * PITCH + lane / 4u][lane % 4u]; }
  groupSums[job * params.trials + lane] = sum;
}
