// The arrays that kernels work on. A method holds them without knowing where they live.

export type ArrayType = "ints" | "reals";

/** An array on a device: u32 or f32. */
export interface DeviceArray<Type extends ArrayType> {
  readonly type: Type;
  readonly length: number;
}

export type Ints = Uint32Array | DeviceArray<"ints">;
export type Reals = Float64Array | DeviceArray<"reals">;

/** The array types of one backend. */
export interface Memory {
  ints: Ints;
  reals: Reals;
}

export interface HostMemory {
  ints: Uint32Array;
  reals: Float64Array;
}

export type HostArray = Uint32Array | Float64Array;

/** `T` with each array in it replaced by its copy on the host. */
export type OnHost<T> = T extends Ints
  ? Uint32Array
  : T extends Reals
    ? Float64Array
    : T extends object
      ? { [Key in keyof T]: OnHost<T[Key]> }
      : T;

/** "No value" in an array of ints: above every index, yet small enough that V8 does not box it. As in shaders/lib/thread.wgsl. */
export const NONE = 0x7fffffff;

export function isHostArray(value: unknown): value is HostArray {
  return value instanceof Uint32Array || value instanceof Float64Array;
}

/** Copies nested objects and lists, passing each array in them through `convert`. */
export function mapArrays<Leaf>(
  value: unknown,
  isLeaf: (value: unknown) => value is Leaf,
  convert: (array: Leaf) => unknown,
): unknown {
  if (isLeaf(value)) return convert(value);
  // Other typed arrays hold nothing to convert, and listing their entries would take a hundred times their memory.
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, isLeaf, convert));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapArrays(item, isLeaf, convert)]));
}

export function arraysIn<Leaf>(value: unknown, isLeaf: (value: unknown) => value is Leaf): Leaf[] {
  const found: Leaf[] = [];
  const visit = (item: unknown) => {
    if (isLeaf(item)) found.push(item);
    else if (typeof item === "object" && item !== null && !ArrayBuffer.isView(item)) Object.values(item).forEach(visit);
  };
  visit(value);
  return found;
}
