// Parses weights strictly: a number that could mean two things is refused.

import { InputError, shown } from "../../core/errors.js";
import { isMissing, isPlaceholder } from "./missing.js";
import type { Row } from "./sample.js";
import type { Delimiter, Fields } from "./scanner.js";

export const DECIMALS = ["point", "comma"] as const;
export type Decimal = (typeof DECIMALS)[number];

export const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** Either 1.234 or 1234. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Digits in groups of three, by the decimal mark that may follow them. */
const IN_GROUPS = {
  point: /^[+-]?[1-9]\d{0,2}([,'’ \u00a0\u202f])\d{3}(\1\d{3})*(\.\d+)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.'’ \u00a0\u202f])\d{3}(\1\d{3})*(,\d+)?$/,
};
/** A number, whether its digits are grouped or not. */
export const QUANTITY = {
  test: (text: string) => NUMBER.test(text) || IN_GROUPS.point.test(text) || IN_GROUPS.comma.test(text),
};
const ZERO = 0x30;
const NOTHING = /^[+-]?[0.,]*(e[+-]?\d+)?$/i;

/** The number that a field of digits spells, or else -1. */
export function wholeNumberIn({ bytes, start, end }: Fields, field: number): number {
  let at = start[field];
  let whole = 0;
  for (; at < end[field] && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) whole = 10 * whole + (bytes[at] - ZERO);
  return at === end[field] && at > start[field] && whole < Number.MAX_SAFE_INTEGER ? whole : -1;
}

/** The mark of the first number that leaves no doubt. */
export function decimalMarkIn(rows: Row[], column?: number): Decimal | undefined {
  for (const { cells } of rows) {
    for (const cell of column === undefined ? cells : cells.slice(column, column + 1)) {
      const mark = certainMarkOf(cell);
      if (mark) return mark;
    }
  }
  return undefined;
}

function certainMarkOf(text: string): Decimal | undefined {
  if (!/[.,]/.test(text) || GROUPED.test(text)) return undefined;
  if (NUMBER.test(text)) return text.includes(",") ? "comma" : "point";
  return DECIMALS.find((mark) => IN_GROUPS[mark].test(text));
}

interface WeightOptions {
  decimal?: Decimal;
  ignoreWeights?: boolean;
}

/** The options that get a reader past a faulty weight. A refusal names no others. */
interface WaysOut {
  /** The value of `ignoreWeights`, if the reader heeds it. */
  isIgnoring?: boolean;
  canSkipRows?: true;
}

export class WeightParser {
  /** The mark that files with this separator mostly have. */
  private readonly usual: Decimal;

  /** `decimal` is set once the mark is certain. */
  constructor(
    separator: Delimiter,
    private decimal: Decimal | undefined,
    private readonly waysOut: WaysOut = {},
  ) {
    this.usual = separator === "semicolon" ? "comma" : "point";
  }

  /** For a column of rows, of which `body` is a sample. */
  static ofRows(options: WeightOptions, separator: Delimiter, body: Row[], column: number | undefined): WeightParser {
    const decimal = options.decimal ?? (column === undefined ? undefined : decimalMarkIn(body, column));
    return new WeightParser(separator, decimal, { isIgnoring: options.ignoreWeights ?? false, canSkipRows: true });
  }

  /** For the links of a graph's format, which `skipIncomplete` does not serve. */
  static ofLinks({ decimal, ignoreWeights = false }: WeightOptions): WeightParser {
    return new WeightParser("space", decimal, { isIgnoring: ignoreWeights });
  }

  parse(fields: Fields, field: number): number {
    const whole = wholeNumberIn(fields, field);
    return whole >= 0 ? whole : this.unsigned(fields.text(field), fields.line);
  }

  unsigned(text: string, line: number): number {
    const weight = this.signed(text, line);
    if (weight >= 0) return weight;
    throw this.unusable(`the weight ${shown(text)} is negative; weights must be 0 or more`, line);
  }

  private unusable(message: string, line: number): InputError {
    if (this.waysOut.isIgnoring === undefined) return new InputError(message, { line });
    return new InputError(`${message}; to let all weigh 1, use \`ignoreWeights\``, {
      line,
      remedy: { ignoreWeights: true },
    });
  }

  private notANumber(text: string, line: number, what: string): InputError {
    const fault = `${what} ${shown(text)} is not a number`;
    if (!isMissing(text) && !isPlaceholder(text))
      return new InputError(`${fault}; write it as 2, 0.5 or 1e-3, with no unit`, { line });
    if (!this.waysOut.canSkipRows) return this.unusable(`${fault}; fill it in`, line);
    return new InputError(`${fault}; fill it in, or skip such rows with \`skipIncomplete\``, {
      line,
      remedy: { skipIncomplete: true },
    });
  }

  /** While weights are ignored, it tells only 0 from the rest, since a matrix has no link there. */
  signed(given: string, line: number, what = "the weight"): number {
    if (this.waysOut.isIgnoring) return Number(!NOTHING.test(given));
    const refuse = (fault: string) => new InputError(`${what} ${shown(given)} ${fault}`, { line });
    const text = this.ungrouped(given);
    if (!NUMBER.test(text)) throw this.notANumber(given, line, what);
    const mark = text.includes(",") ? "comma" : text.includes(".") ? "point" : undefined;
    if (mark && this.decimal && mark !== this.decimal) {
      throw refuse(`has a ${mark}, but the decimal mark is a ${this.decimal}; write numbers with one mark`);
    }
    if (mark && !this.decimal && mark !== this.usual && GROUPED.test(text)) {
      throw refuse(`is ambiguous; remove the ${mark} if it groups thousands, or else set \`decimal\` to ${mark}`);
    }
    this.decimal ??= mark;
    const value = Number(mark === "comma" ? text.replace(",", ".") : text);
    if (!Number.isFinite(value)) throw refuse("is too large for a 64-bit number; divide all by one number");
    return value + 0;
  }

  /** A point or a comma groups digits only where the other is known to be the decimal mark. */
  private ungrouped(text: string): string {
    const decimal = this.decimal ?? certainMarkOf(text);
    if (!decimal && /[.,]/.test(text)) return text;
    const grouping = IN_GROUPS[decimal ?? "point"].exec(text)?.[1];
    if (!grouping) return text;
    this.decimal = decimal;
    return text.replaceAll(grouping, "");
  }
}
