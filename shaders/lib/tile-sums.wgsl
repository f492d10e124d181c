// Sums the rows of a tile (tiles.wgsl). Neighbouring lanes fetch neighbouring entries into workgroup memory, whatever
// rows they are in, and only then does each lane take a row. Sums are shallow trees, which keeps f32 accurate.
//
// The including shader defines `startOf(row)`, `entryAt(index)`, `chunkSumOf(tile)`, and `finishRow(row, sum, length)`,
// which stores what it makes of the sum, and returns the row's part of some total.

// #include tiles
// #include lane-sums

alias Summand = f32;

// Rows up to this length are summed in plain order, so that equal ones give equal sums wherever they lie.
const SHORT_ROW = 32u;
const WINDOW = TILE + SHORT_ROW;
const WINDOW_RUN = 16u;

var<workgroup> window: array<f32, WINDOW + WINDOW / 32u>;
var<workgroup> windowRuns: array<f32, WINDOW / WINDOW_RUN>;

fn sumInOrder(first: u32, end: u32) -> f32 {
  var sum = 0.0;
  for (var at = first; at < end; at++) { sum += window[banked(at)]; }
  return sum;
}

fn sumInWindow(first: u32, end: u32) -> f32 {
  if (end - first <= SHORT_ROW) { return sumInOrder(first, end); }
  let firstRun = (first + WINDOW_RUN - 1u) / WINDOW_RUN;
  let endRun = end / WINDOW_RUN;
  var sum = sumInOrder(first, firstRun * WINDOW_RUN) + sumInOrder(endRun * WINDOW_RUN, end);
  for (var run = firstRun; run < endRun; run++) { sum += windowRuns[run]; }
  return sum;
}

fn laneShareOfEntries(lane: u32, first: u32, end: u32) -> f32 {
  var sum = 0.0;
  for (var index = first + lane; index < end; index += GROUP) { sum += entryAt(index); }
  return sum;
}

fn laneShareOfLongRow(lane: u32, tile: u32, first: u32, end: u32) -> f32 {
  let chunks = select(0u, (end - first) / TILE, end - first > GIANT_ROW);
  var sum = laneShareOfEntries(lane, first + chunks * TILE, end);
  for (var chunk = lane; chunk < chunks; chunk += GROUP) { sum += chunkSumOf(tile + 1u + chunk); }
  return sum;
}

// Returns this lane's part of the total. A caller that sums another tile must put a barrier between.
fn sumTile(lane: u32, tile: u32, matrix: u32) -> f32 {
  let rows = rowsOfTile(tile, matrix);
  let first = startOf(rows.x);
  let end = startOf(rows.y);
  // Only the last row can run out of the window. Then all lanes sum it together.
  let isLong = end - first > WINDOW;
  var windowEnd = end;
  if (isLong) {
    windowEnd = startOf(rows.y - 1u);
    laneSums[lane] = laneShareOfLongRow(lane, tile, windowEnd, end);
  }
  for (var at = lane; first + at < windowEnd; at += GROUP) { window[banked(at)] = entryAt(first + at); }
  workgroupBarrier();
  if ((lane + 1u) * WINDOW_RUN <= windowEnd - first) {
    windowRuns[lane] = sumInOrder(lane * WINDOW_RUN, (lane + 1u) * WINDOW_RUN);
  }
  if (isLong) { foldLanes(lane); }
  workgroupBarrier();

  var part = 0.0;
  for (var row = rows.x + lane; row < rows.y; row += GROUP) {
    let range = vec2u(startOf(row), startOf(row + 1u));
    var sum: f32;
    if (range.y <= windowEnd) { sum = sumInWindow(range.x - first, range.y - first); } else { sum = laneTotal(); }
    part += finishRow(row, sum, spanOf(range));
  }
  return part;
}

// `first` is what `chunkOfTile` gives.
fn sumChunk(lane: u32, first: u32) -> f32 {
  return sumOfLanes(lane, laneShareOfEntries(lane, first, first + TILE));
}

// Every so many of these rows, by one lane and with no window. Returns their total.
fn sumEvery(stride: u32, rows: vec2u) -> f32 {
  var total = 0.0;
  for (var row = rows.x; row < rows.y; row += stride) {
    let range = vec2u(startOf(row), startOf(row + 1u));
    var sum = 0.0;
    for (var index = range.x; index < range.y; index++) { sum += entryAt(index); }
    total += finishRow(row, sum, spanOf(range));
  }
  return total;
}

// The rows of a tiny segment.
fn sumAlone(rows: vec2u) -> f32 {
  return sumEvery(1u, rows);
}

// As `sumTile`, and with the same result, where rows are so short that neighbouring lanes read neighbouring memory anyway.
fn sumShortRows(lane: u32, tile: u32, matrix: u32) -> f32 {
  return sumEvery(GROUP, rowsOfTile(tile, matrix) + vec2u(lane, 0u));
}
