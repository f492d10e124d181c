// Reads a shader's parameters and storage buffers from its reflection, and refuses a layout that the host cannot fill.

const SCALARS = ["u32", "i32", "f32"];
/** The size of a dispatch's slot in src/compute/gpu/queue.ts, less the words that lengths and spilling may add. */
const MOST_PARAMS = 64 - 2 * 8;

export function paramsOf({ uniforms, textures, samplers }) {
  const [uniform, ...others] = [...uniforms, ...textures, ...samplers];
  if (
    others.length > 0 ||
    uniform?.name !== "params" ||
    uniform.type.name !== "Params" ||
    uniform.group ||
    uniform.binding
  )
    throw new Error("beside storage buffers, it must bind just `@group(0) @binding(0) var<uniform> params: Params`");
  if (uniform.members.length > MOST_PARAMS) throw new Error(`Params may have at most ${MOST_PARAMS} members`);
  return uniform.members.map(({ name, type, offset }, index) => {
    if (!SCALARS.includes(type.name) || offset !== 4 * index)
      throw new Error(`the parameter ${name} must be a u32, an i32 or an f32, with no padding before it`);
    return { name, type: type.name };
  });
}

export function buffersOf({ storage }) {
  return storage.map(({ name, group, binding, access, type }) => {
    const words = type.isArray && type.count === 0 ? wordsOf(type.format) : [];
    if (group !== 0 || type.stride !== 4 * words.length || !words.every((word) => SCALARS.includes(word.type))) {
      throw new Error(
        `the buffer ${name} must be in group 0, and an array without a length or padding, ` +
          "of atomic<u32> or of 32-bit scalars, alone or in a vector or a struct",
      );
    }
    return { name, binding, writable: access === "read_write", element: type.format.getTypeName(), words };
  });
}

function wordsOf(element) {
  if (element.isStruct) return element.members.map(({ name, type }) => ({ type: type.name, selector: `.${name}` }));
  const name = element.getTypeName();
  const [, size, letter] = /^vec(\d)([uif])$/.exec(name) ?? [];
  if (size) return Array.from({ length: size }, (_, index) => ({ type: `${letter}32`, selector: `[${index}]` }));
  return [{ type: name === "atomic<u32>" ? "u32" : name, selector: "" }];
}
