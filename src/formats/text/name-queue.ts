// Looks names up many at a time, because in a large table each look-up waits for memory.

import type { HypergraphBuilder } from "../../hypergraph/builder.js";
import { HASH, KEY, type NameTable, writeKey } from "./names.js";
import { Field, type Fields } from "./scanner.js";

const LENGTH = 256;
const MOST_COMPARED = 12;

/** Adds pins that cannot repeat within their hyperedge. It must be flushed before the scanner moves its bytes. */
export class NameQueue {
  private count = 0;
  private bytes = new Uint8Array(0);
  private readonly keys = new Int32Array(KEY * LENGTH);
  /** Where each name begins and ends, and its line. */
  private readonly places = new Uint32Array(3 * LENGTH);

  constructor(
    private readonly names: NameTable,
    private readonly builder: HypergraphBuilder,
  ) {}

  addPin(fields: Fields, field: number, type: number): void {
    const { count, places } = this;
    const first = (places[3 * count] = fields.start[field]);
    const end = (places[3 * count + 1] = fields.end[field]);
    places[3 * count + 2] = fields.line;
    writeKey(this.keys, KEY * count, (this.bytes = fields.bytes), first, end, type);
    this.builder.reservePin();
    if (++this.count === LENGTH) this.flush();
  }

  /** Adds all fields as untyped pins, if they are a few names that clearly differ. Else it adds none. */
  addDistinct(fields: Fields): boolean {
    const { count: size, start, end, kind, bytes, line } = fields;
    if (size < 2 || size > MOST_COMPARED) return false;
    if (this.count + size >= LENGTH) this.flush();
    const { keys, places, count } = this;
    for (let field = 0, at = count; field < size; field++, at++) {
      if (kind[field] >= Field.BAR || start[field] === end[field]) return false;
      writeKey(keys, KEY * at, bytes, (places[3 * at] = start[field]), (places[3 * at + 1] = end[field]), 0);
      places[3 * at + 2] = line;
      for (let other = count; other < at; other++) if (keys[KEY * other + HASH] === keys[KEY * at + HASH]) return false;
    }
    for (let field = 0; field < size; field++) this.builder.reservePin();
    this.bytes = bytes;
    this.count += size;
    return true;
  }

  flush(): void {
    const { names, builder, bytes, keys, places, count } = this;
    const firstPin = builder.pinCount - count;
    names.warmUp(keys, count);
    for (let at = 0; at < count; at++) {
      builder.setPin(
        firstPin + at,
        names.find(keys, KEY * at, bytes, places[3 * at], places[3 * at + 1], places[3 * at + 2]),
      );
    }
    this.count = 0;
  }
}
