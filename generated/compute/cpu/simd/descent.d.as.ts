// Written by scripts/assemblyscript.mjs from the .as file of the same name. Do not edit.

export default function exportsIn(memory: WebAssembly.Memory): {
  addProducts(given: { rows: number; columns: number; terms: number; left: Float64Array | number; rowStride: number; termStride: number; right: Float64Array | number; out: Float64Array | number }): void;
  descendRows(given: { first: number; end: number; columns: number; sweeps: number; stride: number; tiny: number; floor: number; factor: Float64Array | number; square: Float64Array | number; numerator: Float64Array | number; slopes: Float64Array | number }): void;
};
