// Turns the gain that closes at each place into that of its whole prefix, and finds the longest prefix that the floor and
// its guard allow. A segment's first tiles each stand for TILE of its places: `sumTiles` sums them, and `main` scans them.

// #include tiles
// #include lane-sums

struct Params { threads: u32, segmentCount: u32, sides: u32, floorMass: f32, guardMass: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read> sorted: array<f32>;
@group(0) @binding(3) var<storage, read> breaks: array<u32>;
@group(0) @binding(4) var<storage, read_write> tileSums: array<vec2f>;
@group(0) @binding(5) var<storage, read_write> gains: array<f32>;
@group(0) @binding(6) var<storage, read_write> reach: array<atomic<u32>>;

// A gain and a mass.
alias Summand = vec2f;

var<workgroup> window: array<Summand, TILE + TILE / 32u>;
// Counted back from NONE, since workgroup memory starts as zeros.
var<workgroup> firstStop: atomic<u32>;

fn valuesAt(place: u32) -> Summand {
  return vec2f(gains[place], sorted[place]);
}

// Whether the sweep may stop after this place, which is not the segment's last.
fn mayStop(place: u32, sums: Summand) -> bool {
  return sums.x > 0.0 && sums.y >= params.guardMass && breaks[place] == 1u && sorted[place + 1u] <= params.floorMass;
}

// NONE if the tile stands for no place.
fn firstPlaceOf(tile: u32) -> u32 {
  let segment = segmentOfTile(tile);
  if (segment == NONE) { return NONE; }
  let first = verticesOf(segment).x + (tile - tilesOf(segment).x) * TILE;
  return select(NONE, first, first < verticesOf(segment).y);
}

@compute @workgroup_size(GROUP)
fn sumTiles(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (numberOf(group) < segmentGroups()) {
    let segment = numberOf(group) * GROUP + lane;
    if (segment < params.segmentCount) { atomicStore(&reach[segment], verticesOf(segment).y); }
    return;
  }
  let tile = numberOf(group) - segmentGroups();
  let first = fromFirstLane(lane, firstPlaceOf(tile));
  if (first == NONE) { return; }
  let end = min(first + TILE, verticesOf(segmentOfTile(tile)).y);
  var part = Summand();
  for (var place = first + lane; place < end; place += GROUP) { part += valuesAt(place); }
  let sum = sumOfLanes(lane, part);
  if (lane == 0u) { tileSums[tile] = sum; }
}

fn scanAlone(segment: u32) {
  let places = verticesOf(segment);
  var sums = Summand();
  var stop = places.y;
  for (var place = places.x; place < places.y; place++) {
    sums += valuesAt(place);
    gains[place] = sums.x;
    if (place + 1u < stop && mayStop(place, sums)) { stop = place + 1u; }
  }
  atomicStore(&reach[segment], stop);
}

fn scanWindow(lane: u32, earlierTiles: Summand) {
  var own = Summand();
  for (var at = lane * PER_LANE; at < (lane + 1u) * PER_LANE; at++) { own += window[banked(at)]; }
  var sums = scanLanes(lane, own).earlier;
  for (var at = lane * PER_LANE; at < (lane + 1u) * PER_LANE; at++) {
    sums += window[banked(at)];
    window[banked(at)] = earlierTiles + sums;
  }
  workgroupBarrier();
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (numberOf(group) < segmentGroups()) {
    let segment = numberOf(group) * GROUP + lane;
    if (isTiny(segment)) { scanAlone(segment); }
    return;
  }
  let tile = numberOf(group) - segmentGroups();
  let first = fromFirstLane(lane, firstPlaceOf(tile));
  if (first == NONE) { return; }
  let segment = segmentOfTile(tile);
  let end = verticesOf(segment).y;
  let count = min(TILE, end - first);
  for (var at = lane; at < count; at += GROUP) { window[banked(at)] = valuesAt(first + at); }
  var part = Summand();
  for (var other = tilesOf(segment).x + lane; other < tile; other += GROUP) { part += tileSums[other]; }
  scanWindow(lane, sumOfLanes(lane, part));

  var stop = NONE;
  for (var at = lane; at < count; at += GROUP) {
    let place = first + at;
    gains[place] = window[banked(at)].x;
    if (place + 1u < min(stop, end) && mayStop(place, window[banked(at)])) { stop = place + 1u; }
  }
  if (stop != NONE) { atomicMax(&firstStop, NONE - stop); }
  workgroupBarrier();
  if (lane == 0u && atomicLoad(&firstStop) > 0u) { atomicMin(&reach[segment], NONE - atomicLoad(&firstStop)); }
}
