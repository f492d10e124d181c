// Makes a variant of a shader for arrays that are not one binding each, so that no shader is written with that in mind.
// The build has found every use of a buffer, and spelt it a second way, as a call: `pins[at]` as `pins_load(at)`.
// A variant takes that spelling for its split arrays, and defines the functions, which pick the piece or the texel.

import type { Limits } from "./limits.js";
import { declarationOf, type Shader, type StorageBuffer } from "./shaders.js";

/** In place of a number of pieces: the array lies in the spill texture. */
export const IN_TEXTURE = 0;
export const TEXTURE_BINDING = 99;

const variants = new Map<string, Shader>();

/**
 * The variant for an entry point whose buffers have these numbers of pieces. Piece 2 of `pins` is bound as `pins_2`.
 * An array in the texture has the parameter `pins_first`.
 */
export function splitShader(shader: Shader, entry: string, pieceCounts: number[], limits: Limits): Shader {
  const key = [shader.name, entry, limits.pieceLength, limits.side, ...pieceCounts].join();
  let variant = variants.get(key);
  if (!variant) variants.set(key, (variant = variantOf(shader, entry, pieceCounts, limits)));
  return variant;
}

function variantOf(shader: Shader, entry: string, pieceCounts: number[], limits: Limits): Shader {
  const counts = new Map(shader.entries[entry].buffers.map((name, index) => [name, pieceCounts[index]]));
  const isSplit = (name: string) => (counts.get(name) ?? 1) !== 1;
  const body = shader.body.map((part) => (typeof part !== "string" && isSplit(part[0]) ? part[2] : part));
  const params = [...shader.params];
  const buffers: StorageBuffer[] = [];
  let binding = TEXTURE_BINDING;
  for (const buffer of shader.buffers) {
    const { name, words } = buffer;
    const count = counts.get(name);
    // Other entry points still name the buffers that this one does not use, so those are declared but not bound.
    if (count === undefined) body.push(declarationOf(buffer));
    else if (count === 1) buffers.push(buffer);
    else if (count === IN_TEXTURE) {
      params.push({ name: `${name}_first`, type: "u32" });
      body.push(inTexture(name), ofWords(buffer));
    } else {
      // An element of three words may straddle two pieces, so those are bound as words.
      const whole = limits.pieceLength % words.length === 0;
      const cells = whole ? buffer : { ...buffer, element: "u32" };
      for (let piece = 0; piece < count; piece++)
        buffers.push({ ...cells, name: `${name}_${piece}`, binding: ++binding });
      if (whole) body.push(inPieces(name, cells, count, limits.pieceLength / words.length));
      else body.push(inPieces(`${name}_word`, cells, count, limits.pieceLength), ofWords(buffer));
    }
  }
  const spills = pieceCounts.includes(IN_TEXTURE);
  const parts = spills ? [...body.map(withTextureBarriers), texture(limits)] : body;
  return { ...shader, params, buffers, body: [...parts, EXCHANGE], spills };
}

/** A barrier for storage buffers must also order the arrays that have moved to the texture. */
function withTextureBarriers(part: Shader["body"][number]): Shader["body"][number] {
  return typeof part === "string" ? part.replaceAll("storageBarrier();", "storageBarrier(); textureBarrier();") : part;
}

/** The result type of `atomicCompareExchangeWeak` has no name that a function could return. */
const EXCHANGE = "struct Exchange { old_value: u32, exchanged: bool }\n";

/** The functions, named from `prefix`, for a buffer in `count` pieces of `length` elements. */
function inPieces(prefix: string, buffer: StorageBuffer, count: number, length: number): string {
  const { name, element } = buffer;
  const define = (signature: string, act: (place: string) => string) => {
    const cases = Array.from({ length: count }, (_, piece) => {
      const action = `{ ${act(`${name}_${piece}[at - ${piece * length}u]`)} }`;
      return piece + 1 < count ? `if (at < ${(piece + 1) * length}u) ${action}` : action;
    });
    return `fn ${prefix}_${signature} {\n  ${cases.join(" else ")}\n}\n`;
  };
  if (!element.startsWith("atomic")) {
    const load = define(`load(at: u32) -> ${element}`, (place) => `return ${place};`);
    return load + (buffer.writable ? define(`store(at: u32, x: ${element})`, (place) => `${place} = x;`) : "");
  }
  const atomics = buffer.atomics.map((call) => {
    if (call === "atomicLoad") return define(`${call}(at: u32) -> u32`, (place) => `return ${call}(&${place});`);
    if (call === "atomicStore") return define(`${call}(at: u32, x: u32)`, (place) => `${call}(&${place}, x);`);
    if (call !== "atomicCompareExchangeWeak")
      return define(`${call}(at: u32, x: u32) -> u32`, (place) => `return ${call}(&${place}, x);`);
    return define(
      `${call}(at: u32, old: u32, x: u32) -> Exchange`,
      (place) => `let outcome = ${call}(&${place}, old, x); return Exchange(outcome.old_value, outcome.exchanged);`,
    );
  });
  return atomics.join("");
}

function inTexture(name: string): string {
  return `fn ${name}_word_load(at: u32) -> u32 { return loadTexel(params.${name}_first + at); }
fn ${name}_word_store(at: u32, x: u32) { storeTexel(params.${name}_first + at, x); }
`;
}

/** Elements from their words. */
function ofWords({ name, element, writable, words }: StorageBuffer): string {
  const at = (word: number) => `${words.length}u * at + ${word}u`;
  const loads = words.map(({ type }, word) => `bitcast<${type}>(${name}_word_load(${at(word)}))`);
  const stores = words.map(({ selector }, word) => `${name}_word_store(${at(word)}, bitcast<u32>(x${selector}));`);
  return `fn ${name}_load(at: u32) -> ${element} { return ${element}(${loads.join(", ")}); }
${writable ? `fn ${name}_store(at: u32, x: ${element}) { ${stores.join(" ")} }` : ""}
`;
}

function texture({ side }: Limits): string {
  const texel = `spillTexture, vec2u(at, at / ${side}u) % ${side}u, at / ${side * side}u`;
  return `@group(0) @binding(${TEXTURE_BINDING}) var spillTexture: texture_storage_2d_array<r32uint, read_write>;
fn loadTexel(at: u32) -> u32 { return textureLoad(${texel}).x; }
fn storeTexel(at: u32, x: u32) { textureStore(${texel}, vec4u(x)); }
`;
}
