// Writes large tab-separated tables cell by cell into bytes, which spares several strings for each row.

import { withRoom } from "../../hypergraph/builder.js";
import { escapeField } from "./lines.js";

const PIECE_BYTES = 2 ** 20;
const [TAB, LF, ZERO, BACKSLASH] = new TextEncoder().encode("\t\n0\\");
/** More than the longest number, with its separator. */
const NUMBER_BYTES = 32;
/** Bytes are copied this many at a time, so a copy may read and write a little beyond its end. */
const WORD = 4;

/** Texts as `Cells.text` spells them, each with its tab, for those that are written many times or on another thread. */
export interface Spellings {
  start: Uint32Array;
  bytes: Uint8Array;
}

export function spellingsOf(texts: readonly string[]): Spellings {
  const [cells, start] = [new Cells(), new Uint32Array(texts.length + 1)];
  for (let at = 0; at < texts.length; at++) {
    cells.text(texts[at]);
    start[at + 1] = cells.length;
  }
  cells.text(" ".repeat(WORD));
  return { start, bytes: cells.takeBytes() };
}

export function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

export class Cells {
  length = 0;
  private bytes = new Uint8Array(4096);
  private view = viewOf(this.bytes);
  private readonly encoder = new TextEncoder();
  private numerals?: Numerals;

  text(text: string): void {
    this.makeRoom(3 * text.length + 1);
    const { bytes } = this;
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

  /** Bytes that are spelt already. Their source goes on for a word beyond them. */
  copy(source: DataView, first: number, end: number): void {
    this.makeRoom(end - first + WORD);
    const { view, length } = this;
    for (let at = first, to = length; at < end; at += WORD, to += WORD)
      view.setInt32(to, source.getInt32(at, true), true);
    this.length = length + end - first;
  }

  /** As `String` spells it. */
  number(value: number): void {
    if (value >= 0 && (value | 0) === value) {
      this.count(value | 0);
      return;
    }
    const numerals = (this.numerals ??= new Numerals());
    const first = numerals.placeOf(value);
    this.copy(numerals.view, first + 1, first + 1 + numerals.view.getUint8(first));
  }

  /** A whole number from 0, below 2 ** 31. */
  count(value: number): void {
    this.makeRoom(NUMBER_BYTES);
    const { bytes, length } = this;
    let end = length + digitsOf(value);
    bytes[end] = TAB;
    this.length = end + 1;
    while (value >= 10) {
      const rest = (value / 100) | 0;
      this.view.setUint16((end -= 2), DIGIT_PAIRS[value - 100 * rest], true);
      value = rest;
    }
    if (end > length) bytes[length] = ZERO + value;
  }

  endRow(): void {
    this.bytes[this.length - 1] = LF;
  }

  takeBytes(): Uint8Array<ArrayBuffer> {
    const bytes = this.bytes.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  private makeRoom(more: number): void {
    if (this.length + more < this.bytes.length) return;
    this.bytes = withRoom(this.bytes, this.length + more);
    this.view = viewOf(this.bytes);
  }
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

const DIGIT_PAIRS = new Uint16Array(100).map((_, pair) => ZERO + Math.floor(pair / 10) + 256 * (ZERO + (pair % 10)));

/** By sums, since branches on a number's length would often be mispredicted. */
function digitsOf(value: number): number {
  const few = 1 + +(value >= 10) + +(value >= 100) + +(value >= 1000) + +(value >= 1e4) + +(value >= 1e5);
  return few + +(value >= 1e6) + +(value >= 1e7) + +(value >= 1e8) + +(value >= 1e9);
}

const SLOT_BITS = 14;

/** Remembers the spellings of recent fractions, since memberships and scores are mostly a few ratios of small counts. */
class Numerals {
  private readonly values = new Float64Array(1 << SLOT_BITS);
  /** In each slot, a length, and then the characters and a tab. */
  private readonly spellings = new Uint8Array(NUMBER_BYTES << SLOT_BITS);
  readonly view = viewOf(this.spellings);

  placeOf(value: number): number {
    const slot = Math.imul(value * 0x3fffffff, 0x9e3779b1) >>> (32 - SLOT_BITS);
    if (this.values[slot] !== value) this.spell(slot, value);
    return NUMBER_BYTES * slot;
  }

  private spell(slot: number, value: number): void {
    const { spellings } = this;
    const first = NUMBER_BYTES * slot;
    const text = String((this.values[slot] = value));
    spellings[first] = text.length + 1;
    for (let at = 0; at < text.length; at++) spellings[first + 1 + at] = text.charCodeAt(at);
    spellings[first + 1 + text.length] = TAB;
  }
}

export function headerLine(header: string[]): string {
  return `${header.map(escapeField).join("\t")}\n`;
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
    yield headerLine(header);
    for (let row = 0, cells = new Cells(); row < count;) {
      row = fill(cells, row);
      yield textOf(cells.takeBytes());
    }
  }
  return { [Symbol.iterator]: pieces };
}
