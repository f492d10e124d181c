// Loads shaders/*.wgsl. Bindings, parameters and constants are read from the WGSL, so the host repeats no layout.

const sources = import.meta.glob<string>("../../../shaders/**/*.wgsl", {
  query: "?raw",
  import: "default",
  eager: true,
});

export interface Shader {
  name: string;
  code: string;
  /** The storage buffers. Binding 0 is the uniform `Params`. */
  buffers: { name: string; binding: number; writable: boolean }[];
  /** The 32-bit members of `Params`, in order. */
  params: { name: string; float: boolean }[];
}

const loaded = new Map<string, Shader>();

export function shaderNamed(name: string): Shader {
  let shader = loaded.get(name);
  if (!shader) loaded.set(name, (shader = parse(name, withIncludes(name))));
  return shader;
}

/** The value of `const NAME = 123u;` in a shader. */
export function constantOf(shader: string, name: string): number {
  const match = new RegExp(`const ${name} = (\\d+)u;`).exec(shaderNamed(shader).code);
  if (!match) throw new Error(`${shader}.wgsl has no constant ${name}`);
  return Number(match[1]);
}

function withIncludes(name: string): string {
  const path = `../../../shaders/${name}.wgsl`;
  if (!(path in sources)) throw new Error(`there is no shader ${name}`);
  return sources[path].replace(/^\/\/ #include (\S+)/gm, (_, piece: string) => withIncludes(`lib/${piece}`));
}

function parse(name: string, code: string): Shader {
  const buffers = [...code.matchAll(/@binding\((\d+)\) var<storage, (\w+)> (\w+)/g)];
  const members = /struct Params \{([^}]*)\}/.exec(code)?.[1] ?? "";
  return {
    name,
    code,
    buffers: buffers.map(([, binding, mode, name]) => ({ name, binding: Number(binding), writable: mode !== "read" })),
    params: [...members.matchAll(/(\w+): (\w+)/g)].map(([, name, type]) => ({ name, float: type === "f32" })),
  };
}
