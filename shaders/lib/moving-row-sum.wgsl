// Sums over the rows of the segments that still move. See chunks.wgsl and focus.wgsl for what the including shader must have.

// #include chunks
// #include focus

@compute @workgroup_size(GROUP)
fn sumChunks(thread: Thread) {
  let chunk = itemOf(thread);
  if (chunk != NONE) { sumChunk(chunk); }
}
