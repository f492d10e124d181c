// A sparse matrix times a block of vectors, fused with the other terms of a three-term recurrence.
//
// The first `hubJobs` workgroups share out the entries of a hub each, up to `pieceEntries` of them; sparse-pieces.wgsl
// adds any more. In the others, a thread sums a short row for one column. The product goes into rows that are
// `intoPitch` wide, from the column `intoFirst`. Widths and columns count vec4s.

// #include thread
// #include gather-rows

struct Params {
  threads: u32, firstJob: u32, rows: u32, width: u32, across: u32, hubJobs: u32, shortRow: u32, pieceEntries: u32,
  intoPitch: u32, intoFirst: u32, scale: f32, keep: f32, shift: f32, hasDiagonal: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> index: array<u32>;
@group(0) @binding(3) var<storage, read> values: array<f32>;
@group(0) @binding(4) var<storage, read> hubs: array<u32>;
@group(0) @binding(5) var<storage, read> block: array<vec4f>;
@group(0) @binding(6) var<storage, read> diagonal: array<f32>;
@group(0) @binding(7) var<storage, read> current: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> into: array<vec4f>;

fn finish(row: u32, column: u32, entries: vec4f) {
  var sum = entries;
  if (params.hasDiagonal != 0u) { sum += (diagonal[row] + params.shift) * current[row * params.width + column]; }
  sum *= params.scale;
  let cell = row * params.intoPitch + params.intoFirst + column;
  if (params.keep != 0.0) { sum += params.keep * into[cell]; }
  into[cell] = sum;
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job < params.hubJobs) {
    let row = hubs[rangeOf(job)];
    let sum = sumTogether(job, lane, rowStart[row], min(rowStart[row + 1u], rowStart[row] + params.pieceEntries));
    if (getsSum(job, lane)) { finish(row, columnOf(job, lane), sum); }
  } else if (job != NONE) {
    let cell = (job - params.hubJobs) * GROUP + lane;
    let row = cell / params.width;
    if (row >= params.rows || rowStart[row + 1u] - rowStart[row] > params.shortRow) { return; }
    finish(row, cell % params.width, sumEntries(rowStart[row], rowStart[row + 1u], 1u, cell % params.width));
  }
}
