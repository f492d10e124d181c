// Sums over all rows. See chunks.wgsl for what the including shader must have.

// #include chunks

@compute @workgroup_size(GROUP)
fn sumChunks(thread: Thread) {
  if (indexOf(thread) < params.threads) { sumChunk(indexOf(thread)); }
}
