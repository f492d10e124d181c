// Makes the table of lib/tiles.wgsl, a side at a time. `count` gives each segment's number of tiles, the host turns those
// into `rowStart` by a prefix sum, and `main` finds each tile's rows.

// #include tiles
// #include row-at

struct Params { threads: u32, segmentCount: u32, sides: u32, side: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> vertexStart: array<u32>;
@group(0) @binding(2) var<storage, read> edgeStart: array<u32>;
@group(0) @binding(3) var<storage, read> pinStart: array<u32>;
@group(0) @binding(4) var<storage, read> incidenceStart: array<u32>;
@group(0) @binding(5) var<storage, read_write> rowStart: array<u32>;
@group(0) @binding(6) var<storage, read_write> tiles: array<u32>;

@compute @workgroup_size(GROUP)
fn count(thread: Thread) {
  let segment = indexOf(thread);
  if (segment >= params.segmentCount) { return; }
  let edges = vec2u(edgeStart[segment], edgeStart[segment + 1u]);
  let size = pinStart[edges.y] - pinStart[edges.x] + max(spanOf(edges), vertexStart[segment + 1u] - vertexStart[segment]);
  let needed = select(size / TILE + 1u, 0u, size <= TINY_SIZE);
  rowStart[segment] = max(needed, select(0u, rowStart[segment], params.side > 0u));
}

fn startIn(rows: u32, row: u32) -> u32 {
  if (rows == BY_EDGE) { return pinStart[row]; }
  return incidenceStart[row];
}

// The segment's tile, from 0, in which a row begins. Rows count as well as entries, since rows can be empty.
fn tileOfRow(rows: u32, range: vec2u, row: u32) -> u32 {
  return (startIn(rows, row) - startIn(rows, range.x) + row - range.x) / TILE;
}

fn firstRowFrom(rows: u32, range: vec2u, tile: u32) -> u32 {
  var low = range.x;
  var high = range.y;
  while (low < high) {
    let middle = (low + high) / 2u;
    if (tileOfRow(rows, range, middle) < tile) { low = middle + 1u; } else { high = middle; }
  }
  return low;
}

// The tiles after the one in which a giant row begins each take one of its whole chunks.
fn chunkOfRow(rows: u32, range: vec2u, row: u32, tile: u32) -> u32 {
  let size = startIn(rows, row + 1u) - startIn(rows, row);
  let chunk = tile - tileOfRow(rows, range, row) - 1u;
  return select(NONE, startIn(rows, row) + chunk * TILE, size > GIANT_ROW && chunk < size / TILE);
}

fn describe(tile: u32, rows: u32, range: vec2u, ownTile: u32) {
  let record = matrixRecord(tile, matrixOf(params.side, rows));
  let first = firstRowFrom(rows, range, ownTile);
  var chunk = NONE;
  if (first > range.x) { chunk = chunkOfRow(rows, range, first - 1u, ownTile); }
  tiles[record] = first;
  tiles[record + 1u] = firstRowFrom(rows, range, ownTile + 1u);
  tiles[record + 2u] = chunk;
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at <= params.segmentCount) {
    tiles[SEGMENT_WORDS * at] = vertexStart[at];
    tiles[SEGMENT_WORDS * at + 1u] = edgeStart[at];
    tiles[SEGMENT_WORDS * at + 2u] = rowStart[at];
  }
  if (at >= rowStart[params.segmentCount]) { return; }
  let segment = rowAt(at);
  tiles[tileRecord(at)] = segment;
  describe(at, BY_EDGE, vec2u(edgeStart[segment], edgeStart[segment + 1u]), at - rowStart[segment]);
  describe(at, BY_VERTEX, vec2u(vertexStart[segment], vertexStart[segment + 1u]), at - rowStart[segment]);
}
