// What the power iteration keeps between its steps. Few buffers hold it all, since a shader may bind only eight.
//
// `values` has each side's masses, and then the hyperedges' shares. Masses are stored as they were gathered, and are
// divided by their total when they are read, which saves a pass. `state` has a record for each segment and each tile.

// #include tiles

// The last iteration that moved the segment; then, by side, what to divide its masses by; then, by side, its last total.
const SEGMENT_STATE = 5u;
// The tile's part of the total, or CONVERGED; then the sum of its chunk.
const TILE_STATE = 2u;
const CONVERGED = -1.0;

fn lastMovedAt(segment: u32) -> u32 { return SEGMENT_STATE * segment; }
fn divisorAt(segment: u32, side: u32) -> u32 { return SEGMENT_STATE * segment + 1u + side; }
fn totalAt(segment: u32, side: u32) -> u32 { return SEGMENT_STATE * segment + 3u + side; }
fn tileTotalAt(tile: u32) -> u32 { return SEGMENT_STATE * params.segmentCount + TILE_STATE * tile; }
fn chunkSumAt(tile: u32) -> u32 { return tileTotalAt(tile) + 1u; }

fn massAt(side: u32, vertex: u32) -> u32 { return side * params.vertexCount + vertex; }
fn shareAt(edge: u32) -> u32 { return params.sides * params.vertexCount + edge; }

fn stateReal(word: u32) -> f32 { return bitcast<f32>(state[word]); }
fn setStateReal(word: u32, value: f32) { state[word] = bitcast<u32>(value); }

fn chunkSumOf(tile: u32) -> f32 { return stateReal(chunkSumAt(tile)); }

fn takesPartIn(iteration: u32, segment: u32) -> bool {
  return state[lastMovedAt(segment)] + 1u >= iteration;
}
