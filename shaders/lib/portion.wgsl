// For shaders whose workgroups each do one job together. The host dispatches long lists of jobs in portions, so that no
// dispatch grows with the input. The including shader has `firstJob` in its Params.

// Unlike a Thread, it is the same for all lanes, so a barrier may follow a branch on it.
struct Workgroup {
  @builtin(workgroup_id) id: vec3u,
  @builtin(num_workgroups) count: vec3u,
}

// NONE for a workgroup that only fills the dispatch's last row.
fn jobOf(group: Workgroup) -> u32 {
  let own = group.id.y * group.count.x + group.id.x;
  return select(NONE, params.firstJob + own, own * GROUP < params.threads);
}

fn tilesIn(length: u32, tileLength: u32) -> u32 {
  return (length + tileLength - 1u) / tileLength;
}
