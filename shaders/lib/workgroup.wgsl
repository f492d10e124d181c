// For entry points in which the lanes of a workgroup work together. WGSL allows a barrier only where it can prove that
// all lanes arrive, so the workgroup's number is kept apart from the lane's, which `Thread` does not do.

// #include thread

// The items that a workgroup takes at a time.
const TILE = 1024u;
const PER_LANE = TILE / GROUP;

struct Workgroup {
  @builtin(workgroup_id) id: vec3u,
  @builtin(num_workgroups) grid: vec3u,
}

fn numberOf(group: Workgroup) -> u32 {
  return group.id.y * group.grid.x + group.id.x;
}

// Folding a dispatch into two dimensions can add a few workgroups.
fn isSpare(group: Workgroup) -> bool {
  return numberOf(group) >= (params.threads + GROUP - 1u) / GROUP;
}

// A gap after every 32 values, so that lanes which each walk a run of them meet different memory banks.
fn banked(at: u32) -> u32 {
  return at + at / 32u;
}

var<workgroup> broadcast: u32;

// Makes a value from a buffer one on which a barrier may depend.
fn fromFirstLane(lane: u32, value: u32) -> u32 {
  if (lane == 0u) { broadcast = value; }
  return workgroupUniformLoad(&broadcast);
}
