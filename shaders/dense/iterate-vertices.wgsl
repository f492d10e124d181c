// The second half of an iteration in the large segments, with a workgroup for each listed tile. That of a segment's
// first tile also adds up the totals that the first half left.

// #include perron-vertices
// #include tile-sums
// #include census

struct Params {
  threads: u32, segmentCount: u32, sides: u32, vertexCount: u32, sourcePins: u32, sourceTolerance: f32,
  targetTolerance: f32, iteration: u32, side: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read> census: array<u32>;
@group(0) @binding(3) var<storage, read_write> state: array<u32>;
@group(0) @binding(4) var<storage, read> incidenceStart: array<u32>;
@group(0) @binding(5) var<storage, read> edges: array<u32>;
@group(0) @binding(6) var<storage, read_write> values: array<f32>;

fn startOf(row: u32) -> u32 { return firstIncidenceOf(row); }
fn entryAt(index: u32) -> f32 { return shareOf(index); }
fn finishRow(row: u32, sum: f32, size: u32) -> f32 { return finishVertex(row, sum); }

fn movingTile(index: u32) -> u32 {
  if (index >= census[LISTED_TILES]) { return NONE; }
  let tile = census[COUNTS + index];
  return select(tile, NONE, stateReal(tileTotalAt(tile)) == CONVERGED);
}

@compute @workgroup_size(GROUP)
fn sumChunks(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let tile = fromFirstLane(lane, movingTile(numberOf(group)));
  if (tile == NONE) { return; }
  let first = fromFirstLane(lane, chunkOfTile(tile, beginVertexStep(params.side)));
  if (first == NONE) { return; }
  let sum = sumChunk(lane, first);
  if (lane == 0u) { setStateReal(chunkSumAt(tile), sum); }
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let tile = fromFirstLane(lane, movingTile(numberOf(group)));
  if (tile == NONE) { return; }
  sumTile(lane, tile, beginVertexStep(params.side));

  let segment = segmentOfTile(tile);
  let ownTiles = tilesOf(segment);
  if (fromFirstLane(lane, ownTiles.x) != tile) { return; }
  var part = 0.0;
  for (var other = tile + lane; other < ownTiles.y; other += GROUP) { part += stateReal(tileTotalAt(other)); }
  let total = sumOfLanes(lane, part);
  if (lane == 0u) { finishSegment(segment, params.iteration, total); }
}
