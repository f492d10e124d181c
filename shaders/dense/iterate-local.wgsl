// Many iterations in one dispatch, for the segments that need no other workgroup: a lane solves a tiny one, and a
// workgroup a small one. The iterations are those after `done`, up to `last`.

// #include perron-edges
// #include perron-vertices
// #include tile-sums

struct Params {
  threads: u32, segmentCount: u32, sides: u32, vertexCount: u32, sourcePins: u32, edgeCount: u32, longestEdge: u32, evenSize: u32,
  isWeighted: u32, sourcePower: f32, targetPower: f32, leastMass: f32, sourceTolerance: f32, targetTolerance: f32,
  done: u32, last: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read_write> state: array<u32>;
@group(0) @binding(3) var<storage, read> pinStart: array<u32>;
@group(0) @binding(4) var<storage, read> pins: array<u32>;
@group(0) @binding(5) var<storage, read> weights: array<f32>;
@group(0) @binding(6) var<storage, read> incidenceStart: array<u32>;
@group(0) @binding(7) var<storage, read> edges: array<u32>;
@group(0) @binding(8) var<storage, read_write> values: array<f32>;

// The steps that update one side. Undirected input leaves out the first.
const OTHER_SIDE = 0u;
const SHARES = 1u;
const MASSES = 2u;

var<private> isGathering: bool;

fn startOf(row: u32) -> u32 {
  if (isGathering) { return firstIncidenceOf(row); }
  return firstPinOf(row);
}

fn entryAt(index: u32) -> f32 {
  if (isGathering) { return shareOf(index); }
  return logMassOf(index);
}

fn finishRow(row: u32, sum: f32, size: u32) -> f32 {
  if (isGathering) { return finishVertex(row, sum); }
  return finishEdge(row, sum, size);
}

fn firstStep() -> u32 {
  return select(SHARES, OTHER_SIDE, params.sides == 2u);
}

fn beginStep(segment: u32, side: u32, kind: u32) -> u32 {
  isGathering = kind == MASSES;
  if (isGathering) { return beginVertexStep(side); }
  return beginEdgeStep(segment, side, kind == OTHER_SIDE);
}

fn updateAlone(segment: u32, iteration: u32, side: u32) {
  var total = 0.0;
  for (var kind = firstStep(); kind <= MASSES; kind++) {
    let sum = sumAlone(rowsOfSegment(segment, beginStep(segment, side, kind)));
    if (kind == SHARES) { total = sum; }
  }
  finishSegment(segment, iteration, total);
}

fn solveAlone(segment: u32) {
  for (var iteration = params.done + 1u; iteration <= params.last && takesPartIn(iteration, segment); iteration++) {
    for (var side = 0u; side < params.sides; side++) { updateAlone(segment, iteration, side); }
  }
}

fn updateTogether(lane: u32, segment: u32, ownTiles: vec2u, iteration: u32, side: u32) {
  var total = 0.0;
  for (var kind = firstStep(); kind <= MASSES; kind++) {
    let matrix = beginStep(segment, side, kind);
    var part = 0.0;
    for (var tile = ownTiles.x; tile < ownTiles.y; tile++) {
      if (kind != MASSES && hasShortEdges()) {
        part += sumShortRows(lane, tile, matrix);
      } else {
        part += sumTile(lane, tile, matrix);
        workgroupBarrier();
      }
    }
    if (kind == SHARES) {
      addUpLanes(lane, part);
      if (lane == 0u) { total = laneTotal(); }
    }
    if (kind == MASSES && lane == 0u) { finishSegment(segment, iteration, total); }
    storageBarrier();
  }
}

// The number of tiles of the small segment that begins with this one, or 0.
fn smallSegmentFrom(tile: u32) -> u32 {
  let segment = segmentOfTile(tile);
  if (segment == NONE) { return 0u; }
  let ownTiles = tilesOf(segment);
  return select(0u, spanOf(ownTiles), ownTiles.x == tile && spanOf(ownTiles) <= SMALL_TILES);
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (numberOf(group) < segmentGroups()) {
    let segment = numberOf(group) * GROUP + lane;
    if (isTiny(segment)) { solveAlone(segment); }
    return;
  }
  let tile = numberOf(group) - segmentGroups();
  let count = fromFirstLane(lane, smallSegmentFrom(tile));
  if (count == 0u) { return; }
  let segment = segmentOfTile(tile);
  for (var iteration = params.done + 1u; iteration <= params.last; iteration++) {
    if (fromFirstLane(lane, u32(lane == 0u && takesPartIn(iteration, segment))) == 0u) { return; }
    for (var side = 0u; side < params.sides; side++) {
      updateTogether(lane, segment, vec2u(tile, tile + count), iteration, side);
    }
  }
}
