// Decides how the arrays of a dispatch reach its shader. Usually each array is one buffer and takes one binding. An
// array beyond the device's largest binding lies in several pieces, each of which takes a binding of a variant of the
// shader (split-shader.ts). Where that needs more bindings than there are, whole arrays spill into a texture for the
// length of the dispatch (spill-texture.ts).

import { LimitError } from "../../core/errors.js";
import type { GpuArray, Piece } from "./buffers.js";
import type { Limits } from "./limits.js";
import type { Shader, StorageBuffer } from "./shaders.js";
import { IN_TEXTURE, splitShader } from "./split-shader.js";

/** An array that is copied into the texture before the dispatch and, if it is writable, back after it. */
export interface SpilledArray {
  array: GpuArray;
  writable: boolean;
  firstRow: number;
}

export interface Placement {
  shader: Shader;
  /** One for each of the shader's buffers. */
  pieces: Piece[];
  /** The arrays that the entry point uses. */
  used: { array: GpuArray; buffer: StorageBuffer }[];
  spilled: SpilledArray[];
  /** The rows of the texture that they fill. */
  rows: number;
  /** The lengths of the arrays, and where those in the texture begin. */
  params: Map<string, number>;
}

export function place(
  shader: Shader,
  entry: string,
  arrays: Record<string, GpuArray | undefined>,
  limits: Limits,
): Placement {
  const arrayOf = ({ name }: StorageBuffer) => {
    const array = arrays[name];
    if (!array) throw new Error(`${shader.name}.wgsl needs the buffer ${name}`);
    return array;
  };
  const used = shader.buffers
    .filter(({ name }) => shader.entries[entry].buffers.includes(name))
    .map((buffer) => ({ buffer, array: arrayOf(buffer) }));
  const pieces = shader.buffers.map((buffer) => arrayOf(buffer).pieces[0]);
  const placement: Placement = { shader, pieces, used, spilled: [], rows: 0, params: new Map() };
  for (const { buffer, array } of used) {
    if (buffer.lengthParam)
      placement.params.set(buffer.lengthParam, Math.max(Math.floor(array.length / buffer.words.length), 1));
  }
  if (used.every(({ array }) => array.pieces.length === 1)) return placement;

  const counts = pieceCounts(used, limits);
  const named: Record<string, Piece> = {};
  used.forEach(({ array, buffer: { name, writable } }, index) => {
    named[name] = array.pieces[0];
    for (const [at, piece] of array.pieces.entries()) named[`${name}_${at}`] = piece;
    if (counts[index] !== IN_TEXTURE) return;
    placement.spilled.push({ array, writable, firstRow: placement.rows });
    placement.params.set(`${name}_first`, placement.rows * limits.side);
    placement.rows += Math.ceil(array.bytes / 4 / limits.side);
  });
  const variant = splitShader(shader, entry, counts, limits);
  return { ...placement, shader: variant, pieces: variant.buffers.map(({ name }) => named[name]) };
}

/** Sends to the texture the arrays that free a binding for the least copying. Textures have no atomics. */
function pieceCounts(used: Placement["used"], { bindings, pieceLength }: Limits): number[] {
  const counts = used.map(({ array }) => array.pieces.length);
  const costs = used.map(({ array, buffer }, index) => (array.bytes * (buffer.writable ? 2 : 1)) / counts[index]);
  const movable = [...used.keys()].filter((index) => !used[index].buffer.element.startsWith("atomic"));
  let needed = counts.reduce((sum, count) => sum + count, 0);
  for (const index of movable.sort((a, b) => costs[a] - costs[b])) {
    if (needed <= bindings) break;
    needed -= counts[index];
    counts[index] = IN_TEXTURE;
  }
  if (needed <= bindings) return counts;
  throw new LimitError(
    `this input needs counters in ${needed} buffers of ${4 * pieceLength} bytes at once, and the GPU binds at most ` +
      `${bindings}; set \`backend\` to cpu`,
  );
}
