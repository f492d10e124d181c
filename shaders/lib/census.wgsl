// What dense/iterate-census.wgsl counts, by its place in `census`. The listed tiles follow the counts.

// The tiles of the large segments that still move.
const LISTED_TILES = 0u;
const LARGE_TILES = 1u;
const ALL_TILES = 2u;
// Those that have a chunk of a giant row.
const GIANT_TILES = 3u;
const MOVING_LARGE = 4u;
// Tiny or small.
const MOVING_LOCAL = 5u;
// The hyperedges and vertices that the last dispatch of iterate-local.wgsl updated, in units of WORK_UNIT.
const LOCAL_WORK = 6u;
// The tiles of the large segments that still moved after `since` iterations.
const LISTED_BEFORE = 7u;
const COUNTS = 8u;

const WORK_UNIT = 16u;
