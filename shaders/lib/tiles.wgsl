// Reads the table that dense/tiles.wgsl makes, which shares out the work on a level.
//
// Each side has two sparse matrices: the pins of each hyperedge, and the hyperedges of each vertex. A segment's part of
// a matrix is cut into tiles of whole rows, each with about TILE rows and entries together, so that every workgroup has
// as much to do. Tiles are counted from their segment's start, so no sum depends on what else is in the level.
// A tiny segment has no tiles, and is one thread's work.
//
// The including shader binds `tiles`, and has `segmentCount` and `sides` in its Params.

// #include workgroup

// In rows and entries.
const TINY_SIZE = 64u;
// A segment of up to so many tiles is small: one workgroup finds its Perron vector. The others are large.
const SMALL_TILES = 8u;
// A longer row is first summed in chunks of TILE entries, by the workgroups of the tiles that it runs through.
const GIANT_ROW = 16384u;

const BY_EDGE = 0u;
const BY_VERTEX = 1u;

// A segment's record has its first vertex, hyperedge and tile. One more record ends the last.
const SEGMENT_WORDS = 3u;
// A tile's record has its segment and, for each matrix, its first row, the end of its rows, and its chunk's first entry.
const MATRIX_WORDS = 3u;

fn matrixOf(side: u32, rows: u32) -> u32 {
  return 2u * side + rows;
}

fn rangeAt(word: u32) -> vec2u {
  return vec2u(tiles[word], tiles[word + SEGMENT_WORDS]);
}

fn verticesOf(segment: u32) -> vec2u { return rangeAt(SEGMENT_WORDS * segment); }
fn edgesOf(segment: u32) -> vec2u { return rangeAt(SEGMENT_WORDS * segment + 1u); }
fn tilesOf(segment: u32) -> vec2u { return rangeAt(SEGMENT_WORDS * segment + 2u); }
fn tileCount() -> u32 { return tiles[SEGMENT_WORDS * params.segmentCount + 2u]; }
fn spanOf(range: vec2u) -> u32 { return range.y - range.x; }

fn isTiny(segment: u32) -> bool {
  return segment < params.segmentCount && spanOf(tilesOf(segment)) == 0u;
}

fn tileRecord(tile: u32) -> u32 {
  return SEGMENT_WORDS * (params.segmentCount + 1u) + tile * (1u + 2u * params.sides * MATRIX_WORDS);
}

fn matrixRecord(tile: u32, matrix: u32) -> u32 {
  return tileRecord(tile) + 1u + matrix * MATRIX_WORDS;
}

// NONE beyond the last tile: the host may know only an upper bound on their number.
fn segmentOfTile(tile: u32) -> u32 {
  if (tile >= tileCount()) { return NONE; }
  return tiles[tileRecord(tile)];
}

fn rowsOfTile(tile: u32, matrix: u32) -> vec2u {
  return vec2u(tiles[matrixRecord(tile, matrix)], tiles[matrixRecord(tile, matrix) + 1u]);
}

fn rowsOfSegment(segment: u32, matrix: u32) -> vec2u {
  if (matrix % 2u == BY_EDGE) { return edgesOf(segment); }
  return verticesOf(segment);
}

// NONE if no giant row runs through the tile.
fn chunkOfTile(tile: u32, matrix: u32) -> u32 {
  return tiles[matrixRecord(tile, matrix) + 2u];
}

// A dispatch over all of a level begins with so many workgroups that have a lane for each segment. Then come the tiles'.
fn segmentGroups() -> u32 {
  return (params.segmentCount + GROUP - 1u) / GROUP;
}
