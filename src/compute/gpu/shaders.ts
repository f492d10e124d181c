// Loads shaders/*.wgsl. Bindings, parameters and constants are read from the WGSL, so the host repeats no layout.

import { membersOf, reachedFrom, withParams, wordTypesOf } from "./wgsl.js";

const sources = import.meta.glob<string>("../../../shaders/**/*.wgsl", {
  query: "?raw",
  import: "default",
  eager: true,
});

export interface StorageBuffer {
  name: string;
  binding: number;
  writable: boolean;
  /** The WGSL type of its elements. */
  element: string;
  elementBytes: number;
}

export interface Shader {
  name: string;
  code: string;
  /** The storage buffers. Binding 0 is the uniform `Params`. */
  buffers: StorageBuffer[];
  /** The 32-bit members of `Params`, in order. */
  params: { name: string; float: boolean }[];
  /** Whether it binds the overflow texture. */
  overflows: boolean;
  /** By entry point, once asked for: the buffers that it uses. */
  used: Map<string, StorageBuffer[]>;
}

const loaded = new Map<string, Shader>();

export function shaderNamed(name: string): Shader {
  let shader = loaded.get(name);
  if (!shader) loaded.set(name, (shader = parse(name, withTurns(withIncludes(name)))));
  return shader;
}

/** The value of `const NAME = 123u;` in a shader. */
export function constantOf(shader: string, name: string): number {
  const match = new RegExp(`const ${name} = (\\d+)u;`).exec(shaderNamed(shader).code);
  if (!match) throw new Error(`${shader}.wgsl has no constant ${name}`);
  return Number(match[1]);
}

export function buffersOf(shader: Shader, entry: string): StorageBuffer[] {
  let used = shader.used.get(entry);
  if (!used) {
    const code = reachedFrom(shader.code, entry);
    used = shader.buffers.filter(({ name }) => new RegExp(`(?<![.\\w])${name}\\[|&${name}\\b`).test(code));
    shader.used.set(entry, used);
  }
  return used;
}

function withIncludes(name: string): string {
  const path = `../../../shaders/${name}.wgsl`;
  if (!(path in sources)) throw new Error(`there is no shader ${name}`);
  return sources[path].replace(/^\/\/ #include (\S+)/gm, (_, piece: string) => withIncludes(`lib/${piece}`));
}

/** Under `#light`, each entry point becomes a loop that does the work of `turns` workgroups. See lib/thread.wgsl. */
function withTurns(code: string): string {
  if (!/^\/\/ #light$/m.test(code)) return code;
  return withParams(code, ["turns"]).replace(
    /^(@compute.*\nfn (\w+))\(thread: Thread\) \{/gm,
    (_, head: string, entry: string) => `${head}(thread: Thread) {
  for (var turn = 0u; turn < params.turns; turn++) { ${entry}Turn(inTurn(thread, turn, params.turns)); }
}

fn ${entry}Turn(thread: Thread) {`,
  );
}

export function parse(name: string, code: string): Shader {
  const buffers = [...code.matchAll(/@binding\((\d+)\) var<storage, (\w+)> (\w+): array<(\S+)>;/g)];
  return {
    name,
    code,
    buffers: buffers.map(([, binding, mode, name, element]) => ({
      name,
      binding: Number(binding),
      writable: mode !== "read",
      element,
      elementBytes: 4 * wordTypesOf(code, element).length,
    })),
    params: membersOf(code, "Params").map(({ name, type }) => ({ name, float: type === "f32" })),
    overflows: code.includes("texture_storage"),
    used: new Map(),
  };
}
