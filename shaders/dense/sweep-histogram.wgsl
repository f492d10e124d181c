// The gain that closes at each place. Each vertex gathers its own, since floats have no ordered atomic sum.

// #include level-sums
// #include row-at
// #include gain

struct Params { threads: u32, segmentCount: u32, sides: u32, matrix: u32, hasGains: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read> rowStart: array<u32>;
@group(0) @binding(3) var<storage, read> edges: array<u32>;
@group(0) @binding(4) var<storage, read> closing: array<u32>;
@group(0) @binding(5) var<storage, read> gains: array<f32>;
@group(0) @binding(6) var<storage, read> place: array<u32>;
@group(0) @binding(7) var<storage, read_write> chunkSums: array<f32>;
@group(0) @binding(8) var<storage, read_write> closed: array<f32>;

fn entryAt(index: u32) -> f32 {
  let edge = edges[index];
  return select(0.0, gainOf(edge), closing[edge] == place[rowBetween(index, nearRows.x, nearRows.y)]);
}

fn finishRow(vertex: u32, sum: f32, degree: u32) -> f32 {
  closed[place[vertex]] = sum;
  return 0.0;
}
