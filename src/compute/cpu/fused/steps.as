// The WebAssembly module of the fused rounds. On a segment, round-worker.ts calls solve, sweep and divide.

export { divide, label } from "./divide";
export { beginSolve, copyMass, endSolve, endTurn, iterate, scatter, updateFactors } from "./solve";
export { scratchBytes, setInput, setOptions, setOutput, setSegment, setSide } from "./state";
export { chooseSets } from "./sweep";
