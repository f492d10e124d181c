// Numbers vertex names in the order in which they appear, by hashing their bytes.

import { withRoom } from "../../hypergraph/builder.js";
import type { NameDecoder } from "./encoding.js";
import type { Fields } from "./scanner.js";

/** ASCII names are decoded this many at a time, and cut out of the one string. */
const BATCH = 65_536;

export class NameTable {
  count = 0;
  /** Open addressing. A slot is a hash and one more than a vertex's number. */
  private slots = new Int32Array(2 * 4096);
  private bytes = new Uint8Array(4096);
  private start = new Uint32Array(1024);
  private types = new Uint16Array(1024);
  private readonly notAscii = new Map<number, string>();

  constructor(private readonly decoder: NameDecoder) {}

  /** The vertex that a field names. Each type has names of its own. */
  vertexOf(fields: Fields, field: number, type: number): number {
    const { bytes } = fields;
    const first = fields.start[field];
    const end = fields.end[field];
    let hash = Math.imul(type + 1, 0x9e3779b1);
    for (let at = first; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;

    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (2 * hash) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const vertex = slots[slot + 1] - 1;
      if (slots[slot] === hash && this.types[vertex] === type && this.spells(vertex, bytes, first, end)) return vertex;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.count + 1;
    this.store(bytes, first, end, type, fields.line);
    if (4 * this.count > slots.length) this.grow();
    return this.count - 1;
  }

  finish(): { vertexCount: number; names: string[]; vertexType: Uint16Array } {
    const { count, start } = this;
    const oneCharacterPerByte = new TextDecoder("windows-1252");
    const names: string[] = [];
    for (let first = 0; first < count; first += BATCH) {
      const end = Math.min(first + BATCH, count);
      const text = oneCharacterPerByte.decode(this.bytes.subarray(start[first], start[end]));
      for (let vertex = first; vertex < end; vertex++) {
        names.push(text.slice(start[vertex] - start[first], start[vertex + 1] - start[first]));
      }
    }
    for (const [vertex, name] of this.notAscii) names[vertex] = name;
    return { vertexCount: count, names, vertexType: this.types.slice(0, count) };
  }

  private spells(vertex: number, bytes: Uint8Array, first: number, end: number): boolean {
    let stored = this.start[vertex];
    if (this.start[vertex + 1] - stored !== end - first) return false;
    for (let at = first; at < end; at++) if (this.bytes[stored++] !== bytes[at]) return false;
    return true;
  }

  private store(bytes: Uint8Array, first: number, end: number, type: number, line: number): void {
    const vertex = this.count++;
    let to = this.start[vertex];
    this.bytes = withRoom(this.bytes, to + end - first);
    this.start = withRoom(this.start, vertex + 1);
    this.types = withRoom(this.types, vertex);
    let allBits = 0;
    for (let at = first; at < end; at++) allBits |= this.bytes[to++] = bytes[at];
    this.start[vertex + 1] = to;
    this.types[vertex] = type;
    if (allBits > 0x7f) this.notAscii.set(vertex, this.decoder.decode(bytes.subarray(first, end), line));
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (2 * old[from]) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
