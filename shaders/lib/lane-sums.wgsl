// Sums over the lanes of a workgroup, in a fixed order. All lanes must call. The including shader declares the type `Summand`.

// #include workgroup

const TEAM = 16u;
const TEAMS = GROUP / TEAM;

var<workgroup> laneSums: array<Summand, GROUP>;
var<workgroup> teamSums: array<Summand, TEAMS>;

fn sumOfTeams(count: u32) -> Summand {
  var sum = Summand();
  for (var team = 0u; team < count; team++) { sum += teamSums[team]; }
  return sum;
}

// The step between the two barriers of a sum.
fn foldLanes(lane: u32) {
  if (lane >= TEAMS) { return; }
  var sum = Summand();
  for (var other = lane; other < GROUP; other += TEAMS) { sum += laneSums[other]; }
  teamSums[lane] = sum;
}

// Afterwards, `laneTotal` has the sum for the lanes that want it.
fn addUpLanes(lane: u32, value: Summand) {
  laneSums[lane] = value;
  workgroupBarrier();
  foldLanes(lane);
  workgroupBarrier();
}

fn laneTotal() -> Summand {
  return sumOfTeams(TEAMS);
}

fn sumOfLanes(lane: u32, value: Summand) -> Summand {
  addUpLanes(lane, value);
  return laneTotal();
}

struct LaneScan { earlier: Summand, total: Summand }

// The sum of the lanes before this one, and of all.
fn scanLanes(lane: u32, value: Summand) -> LaneScan {
  laneSums[lane] = value;
  workgroupBarrier();
  var inTeam = Summand();
  for (var other = lane - lane % TEAM; other < lane; other++) { inTeam += laneSums[other]; }
  if (lane % TEAM == TEAM - 1u) { teamSums[lane / TEAM] = inTeam + value; }
  workgroupBarrier();
  return LaneScan(sumOfTeams(lane / TEAM) + inTeam, sumOfTeams(TEAMS));
}
