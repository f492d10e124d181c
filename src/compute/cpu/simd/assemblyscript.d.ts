// The build turns an AssemblyScript file into the bytes of its WebAssembly module.
declare module "*.as" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
