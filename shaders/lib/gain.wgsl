// The including shader binds `gains`, and has `hasGains` in its Params. Without them, every hyperedge gains 1.

fn gainOf(edge: u32) -> f32 {
  if (params.hasGains == 0u) { return 1.0; }
  return gains[edge];
}
