// Walks the finished union-find of forest.wgsl. The including shader binds `parent`, for reading only.

// #include forest

fn topOf(start: u32) -> u32 {
  var copy = start;
  while (parent[copy] != 0u) { copy = flipped(parent[copy]); }
  return copy;
}
