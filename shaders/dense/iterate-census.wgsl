// Counts what still moves (lib/census.wgsl), and lists the tiles of the large segments that do, so that converged ones
// cost nothing. The list's order differs from run to run, and changes no result.
// Large segments have just run the iterations after `since`, up to `largeDone`.
// The others have run those after `done`, up to `last`.

// #include perron-state
// #include census

struct Params { threads: u32, segmentCount: u32, sides: u32, vertexCount: u32, since: u32, largeDone: u32, done: u32, last: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read_write> state: array<u32>;
@group(0) @binding(3) var<storage, read_write> census: array<atomic<u32>>;

var<workgroup> counts: array<atomic<u32>, COUNTS>;
var<workgroup> firstListed: u32;

fn isLarge(segment: u32) -> bool {
  return spanOf(tilesOf(segment)) > SMALL_TILES;
}

fn countSegment(segment: u32) {
  if (isLarge(segment)) {
    if (takesPartIn(params.largeDone + 1u, segment)) { atomicAdd(&counts[MOVING_LARGE], 1u); }
    return;
  }
  if (takesPartIn(params.last + 1u, segment)) { atomicAdd(&counts[MOVING_LOCAL], 1u); }
  let iterations = clamp(state[lastMovedAt(segment)] + 1u, params.done, params.last) - params.done;
  let size = spanOf(edgesOf(segment)) + spanOf(verticesOf(segment));
  atomicAdd(&counts[LOCAL_WORK], (iterations * size + WORK_UNIT - 1u) / WORK_UNIT);
}

// Returns its place among the tiles that this workgroup lists, or NONE.
fn countTile(tile: u32) -> u32 {
  let segment = segmentOfTile(tile);
  if (segment == NONE) { return NONE; }
  atomicAdd(&counts[ALL_TILES], 1u);
  if (!isLarge(segment)) { return NONE; }
  atomicAdd(&counts[LARGE_TILES], 1u);
  for (var matrix = 0u; matrix < 2u * params.sides; matrix++) {
    if (chunkOfTile(tile, matrix) != NONE) { atomicAdd(&counts[GIANT_TILES], 1u); }
  }
  if (takesPartIn(params.since + 1u, segment)) { atomicAdd(&counts[LISTED_BEFORE], 1u); }
  if (!takesPartIn(params.largeDone + 1u, segment)) { return NONE; }
  return atomicAdd(&counts[LISTED_TILES], 1u);
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at < params.segmentCount) { countSegment(at); }
  let place = countTile(at);
  workgroupBarrier();
  if (thread.lane < COUNTS) {
    let earlier = atomicAdd(&census[thread.lane], atomicLoad(&counts[thread.lane]));
    if (thread.lane == LISTED_TILES) { firstListed = earlier; }
  }
  workgroupBarrier();
  if (place != NONE) { atomicStore(&census[COUNTS + firstListed + place], at); }
}
