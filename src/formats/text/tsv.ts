// Writes large tab-separated tables cell by cell into bytes, which spares several strings for each row.

import { withRoom } from "../../hypergraph/builder.js";
import { escapeField } from "./lines.js";

const PIECE_BYTES = 2 ** 20;
const [TAB, LF, ZERO, BACKSLASH] = new TextEncoder().encode("\t\n0\\");
/** More than the longest number, with its separator. */
const NUMBER_BYTES = 32;

export class Cells {
  length = 0;
  private bytes = new Uint8Array(4096);
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private readonly numerals = new Numerals();

  text(text: string): void {
    const bytes = this.room(3 * text.length + 1);
    let to = this.length;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 0x20 || code > 0x7f || code === BACKSLASH) {
        to = this.length + this.encoder.encodeInto(escapeField(text), bytes.subarray(this.length)).written;
        break;
      }
      bytes[to++] = code;
    }
    bytes[to] = TAB;
    this.length = to + 1;
  }

  /** As `String` spells it. */
  number(value: number): void {
    const bytes = this.room(NUMBER_BYTES);
    const end =
      value >= 0 && (value | 0) === value
        ? writeInteger(bytes, this.length, value | 0)
        : this.numerals.write(bytes, this.length, value);
    bytes[end] = TAB;
    this.length = end + 1;
  }

  endRow(): void {
    this.bytes[this.length - 1] = LF;
  }

  take(): string {
    const text = this.decoder.decode(this.bytes.subarray(0, this.length));
    this.length = 0;
    return text;
  }

  private room(more: number): Uint8Array {
    return (this.bytes = withRoom(this.bytes, this.length + more));
  }
}

function writeInteger(bytes: Uint8Array, first: number, value: number): number {
  let end = first + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let at = end - 1; at >= first; at--) {
    const rest = (value / 10) | 0;
    bytes[at] = ZERO + value - 10 * rest;
    value = rest;
  }
  return end;
}

const SLOT_BITS = 12;

/** Remembers the spellings of recent fractions, since memberships and scores are mostly a few ratios of small counts. */
class Numerals {
  private readonly values = new Float64Array(1 << SLOT_BITS);
  /** In each slot, a length and then the characters. */
  private readonly spellings = new Uint8Array(NUMBER_BYTES << SLOT_BITS);

  write(bytes: Uint8Array, to: number, value: number): number {
    const { values, spellings } = this;
    const slot = Math.imul(value * 0x3fffffff, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const first = NUMBER_BYTES * slot;
    if (values[slot] !== value) {
      const text = String((values[slot] = value));
      spellings[first] = text.length;
      for (let at = 0; at < text.length; at++) spellings[first + 1 + at] = text.charCodeAt(at);
    }
    for (let at = first + 1, end = at + spellings[first]; at < end; at++) bytes[to++] = spellings[at];
    return to;
  }
}

/** `count` rows under a header, in pieces of a size that is quick to write. */
export function tsv(header: string[], count: number, writeRow: (cells: Cells, row: number) => void): Iterable<string> {
  function fill(cells: Cells, row: number): number {
    for (; row < count && cells.length < PIECE_BYTES; row++) {
      writeRow(cells, row);
      cells.endRow();
    }
    return row;
  }
  function* pieces() {
    yield `${header.map(escapeField).join("\t")}\n`;
    for (let row = 0, cells = new Cells(); row < count;) {
      row = fill(cells, row);
      yield cells.take();
    }
  }
  return { [Symbol.iterator]: pieces };
}
