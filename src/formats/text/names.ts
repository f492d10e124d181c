// Numbers vertex names in the order in which they appear, by hashing their bytes.

import { withRoom } from "../../hypergraph/builder.js";
import type { NameDecoder } from "./encoding.js";
import type { Fields } from "./scanner.js";

/** ASCII names are decoded this many at a time, and cut out of the one string. */
const BATCH = 65_536;
/**
 * Open addressing. A slot is three words of key, and one more than a vertex's number. A name of up to 11 bytes and its
 * length are their own key, so finding it touches one place in memory. A longer one has its hash and length there.
 */
const SLOT = 4;
const LONGEST_KEY = 11;
const IS_LONG = -1;

function hashOf(a: number, b: number, c: number): number {
  let hash = Math.imul(a, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ b, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ c, 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** The words of a key, its hash, and the type. */
export const KEY = 5;
export const HASH = 3;

export function writeKey(
  keys: Int32Array,
  key: number,
  bytes: Uint8Array,
  first: number,
  end: number,
  type: number,
): void {
  let a = 0;
  let b = 0;
  let c = end - first;
  if (c <= LONGEST_KEY) {
    let at = first;
    for (const stop = Math.min(end, first + 4); at < stop; at++) a = (a << 8) | bytes[at];
    for (const stop = Math.min(end, first + 8); at < stop; at++) b = (b << 8) | bytes[at];
    for (; at < end; at++) c |= bytes[at] << (8 * (at - first - 7));
  } else {
    for (let at = first; at < end; at++) a = Math.imul(a ^ bytes[at], 0x01000193);
    b = c;
    c = IS_LONG;
  }
  keys[key] = a;
  keys[key + 1] = b;
  keys[key + 2] = c;
  keys[key + HASH] = hashOf(a, b, c);
  keys[key + 4] = type;
}

export class NameTable {
  count = 0;
  private readonly key = new Int32Array(KEY);
  /** By type: its slots, and how many are filled. */
  private slots: (Int32Array | undefined)[] = [];
  private readonly filled: number[] = [];
  private bytes = new Uint8Array(4096);
  private start = new Uint32Array(1024);
  private types = new Uint16Array(1024);
  private readonly notAscii = { vertices: [] as number[], names: [] as string[] };

  constructor(private readonly decoder: NameDecoder) {}

  /** The vertex that a field names. Each type has names of its own. */
  vertexOf(fields: Fields, field: number, type: number): number {
    const { bytes, line } = fields;
    writeKey(this.key, 0, bytes, fields.start[field], fields.end[field], type);
    return this.find(this.key, 0, bytes, fields.start[field], fields.end[field], line);
  }

  /** Loads the slot of each key. These loads do not depend on each other, so they wait for memory together. */
  warmUp(keys: Int32Array, count: number): void {
    let sum = 0;
    for (let key = 0; key < KEY * count; key += KEY) {
      const slots = this.slots[keys[key + 4]];
      if (slots) sum |= slots[(keys[key + HASH] << 2) & (slots.length - SLOT)];
    }
    // Kept, so that the loads are not optimised away.
    this.key[0] = sum;
  }

  /** The vertex of the key at `key`, whose name is in `bytes`. */
  find(keys: Int32Array, key: number, bytes: Uint8Array, first: number, end: number, line: number): number {
    const a = keys[key];
    const b = keys[key + 1];
    const c = keys[key + 2];
    const type = keys[key + 4];
    const slots = this.slots[type] ?? this.begin(type);
    const mask = slots.length - SLOT;
    let slot = (keys[key + HASH] << 2) & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== a || slots[slot + 1] !== b || slots[slot + 2] !== c) continue;
      const vertex = slots[slot + 3] - 1;
      if (c !== IS_LONG || this.spells(vertex, bytes, first, end)) return vertex;
    }
    slots[slot] = a;
    slots[slot + 1] = b;
    slots[slot + 2] = c;
    slots[slot + 3] = this.count + 1;
    this.store(bytes, first, end, type, line);
    if (6 * ++this.filled[type] > slots.length) this.slots[type] = grown(slots);
    return this.count - 1;
  }

  /** No name can be looked up afterwards. */
  finish(): { vertexCount: number; names: string[]; vertexType: Uint16Array } {
    const { count, start, notAscii } = this;
    this.slots = [];
    const oneCharacterPerByte = new TextDecoder("windows-1252");
    const names = new Array<string>(count);
    for (let first = 0; first < count; first += BATCH) {
      const end = Math.min(first + BATCH, count);
      const text = oneCharacterPerByte.decode(this.bytes.subarray(start[first], start[end]));
      for (let vertex = first; vertex < end; vertex++) {
        names[vertex] = text.slice(start[vertex] - start[first], start[vertex + 1] - start[first]);
      }
    }
    notAscii.vertices.forEach((vertex, at) => (names[vertex] = notAscii.names[at]));
    return { vertexCount: count, names, vertexType: this.types.slice(0, count) };
  }

  private begin(type: number): Int32Array {
    this.filled[type] = 0;
    return (this.slots[type] = new Int32Array(SLOT * 16));
  }

  private spells(vertex: number, bytes: Uint8Array, first: number, end: number): boolean {
    const own = this.bytes;
    for (let at = first, stored = this.start[vertex]; at < end; at++) if (own[stored++] !== bytes[at]) return false;
    return true;
  }

  private store(bytes: Uint8Array, first: number, end: number, type: number, line: number): void {
    const vertex = this.count++;
    let to = this.start[vertex];
    if (to + end - first >= this.bytes.length) this.bytes = withRoom(this.bytes, to + end - first);
    if (this.count === this.start.length) {
      this.start = withRoom(this.start, this.count);
      this.types = withRoom(this.types, this.count);
    }
    const own = this.bytes;
    let allBits = 0;
    for (let at = first; at < end; at++) allBits |= own[to++] = bytes[at];
    this.start[vertex + 1] = to;
    this.types[vertex] = type;
    if (allBits <= 0x7f) return;
    this.notAscii.vertices.push(vertex);
    this.notAscii.names.push(this.decoder.decode(bytes.subarray(first, end), line));
  }
}

function grown(old: Int32Array): Int32Array {
  const slots = new Int32Array(2 * old.length);
  const mask = slots.length - SLOT;
  for (let from = 0; from < old.length; from += SLOT) {
    if (old[from + 3] === 0) continue;
    let slot = (hashOf(old[from], old[from + 1], old[from + 2]) << 2) & mask;
    while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
    for (let word = 0; word < SLOT; word++) slots[slot + word] = old[from + word];
  }
  return slots;
}
