// The first half of an iteration in the large segments, with a workgroup for each listed tile.

// #include perron-edges
// #include tile-sums
// #include census

struct Params {
  threads: u32, segmentCount: u32, sides: u32, vertexCount: u32, sourcePins: u32, edgeCount: u32, longestEdge: u32, evenSize: u32,
  isWeighted: u32, sourcePower: f32, targetPower: f32, leastMass: f32, iteration: u32, side: u32, isOtherSide: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read> census: array<u32>;
@group(0) @binding(3) var<storage, read_write> state: array<u32>;
@group(0) @binding(4) var<storage, read> pinStart: array<u32>;
@group(0) @binding(5) var<storage, read> pins: array<u32>;
@group(0) @binding(6) var<storage, read> weights: array<f32>;
@group(0) @binding(7) var<storage, read_write> values: array<f32>;

fn startOf(row: u32) -> u32 { return firstPinOf(row); }
fn entryAt(index: u32) -> f32 { return logMassOf(index); }
fn finishRow(row: u32, sum: f32, size: u32) -> f32 { return finishEdge(row, sum, size); }

// NONE if its segment has converged since the list was made. The second half learns that from the tile's own record,
// since the segment's changes while it runs.
fn movingTile(lane: u32, index: u32) -> u32 {
  if (lane > 0u || index >= census[LISTED_TILES]) { return NONE; }
  let tile = census[COUNTS + index];
  if (takesPartIn(params.iteration, segmentOfTile(tile))) { return tile; }
  setStateReal(tileTotalAt(tile), CONVERGED);
  return NONE;
}

fn begin(tile: u32) -> u32 {
  return beginEdgeStep(segmentOfTile(tile), params.side, params.isOtherSide == 1u);
}

@compute @workgroup_size(GROUP)
fn sumChunks(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let tile = fromFirstLane(lane, movingTile(lane, numberOf(group)));
  if (tile == NONE) { return; }
  let first = fromFirstLane(lane, chunkOfTile(tile, begin(tile)));
  if (first == NONE) { return; }
  let sum = sumChunk(lane, first);
  if (lane == 0u) { setStateReal(chunkSumAt(tile), sum); }
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let tile = fromFirstLane(lane, movingTile(lane, numberOf(group)));
  if (tile == NONE) { return; }
  let matrix = begin(tile);
  var part: f32;
  if (hasShortEdges()) { part = sumShortRows(lane, tile, matrix); } else { part = sumTile(lane, tile, matrix); }
  addUpLanes(lane, part);
  if (lane == 0u) { setStateReal(tileTotalAt(tile), laneTotal()); }
}
