// k-means++, part 2, in one workgroup: adopts the candidate that leaves the least sum, and draws the next candidates,
// each point in proportion to its squared distance from the nearest centre. `width` counts vec4s.

// #include thread

struct Params { threads: u32, rows: u32, width: u32, trials: u32, centre: u32, tie: f32 }

const MOST_TRIALS = 16u;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> points: array<vec4f>;
@group(0) @binding(2) var<storage, read> randoms: array<f32>;
@group(0) @binding(3) var<storage, read> tried: array<f32>;
@group(0) @binding(4) var<storage, read> groupSums: array<f32>;
@group(0) @binding(5) var<storage, read_write> picks: array<u32>;
@group(0) @binding(6) var<storage, read_write> centres: array<vec4f>;

// By lane and trial: the sum over that lane's run of kmeans-try's workgroups.
var<workgroup> runSums: array<f32, GROUP * MOST_TRIALS>;
var<workgroup> totals: array<f32, MOST_TRIALS>;

fn groupCount() -> u32 { return (params.rows + GROUP - 1u) / GROUP; }
fn runLength() -> u32 { return (groupCount() + GROUP - 1u) / GROUP; }

// The point at which the running sum passes `goal`: first its run, then its workgroup, then itself.
fn pointAt(trial: u32, goal: f32) -> u32 {
  var rest = goal;
  var run = 0u;
  for (; (run + 1u) * runLength() < groupCount() && runSums[run * params.trials + trial] <= rest; run++) {
    rest -= runSums[run * params.trials + trial];
  }
  var group = run * runLength();
  let endGroup = min(group + runLength(), groupCount());
  for (; group + 1u < endGroup && groupSums[group * params.trials + trial] <= rest; group++) {
    rest -= groupSums[group * params.trials + trial];
  }
  var point = group * GROUP;
  let end = min(point + GROUP, params.rows);
  for (; point + 1u < end && tried[trial * params.rows + point] <= rest; point++) {
    rest -= tried[trial * params.rows + point];
  }
  return point;
}

// Any point may be the first centre, so all its trials are the same.
@compute @workgroup_size(GROUP)
fn begin(thread: Thread) {
  if (thread.lane < params.trials) { picks[thread.lane] = min(u32(randoms[0] * f32(params.rows)), params.rows - 1u); }
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let lane = thread.lane;
  for (var trial = 0u; trial < params.trials; trial++) {
    var sum = 0.0;
    for (var group = lane * runLength(); group < min((lane + 1u) * runLength(), groupCount()); group++) {
      sum += groupSums[group * params.trials + trial];
    }
    runSums[lane * params.trials + trial] = sum;
  }
  workgroupBarrier();
  if (lane < params.trials) {
    var sum = 0.0;
    for (var run = 0u; run < GROUP; run++) { sum += runSums[run * params.trials + lane]; }
    totals[lane] = sum;
  }
  workgroupBarrier();

  var best = 0u;
  for (var trial = 1u; trial < params.trials; trial++) {
    if (totals[trial] < totals[best] * (1.0 - params.tie)) { best = trial; }
  }
  for (var column = lane; column < params.width; column += GROUP) {
    centres[params.centre * params.width + column] = points[picks[best] * params.width + column];
  }
  storageBarrier();

  let draw = (params.centre + 1u) * params.trials + lane;
  if (lane < params.trials && draw < arrayLength(&randoms)) { picks[lane] = pointAt(best, randoms[draw] * totals[best]); }
  if (lane == 0u) { picks[params.trials] = best; }
}
