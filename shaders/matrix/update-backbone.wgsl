// The multiplicative update of a backbone, which is also kept transposed. Padding stays 0.

// #include thread

struct Params { threads: u32, rows: u32, columns: u32, tiny: f32, least: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> goal: array<f32>;
@group(0) @binding(2) var<storage, read> fitted: array<f32>;
@group(0) @binding(3) var<storage, read_write> backbone: array<f32>;
@group(0) @binding(4) var<storage, read_write> transposed: array<f32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let cell = indexOf(thread);
  if (cell >= params.threads) { return; }
  // An empty cluster keeps its links, by which it can fill again.
  let updated = select(backbone[cell], backbone[cell] * goal[cell] / (fitted[cell] + params.tiny), fitted[cell] > 0.0);
  let value = select(0.0, max(updated, params.least), backbone[cell] > 0.0);
  backbone[cell] = value;
  transposed[(cell % params.columns) * params.rows + cell / params.columns] = value;
}
