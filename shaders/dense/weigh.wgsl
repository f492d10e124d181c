// Each hyperedge's weight times a power of the geometric mean of the mass over one side.

// #include level-sums

struct Params { threads: u32, segmentCount: u32, sides: u32, matrix: u32, power: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> tiles: array<u32>;
@group(0) @binding(2) var<storage, read> rowStart: array<u32>;
@group(0) @binding(3) var<storage, read> pins: array<u32>;
@group(0) @binding(4) var<storage, read> mass: array<f32>;
@group(0) @binding(5) var<storage, read> weights: array<f32>;
@group(0) @binding(6) var<storage, read_write> chunkSums: array<f32>;
@group(0) @binding(7) var<storage, read_write> gains: array<f32>;

fn entryAt(pin: u32) -> f32 { return log2(mass[pins[pin]]); }

fn finishRow(edge: u32, logSum: f32, size: u32) -> f32 {
  gains[edge] = weights[edge] * exp2(params.power * logSum / f32(size));
  return 0.0;
}
