// What the build reads from a shader, however it is written, and what it refuses.

import { mkdtempSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { parseShaders } from "../../scripts/wgsl/parse.mjs";
import { compileShaders } from "../../scripts/wgsl/plugin.mjs";
import { codeOf } from "../../src/compute/gpu/shaders.ts";
import { splitShader } from "../../src/compute/gpu/split-shader.ts";

const THREAD = readFileSync(new URL("../../shaders/lib/thread.wgsl", import.meta.url), "utf8");
const SAMPLE = `// A sample.
// #include thread

struct Params { threads: u32, tier: u32, scale: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> order: array<u32>;
@group(0) @binding(2) var<storage, read_write> values: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> counts: array<atomic<u32>>;

const RUN = 1u << 5u;

fn scaled(at: u32) -> vec2f { return params.scale * values[order[order[at]]]; }

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  values[indexOf(thread)] = scaled(arrayLength(&order) - 1u);
}

@compute @workgroup_size(GROUP)
fn count(thread: Thread) {
  let order = params.threads;
  atomicAdd(&counts[params.tier], 1u & order);
}
`;

const parse = (sample, thread = THREAD) => parseShaders({ sample, "lib/thread": thread });
const squeezed = (code) => code.replace(/\s/g, "");
const LIMITS = { pieceLength: 64, side: 8 };

/** All that the host gets, but for white space. */
function meaningOf({ constants, shaders: { sample } }) {
  const codes = [sample, splitShader({ ...sample, name: codeOf(sample) }, "main", [2, 0], LIMITS)].map(codeOf);
  return { ...sample, constants, body: codes.map(squeezed) };
}
const PLAIN = meaningOf(parse(SAMPLE));

test("a shader's parameters, buffers and constants are found, and what each entry point uses of them", () => {
  expect(PLAIN.params.map(({ name, type }) => `${name} ${type}`)).toEqual([
    "threads u32",
    "tier u32",
    "scale f32",
    "order_length u32",
  ]);
  expect(PLAIN.buffers).toMatchObject([
    { name: "order", binding: 1, writable: false, element: "u32" },
    { name: "values", binding: 2, writable: true, words: [{ type: "f32" }, { type: "f32" }] },
    { name: "counts", binding: 3, element: "atomic<u32>", atomics: ["atomicAdd"] },
  ]);
  expect(PLAIN.entries).toEqual({
    main: { buffers: ["order", "values"], params: ["scale"] },
    count: { buffers: ["counts"], params: ["tier"] },
  });
  expect(PLAIN.constants.sample).toEqual({ RUN: 32 });
});

test("a split array is reached through calls, also inside another index", () => {
  const store = "values_store(indexOf(thread), scaled((params.order_length) - 1u));";
  for (const call of ["values_load(order_load(order_load(at)))", store])
    expect(PLAIN.body[1]).toContain(squeezed(call));
});

test.each([
  ["a space before a member's colon", "tier: u32", "tier : u32"],
  ["a comment that looks like a member", "tier: u32,", "tier: u32, // note: rows\n"],
  ["a block comment that looks like a use", "let order", "/* values[0] = /* } */ 1; */ let order"],
  ["a buffer with the default access", "<storage, read>", "<storage>"],
  ["attributes in another order", "@group(0) @binding(2)", "@binding(2)\n  @group(0)"],
  ["a vector type spelt out", "array<vec2f>", "array<vec2<f32>>"],
  ["a store without spaces", "] = scaled", "]=scaled"],
  ["a second include of one file", "// #include thread", "// #include thread\n// #include thread"],
  ["a byte order mark", "// A sample", "\uFEFF// A sample"],
])("%s changes nothing", (_, plain, other) => {
  expect(SAMPLE).toContain(plain);
  expect(meaningOf(parse(SAMPLE.replace(plain, other)))).toEqual(PLAIN);
});

test("a checkout with CRLF gives the same shaders", () => {
  const crlf = (text) => text.replace(/\r?\n/g, "\r\n");
  expect(parse(crlf(SAMPLE), crlf(THREAD))).toEqual(parse(SAMPLE));
});

test("any white space or comment may stand for a space", () => {
  const [directives, code] = SAMPLE.split(/(?=struct Params)/);
  const gap = fc.constantFrom(" ", "\t", "\n", "\r\n  ", " // note: rows\n", " /* order[0]; } */ ");
  const unchanged = fc.property(fc.infiniteStream(gap), (gaps) => {
    expect(meaningOf(parse(directives + code.replaceAll(" ", () => gaps.next().value)))).toEqual(PLAIN);
  });
  fc.assert(unchanged, { seed: 1, numRuns: 20 });
});

test.each([
  ["#include thread", "#include threads", /no shaders\/lib\/threads.wgsl/],
  ["#include", "#import", /#import is no directive/],
  ["- 1u);", "- 1u;", /Line: 17/],
  ["scale: f32", "scale: vec2f", /parameter scale must be/],
  ["tier: u32", "@align(16) tier: u32", /parameter tier must be/],
  ["@binding(0)", "@binding(4)", /must bind just/],
  ["array<vec2f>", "array<vec3f>", /buffer values must be/],
  ["] = scaled", "] += scaled", /in main\(\), values is updated in place/],
  ["] = scaled", "].x = scaled", /in main\(\), values is updated in place/],
  ["let order =", "let place = &values[0]; let order =", /values is used through a pointer/],
  ["1u & order", "order[0]", /order names a buffer and a local/],
])("%s written as %s is refused, with the file and the cause", (plain, wrong, cause) => {
  const attempt = () => parse(SAMPLE.replace(plain, wrong));
  expect(attempt).toThrow(/^shaders\/sample.wgsl: /);
  expect(attempt).toThrow(cause);
});

test("the declarations follow the shaders, and are left alone while they fit", () => {
  const folder = mkdtempSync(join(tmpdir(), "shaders-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const declarations = join(folder, "index.d.ts");
  for (const name of ["tier", "depth"]) {
    writeFileSync(
      join(folder, "sample.wgsl"),
      THREAD + SAMPLE.replace("// #include thread", "").replaceAll("tier", name),
    );
    compileShaders(folder);
    expect(readFileSync(declarations, "utf8")).toContain(`count: "${name}";`);
  }
  utimesSync(declarations, 0, 0);
  compileShaders(folder);
  expect(statSync(declarations).mtimeMs).toBe(0);
});
