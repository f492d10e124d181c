// Written by scripts/assemblyscript.mjs from the .as file of the same name. Do not edit.

export default function exportsIn(memory: WebAssembly.Memory): {
  divide(given: { state: number; hasPrefixes: number }): void;
  label(given: { state: number; value: number }): void;
  beginSolve(given: { state: number }): number;
  copyMass(given: { state: number; side: number; to: Float64Array | number }): void;
  endSolve(given: { state: number }): void;
  endTurn(given: { state: number }): number;
  iterate(given: { state: number; count: number }): number;
  scatter(given: { state: number; index: number }): void;
  updateFactors(given: { state: number; part: number; parts: number }): void;
  scratchBytes(given: { vertices: number; sides: number }): number;
  setInput(given: { state: number; pins: Uint32Array | number; ids: Uint32Array | number; weights: Float64Array | number; sizes: Uint32Array | number }): void;
  setOptions(given: { state: number; sides: number; leastMass: number; tie: number; guardMass: number; followsPaper: number; labels: Uint32Array | number }): void;
  setOutput(given: { state: number; pins: Uint32Array | number; ids: Uint32Array | number; weights: Float64Array | number; sizes: Uint32Array | number; segments: Uint32Array | number; count: Uint32Array | number }): void;
  setSegment(given: { state: number; first: number; edges: number; vertices: number; firstPin: number }): number;
  setSide(given: { state: number; index: number; norm: number; tolerance: number; tieRatio: number; floorMass: number }): void;
  chooseSets(given: { state: number }): number;
};
