// Parses weights strictly: a number that could mean two things is refused.

import { InputError, shown } from "../../errors.js";
import type { Fields, Separator } from "./scanner.js";

export const DECIMALS = ["point", "comma"] as const;
export type Decimal = (typeof DECIMALS)[number];

export const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** Either 1.234 or 1234. */
const GROUPED = /^\+?[1-9]\d{0,2}[.,]\d{3}$/;
const ZERO = 0x30;

export class WeightParser {
  /** The mark that files with this separator mostly have. */
  private readonly usual: Decimal;

  /** `decimal` is set once the mark is certain. */
  constructor(
    separator: Separator,
    private decimal: Decimal | undefined,
  ) {
    this.usual = separator === "semicolon" ? "comma" : "point";
  }

  parse(fields: Fields, field: number): number {
    const { bytes, line } = fields;
    const end = fields.end[field];
    let at = fields.start[field];
    let whole = 0;
    for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) whole = 10 * whole + bytes[at] - ZERO;
    if (at === end && !fields.isEmpty(field) && whole < Number.MAX_SAFE_INTEGER) return whole;

    const text = fields.text(field);
    const refuse = (fault: string) => new InputError(`the weight ${shown(text)} ${fault}`, { line });
    if (!NUMBER.test(text)) throw refuse("is not a number; write it as 2, 0.5 or 1e-3, with no grouping or unit");
    const mark = text.includes(",") ? "comma" : text.includes(".") ? "point" : undefined;
    if (mark && this.decimal && mark !== this.decimal) {
      throw refuse(
        `has a ${mark}, but the decimal mark is a ${this.decimal}; write weights with one mark and no grouping`,
      );
    }
    if (mark && !this.decimal && mark !== this.usual && GROUPED.test(text)) {
      throw refuse(`is ambiguous; remove the ${mark} if it groups thousands, or else set \`decimal\` to ${mark}`);
    }
    this.decimal ??= mark;
    const weight = Number(text.replace(",", "."));
    if (weight < 0) throw refuse("is negative; weights must be 0 or more");
    if (weight === Infinity) throw refuse("is too large for a 64-bit number; divide all weights by one number");
    return weight + 0;
  }
}
