// The shaders, as the build hands them over. scripts/wgsl/ parses shaders/**/*.wgsl into the module `virtual:shaders`:
// for each shader, its buffers, its parameters, and what each entry point uses of them. It also writes their names to
// shaders/index.d.ts, on which the types below rest. So the WGSL is the only place that states a layout, no WGSL is
// parsed at run time, and a dispatch that lacks a buffer or a parameter does not compile.

import { shaders, type Signatures } from "virtual:shaders";
import type { GpuArray, GpuReals } from "./buffers.js";

export interface StorageBuffer {
  name: string;
  binding: number;
  writable: boolean;
  /** The WGSL type of its elements. */
  element: string;
  /** The 32-bit words of an element: the type of each, and the suffix that selects it, such as `.size` or `[2]`. */
  words: { type: string; selector: string }[];
  /** The atomic functions that are called on it. */
  atomics: string[];
  /** The parameter that holds its length, if the shader asks for that. */
  lengthParam?: string;
}

export interface Shader {
  name: string;
  /** The members of `Params`, the uniform at binding 0. Each is one word. */
  params: { name: string; type: string }[];
  buffers: StorageBuffer[];
  /** By entry point: the buffers that it uses, and the parameters that a dispatch must give. */
  entries: Record<string, { buffers: string[]; params: string[] }>;
  /** All other code. Where it touches a buffer, it has the text as written, and the text for a buffer that is split. */
  body: (string | [buffer: string, direct: string, split: string])[];
  /** Whether it binds the spill texture. */
  spills?: boolean;
}

export type ShaderName = keyof Signatures;
export const SHADERS = shaders as Record<ShaderName, Shader>;

/** What a dispatch costs. It decides when a submit ends, and is counted in the run's usage. */
export interface Cost {
  /** The most elements of one array that it touches. By default, one a thread. */
  visits?: number;
  /** The part of those that is not skipped. */
  share?: number;
  /** For a product, whose time its visits do not tell. */
  multiplications?: number;
}

type Entries<Name extends ShaderName> = Signatures[Name]["entries"];
/** Of any shader, so that several can share one object of parameters. */
export type ParamName = { [Name in ShaderName]: Entries<Name>[keyof Entries<Name>] }[ShaderName] | keyof Cost;

/** A buffer of integers takes floats too, as their bits. */
export type ArraysOf<Name extends ShaderName> = Record<Signatures[Name]["floats"], GpuReals> &
  Record<Signatures[Name]["integers"], GpuArray>;

/** The last argument of a dispatch: the parameters that are `Needed`. Without any, it may be left out. */
export type ParamsArgument<Needed> = [Needed] extends [never] ? [Cost?] : [Record<Needed & string, number> & Cost];

/** Dispatches an entry point of a shader that was bound with the parameters `Fixed`. */
export type Dispatch<Name extends ShaderName, Fixed = never> = <Entry extends keyof Entries<Name> & string>(
  entry: Entry,
  threads: number,
  ...params: ParamsArgument<Exclude<Entries<Name>[Entry], Fixed>>
) => void;

export function declarationOf({ name, binding, writable, element }: StorageBuffer): string {
  return `@group(0) @binding(${binding}) var<storage, ${writable ? "read_write" : "read"}> ${name}: array<${element}>;\n`;
}

export function codeOf({ params, buffers, body }: Shader): string {
  return `struct Params { ${params.map(({ name, type }) => `${name}: ${type}`).join(", ")} }
@group(0) @binding(0) var<uniform> params: Params;
${buffers.map(declarationOf).join("")}${body.map((part) => (typeof part === "string" ? part : part[1])).join("")}`;
}
