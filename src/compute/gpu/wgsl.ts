// Reads as much of WGSL as the host needs. It relies on the style of shaders/: declarations begin in the first column.

const FUNCTION = /^(?:@compute.*\n)?fn (\w+)\((?:.*\}$|[^]*?^\})/gm;

export function withoutComments(code: string): string {
  return code.replace(/ *\/\/.*/g, "");
}

/** The code without the functions that an entry point never calls. */
export function reachedFrom(code: string, entry: string): string {
  const bare = withoutComments(code);
  const functions = new Map([...bare.matchAll(FUNCTION)].map(([text, name]) => [name, text]));
  const reached = new Set([entry]);
  for (const name of reached) {
    for (const [, callee] of functions.get(name)?.matchAll(/(\w+)\(/g) ?? []) reached.add(callee);
  }
  return bare.replace(FUNCTION, (text, name: string) => (reached.has(name) ? text : ""));
}

/** None, if there is no such struct. */
export function membersOf(code: string, struct: string): { name: string; type: string }[] {
  const members = new RegExp(`struct ${struct} \\{([^}]*)\\}`).exec(code)?.[1] ?? "";
  return [...members.matchAll(/(\w+): (\w+)/g)].map(([, name, type]) => ({ name, type }));
}

/** The type of each 32-bit word of a scalar, an atomic, a vector, or a struct of scalars. */
export function wordTypesOf(code: string, type: string): string[] {
  const vector = /^vec(\d)(\w)$/.exec(type);
  if (vector) return Array<string>(Number(vector[1])).fill(`${vector[2]}32`);
  const members = membersOf(code, type);
  return members.length > 0 ? members.map((member) => member.type) : [type];
}

/** Adds members of type u32 to `Params`. */
export function withParams(code: string, names: string[]): string {
  const members = names.map((name) => `${name}: u32, `).join("");
  return code.replace("struct Params { ", `struct Params { ${members}`);
}
