// Instances of the WebAssembly modules.

/** A function that gives a module's exports over a memory. It compiles once, and instantiates once for each memory. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller states what the module exports
export function exportsOf<Exports>(bytes: Uint8Array<ArrayBuffer>): (memory: WebAssembly.Memory) => Exports {
  const instances = new WeakMap<WebAssembly.Memory, Exports>();
  let compiled: WebAssembly.Module | undefined;
  return (memory) => {
    const made =
      instances.get(memory) ??
      (new WebAssembly.Instance((compiled ??= new WebAssembly.Module(bytes)), { env: { memory } }).exports as Exports);
    instances.set(memory, made);
    return made;
  };
}
