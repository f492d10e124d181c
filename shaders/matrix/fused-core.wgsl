// All work on the small matrices between the updates of two factors, in one workgroup. Each step takes far less time than
// a dispatch would, so the host lists them (gpu/matrix/core.ts), and barriers part them. Matrices are places in `core`.

// #include thread

struct Params { threads: u32, firstStep: u32, endStep: u32, slabCount: u32, tiny: f32, least: f32 }

// `into` becomes the sum of the slabs.
const FOLD = 0u;
// `into` becomes `one` times `two`, or that is added to it.
const MULTIPLY = 1u;
const MULTIPLY_ADD = 2u;
// As update-backbone.wgsl and cost-terms.wgsl, where `one` is the target and `two` is fitted.
// `more` is the transpose, or the first of the terms.
const UPDATE = 3u;
const COST = 4u;

// For a product, `more` is the length of its sums.
struct Step { kind: u32, rows: u32, columns: u32, into: u32, one: u32, two: u32, more: u32, unused: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> steps: array<Step>;
@group(0) @binding(2) var<storage, read> slabs: array<f32>;
@group(0) @binding(3) var<storage, read_write> core: array<f32>;
@group(0) @binding(4) var<storage, read_write> terms: array<f32>;

fn doCell(task: Step, cell: u32) {
  let row = cell / task.columns;
  let column = cell % task.columns;
  let earlier = core[task.into + cell];
  var value = 0.0;
  if (task.kind == FOLD) {
    for (var slab = 0u; slab < params.slabCount; slab++) { value += slabs[slab * task.rows * task.columns + cell]; }
  } else if (task.kind == UPDATE) {
    let fitted = core[task.two + cell];
    let updated = select(earlier, earlier * core[task.one + cell] / (fitted + params.tiny), fitted > 0.0);
    value = select(0.0, max(updated, params.least), earlier > 0.0);
    core[task.more + column * task.rows + row] = value;
  } else {
    for (var inner = 0u; inner < task.more; inner++) {
      value += core[task.one + row * task.more + inner] * core[task.two + inner * task.columns + column];
    }
    if (task.kind == MULTIPLY_ADD) { value += earlier; }
  }
  core[task.into + cell] = value;
}

fn costOfRow(task: Step, row: u32) -> f32 {
  var sum = 0.0;
  for (var cell = row * task.columns; cell < (row + 1u) * task.columns; cell++) {
    sum += core[task.into + cell] * (core[task.two + cell] - 2.0 * core[task.one + cell]);
  }
  return sum;
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  for (var at = params.firstStep; at < params.endStep; at++) {
    let task = steps[at];
    if (task.kind == COST) {
      for (var row = thread.lane; row < task.rows; row += GROUP) { terms[task.more + row] = costOfRow(task, row); }
    } else {
      for (var cell = thread.lane; cell < task.rows * task.columns; cell += GROUP) { doCell(task, cell); }
    }
    storageBarrier();
  }
}
