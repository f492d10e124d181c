// The compiler accepts a dispatch only if it fits its shader.

import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { compileShaders } from "../../scripts/wgsl/plugin.mjs";
import { ROOT } from "../support/folders.js";

const HEAD = `import { constants } from "virtual:shaders";
import type { GpuInts, GpuReals } from "./buffers.js";
import type { Gpu } from "./gpu.js";
declare const gpu: Gpu, ints: GpuInts, reals: GpuReals;
const marking = { edgeSegment: ints, gains: reals, marks: ints };`;

const RIGHT = [
  'gpu.bind("primitives/invert", { order: ints, places: ints })("main", 1)',
  'gpu.bind("dense/mark-segments", marking, { isPositive: 0 })("main", 1)',
  'gpu.bind("dense/mark-segments", marking)("main", 1, { isPositive: 0, visits: 2 })',
  'constants["primitives/sort"].DIGITS',
];
const WRONG = [
  'gpu.bind("primitives/inverts", { order: ints, places: ints })("main", 1)',
  'gpu.bind("primitives/invert", { order: ints, places: ints })("mian", 1)',
  'gpu.bind("primitives/invert", {})("main", 1)',
  'gpu.bind("primitives/invert", { order: ints, place: ints })("main", 1)',
  'gpu.bind("primitives/invert", { order: ints, places: ints, more: ints })("main", 1)',
  'gpu.bind("dense/mark-segments", marking)("main", 1)',
  'gpu.bind("dense/mark-segments", marking, { isPostive: 0 })("main", 1)',
  'gpu.bind("dense/mark-segments", marking, { isPositive: 0, vists: 2 })("main", 1)',
  'gpu.bind("dense/mark-segments", marking, { isPositive: undefined })("main", 1)',
  'gpu.bind("dense/mark-segments", marking)("main", 1, { isPostive: 0 })',
  'gpu.bind("dense/mark-segments", marking) satisfies (entry: "main", threads: number, params: { tier: 0 }) => void',
  'gpu.bind("dense/mark-segments", { ...marking, gains: ints })',
  'constants["primitives/sort"].DIGIT',
];

test("a missing or misspelt shader, entry point, buffer, parameter or constant does not compile", () => {
  compileShaders();
  const lines = [...HEAD.split("\n"), ...RIGHT, ...WRONG];
  const probe = join(ROOT, "src/compute/gpu/probe.ts").replaceAll("\\", "/");
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === probe ? lines.join(";\n") : ts.sys.readFile(path));
  const program = ts.createProgram([probe, join(ROOT, "shaders/index.d.ts")], options, host);
  const file = program.getSourceFile(probe);
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  expect([...new Set(errors.map(({ start }) => lines[file.getLineAndCharacterOfPosition(start).line]))]).toEqual(WRONG);
});
