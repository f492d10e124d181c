// For shaders whose workgroups each do one job together. The host dispatches long lists of jobs in portions, so that no
// dispatch grows with the input. The including shader has `firstJob` in its Params.

// #include workgroup

// NONE for a workgroup that only fills the dispatch's last row.
fn jobOf(group: Workgroup) -> u32 {
  return select(params.firstJob + numberOf(group), NONE, isSpare(group));
}

fn tilesIn(length: u32, tileLength: u32) -> u32 {
  return (length + tileLength - 1u) / tileLength;
}
