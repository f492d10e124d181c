// The next level's incidence index, step 3: moves the entries, under their hyperedges' new numbers.

// #include workgroup
// #include parts
// #include kind-counts
// #include row-at

struct Params { threads: u32, entryCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> oldEdges: array<u32>;
@group(0) @binding(3) var<storage, read> masks: array<u32>;
@group(0) @binding(4) var<storage, read> before: array<u32>;
@group(0) @binding(5) var<storage, read> shifts: array<u32>;
@group(0) @binding(6) var<storage, read> edgeMoved: array<u32>;
@group(0) @binding(7) var<storage, read_write> edges: array<u32>;

fn isIn(part: u32, entry: u32) -> bool {
  return ((masks[wordOf(part, entry / RUN)] >> (entry % RUN)) & 1u) == 1u;
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  if (isSpare(group)) { return; }
  let first = numberOf(group) * TILE;
  let end = min(first + TILE, params.entryCount);
  let firstRow = fromFirstLane(lane, rowAt(first));
  let endRow = fromFirstLane(lane, rowAt(end - 1u)) + 1u;
  for (var entry = first + lane; entry < end; entry += GROUP) {
    let part = select(INSIDE, REST, isIn(REST, entry));
    if (!isIn(part, entry)) { continue; }
    let copy = 2u * rowBetween(entry, firstRow, endRow) + part;
    edges[shifts[copy] + countBefore(part, entry)] = edgeMoved[oldEdges[entry]];
  }
}
