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

fn sumOfLanes(lane: u32, value: Summand) -> Summand {
  laneSums[lane] = value;
  workgroupBarrier();
  if (lane < TEAMS) {
    var sum = Summand();
    for (var other = lane; other < GROUP; other += TEAMS) { sum += laneSums[other]; }
    teamSums[lane] = sum;
  }
  workgroupBarrier();
  return sumOfTeams(TEAMS);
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
