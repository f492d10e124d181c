// Rewrites a shader for arrays that are not one binding each, so that no shader is written with that in mind.
// Every `name[index]` of such an array becomes a call, which picks the piece or the texel.

import type { Limits } from "./limits.js";
import { buffersOf, parse, type Shader, type StorageBuffer } from "./shaders.js";
import { membersOf, reachedFrom, withParams, wordTypesOf } from "./wgsl.js";

/** In place of a number of pieces: the array lies in the overflow texture. */
export const IN_TEXTURE = 0;
export const TEXTURE_BINDING = 99;

const variants = new Map<string, Shader>();

/**
 * The one entry point, where the buffers that it uses have these numbers of pieces. Piece 2 of `pins` is bound as
 * `pins_2`. An array in the texture has the parameters `pins_first` and `pins_words`.
 */
export function splitShader(shader: Shader, entry: string, pieceCounts: number[], limits: Limits): Shader {
  const key = [shader.name, entry, limits.pieceLength, limits.side, ...pieceCounts].join();
  let variant = variants.get(key);
  if (!variant) variants.set(key, (variant = parse(shader.name, rewrite(shader, entry, pieceCounts, limits))));
  return variant;
}

function rewrite(shader: Shader, entry: string, pieceCounts: number[], limits: Limits): string {
  let code = reachedFrom(shader.code, entry).replace(/^@group.*var<storage.*\n/gm, "");
  let binding = TEXTURE_BINDING;
  const declare = ({ writable }: StorageBuffer, name: string, element: string) =>
    `@group(0) @binding(${++binding}) var<storage, ${writable ? "read_write" : "read"}> ${name}: array<${element}>;\n`;
  buffersOf(shader, entry).forEach((buffer, index) => {
    const { name, element } = buffer;
    const count = pieceCounts[index];
    if (count === 1) {
      code += declare(buffer, name, element);
      return;
    }
    const words = wordTypesOf(code, element);
    code = withCalls(code, name);
    if (count === IN_TEXTURE) {
      code = withParams(code, [`${name}_first`, `${name}_words`]) + inTexture(name) + ofWords(code, buffer, words);
      return;
    }
    // An element of three words may straddle two pieces, so those are bound as words.
    const whole = limits.pieceLength % words.length === 0;
    const cell = whole ? element : "u32";
    for (let piece = 0; piece < count; piece++) code += declare(buffer, `${name}_${piece}`, cell);
    const pieces = { name, count, cell, length: limits.pieceLength / (whole ? words.length : 1) };
    code += inPieces(code, whole ? name : `${name}_word`, pieces, buffer);
    if (!whole) code += ofWords(code, buffer, words);
  });
  return code + EXCHANGE + (pieceCounts.includes(IN_TEXTURE) ? texture(limits) : "");
}

/** From the last use to the first, so that an index which holds another use is already rewritten. */
function withCalls(source: string, name: string): string {
  let code = source.replaceAll(`arrayLength(&${name})`, `${name}_length()`);
  for (const use of [...code.matchAll(new RegExp(`(?:(atomic\\w+)\\(&|(?<![.\\w]))${name}\\[`, "g"))].reverse()) {
    const open = use.index + use[0].length;
    let close = open;
    for (let depth = 1; (depth += Number(code[close] === "[") - Number(code[close] === "]")) > 0;) close++;
    const [before, index, after] = [code.slice(0, use.index), code.slice(open, close), code.slice(close + 1)];
    if (use[1]) code = `${before}${name}_${use[1]}(${index}${after}`;
    else if (after.startsWith(" = ")) code = `${before}${name}_store(${index}, ${after.slice(3).replace(";", ");")}`;
    else code = `${before}${name}_load(${index})${after}`;
  }
  return code;
}

interface Pieces {
  name: string;
  count: number;
  /** The type that they are bound as, and how many of it each holds. */
  cell: string;
  length: number;
}

/** The result type of `atomicCompareExchangeWeak` has no name that a function could return. */
const EXCHANGE = "struct Exchange { old_value: u32, exchanged: bool }\n";

function inPieces(code: string, prefix: string, { name, count, cell, length }: Pieces, buffer: StorageBuffer): string {
  const define = (signature: string, act: (place: string) => string) => {
    const cases = Array.from({ length: count }, (_, piece) => {
      const action = `{ ${act(`${name}_${piece}[at - ${piece * length}u]`)} }`;
      return piece + 1 < count ? `if (at < ${(piece + 1) * length}u) ${action}` : action;
    });
    return `fn ${prefix}_${signature} {\n  ${cases.join(" else ")}\n}\n`;
  };
  const size = `fn ${prefix}_length() -> u32 { return ${(count - 1) * length}u + arrayLength(&${name}_${count - 1}); }\n`;
  if (!cell.startsWith("atomic")) {
    const load = define(`load(at: u32) -> ${cell}`, (place) => `return ${place};`);
    return size + load + (buffer.writable ? define(`store(at: u32, x: ${cell})`, (place) => `${place} = x;`) : "");
  }
  const calls = new Set([...code.matchAll(new RegExp(`\\b${name}_(atomic\\w+)`, "g"))].map(([, call]) => call));
  const atomics = [...calls].map((call) => {
    if (call === "atomicLoad") return define(`${call}(at: u32) -> u32`, (place) => `return ${call}(&${place});`);
    if (call === "atomicStore") return define(`${call}(at: u32, x: u32)`, (place) => `${call}(&${place}, x);`);
    if (call !== "atomicCompareExchangeWeak")
      return define(`${call}(at: u32, x: u32) -> u32`, (place) => `return ${call}(&${place}, x);`);
    return define(
      `${call}(at: u32, old: u32, x: u32) -> Exchange`,
      (place) => `let outcome = ${call}(&${place}, old, x); return Exchange(outcome.old_value, outcome.exchanged);`,
    );
  });
  return size + atomics.join("");
}

function inTexture(name: string): string {
  return `fn ${name}_word_length() -> u32 { return params.${name}_words; }
fn ${name}_word_load(at: u32) -> u32 { return loadTexel(params.${name}_first + at); }
fn ${name}_word_store(at: u32, x: u32) { storeTexel(params.${name}_first + at, x); }
`;
}

/** Elements from their words. */
function ofWords(code: string, { name, element, writable }: StorageBuffer, types: string[]): string {
  const at = (word: number) => `${types.length}u * at + ${word}u`;
  const parts = types.map((type, word) => `bitcast<${type}>(${name}_word_load(${at(word)}))`);
  const members = membersOf(code, element);
  const partOf = (word: number) =>
    members.length > 0 ? `x.${members[word].name}` : types.length > 1 ? `x[${word}]` : "x";
  const stores = types.map((_, word) => `${name}_word_store(${at(word)}, bitcast<u32>(${partOf(word)}));`);
  return `fn ${name}_length() -> u32 { return ${name}_word_length() / ${types.length}u; }
fn ${name}_load(at: u32) -> ${element} { return ${element}(${parts.join(", ")}); }
${writable ? `fn ${name}_store(at: u32, x: ${element}) { ${stores.join(" ")} }` : ""}
`;
}

function texture({ side }: Limits): string {
  const texel = `overflow, vec2u(at, at / ${side}u) % ${side}u, at / ${side * side}u`;
  return `@group(0) @binding(${TEXTURE_BINDING}) var overflow: texture_storage_2d_array<r32uint, read_write>;
fn loadTexel(at: u32) -> u32 { return textureLoad(${texel}).x; }
fn storeTexel(at: u32, x: u32) { textureStore(${texel}, vec4u(x)); }
`;
}
