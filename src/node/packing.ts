// Plain data as bytes: a JSON outline, and then the content of its typed arrays. For checkpoints and for the queue.

import { createHash } from "node:crypto";

const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float64Array };
type ArrayName = keyof typeof ARRAYS;

/** What JSON has no form for. */
type Tagged =
  { $: ArrayName; length: number } | { $: "Map"; entries: [unknown, unknown][] } | { $: "number"; text: string };

const LENGTH_BYTES = 4;

/** The pieces are views of the value's own arrays. */
export function pack(value: unknown): Uint8Array[] {
  const contents: Uint8Array[] = [];
  const text = JSON.stringify(value, (_, part: unknown) => {
    if (part instanceof Map) return { $: "Map", entries: [...part] };
    if (typeof part === "number" && !Number.isFinite(part)) return { $: "number", text: String(part) };
    if (typeof part === "function") throw new TypeError("a function cannot be packed");
    if (!ArrayBuffer.isView(part)) return part;
    contents.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    return { $: part.constructor.name, length: (part as Uint8Array).length };
  });
  const outline = Buffer.from(text);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(outline.length);
  return [length, outline, ...contents];
}

export function unpack(bytes: Buffer): unknown {
  let at = LENGTH_BYTES + bytes.readUInt32LE();
  const value: unknown = JSON.parse(bytes.toString("utf8", LENGTH_BYTES, at), (_, part: unknown) => {
    if (typeof part !== "object" || part === null || !("$" in part)) return part;
    const tagged = part as Tagged;
    if (tagged.$ === "Map") return new Map(tagged.entries);
    if (tagged.$ === "number") return Number(tagged.text);
    const Type = Object.hasOwn(ARRAYS, tagged.$) ? ARRAYS[tagged.$] : undefined;
    if (!Type || !(at + tagged.length * Type.BYTES_PER_ELEMENT <= bytes.length))
      throw new Error("an array overruns the data");
    const array = new Type(tagged.length);
    new Uint8Array(array.buffer).set(bytes.subarray(at, (at += array.byteLength)));
    return array;
  });
  if (at !== bytes.length) throw new Error("the data goes on after its last array");
  return value;
}

export function hashOf(pieces: Iterable<Uint8Array | string>): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}
