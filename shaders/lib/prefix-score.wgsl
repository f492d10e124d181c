// The score of the prefix that ends at a place, and the greatest of some value in each segment.
// The including shader binds `vertexStart`, `vertexSegment`, `breaks`, `reach`, `gainSums` and `greatest`.

// #include thread
// #include length-power

var<workgroup> greatestHere: array<atomic<u32>, GROUP>;

fn scoreAt(place: u32) -> f32 {
  let segment = vertexSegment[place];
  if (breaks[place] == 0u || place >= reach[segment]) { return 0.0; }
  return gainSums[place] / lengthPower(place + 1u - vertexStart[segment], params.power);
}

// All lanes must call. They meet at the lane of their segment's first place, which alone writes to `greatest`.
fn keepGreatest(thread: Thread, value: u32) {
  let place = indexOf(thread);
  let firstPlace = place - thread.lane;
  if (value > 0u) { atomicMax(&greatestHere[max(vertexStart[vertexSegment[place]], firstPlace) - firstPlace], value); }
  workgroupBarrier();
  let found = atomicLoad(&greatestHere[thread.lane]);
  if (found > 0u) { atomicMax(&greatest[vertexSegment[place]], found); }
}
