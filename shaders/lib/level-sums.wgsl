// Sums all rows of one matrix of a level, once. The including shader binds `rowStart` and `chunkSums`, has `matrix` in its
// Params, and defines `entryAt` and `finishRow` for tile-sums.wgsl.

// #include tile-sums

// The rows that hold the entries which this lane is asked for.
var<private> nearRows: vec2u;

fn startOf(row: u32) -> u32 { return rowStart[row]; }
fn chunkSumOf(tile: u32) -> f32 { return chunkSums[tile]; }

@compute @workgroup_size(GROUP)
fn sumChunks(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let tile = numberOf(group);
  var own = NONE;
  if (tile < tileCount()) { own = chunkOfTile(tile, params.matrix); }
  let first = fromFirstLane(lane, own);
  if (first == NONE) { return; }
  nearRows = rowsOfTile(tile, params.matrix).xx - vec2u(1u, 0u);
  let sum = sumChunk(lane, first);
  if (lane == 0u) { chunkSums[tile] = sum; }
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (numberOf(group) < segmentGroups()) {
    let segment = numberOf(group) * GROUP + lane;
    if (isTiny(segment)) {
      nearRows = rowsOfSegment(segment, params.matrix);
      sumAlone(nearRows);
    }
    return;
  }
  let tile = numberOf(group) - segmentGroups();
  if (fromFirstLane(lane, segmentOfTile(tile)) == NONE) { return; }
  nearRows = rowsOfTile(tile, params.matrix);
  sumTile(lane, tile, params.matrix);
}
