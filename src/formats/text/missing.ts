// What R, pandas, spreadsheets and databases write in place of a missing value.

import type { Fields } from "./scanner.js";

const MARKERS = new Set([
  ...["NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NaT", "None"],
  ...["NULL", "null", "Null", "(null)", "<null>", "[NULL]", "\\N"],
  "#N/A",
]);
/** A spreadsheet's failed formulas. In place of a name they are missing, and in place of a number a fault to mend. */
const ERRORS = ["#NV", "#VALUE!", "#REF!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"];
/**
 * BioGRID's, UCI's, Stata's and those typed by hand. They are also stray tags and tokens, so they show a missing value
 * only where they are common.
 */
const PLACEHOLDERS = new Set(["-", "--", "?", ".", "..", "na", "n.a.", "N.A.", "NAN"]);
const LONGEST = 7;
const IS_INITIAL = new Uint8Array(256);
for (const marker of [...MARKERS, ...ERRORS, ...PLACEHOLDERS]) IS_INITIAL[marker.charCodeAt(0)] = 1;

export function isMarker(text: string): boolean {
  return text.length <= LONGEST && IS_INITIAL[text.charCodeAt(0)] === 1 && MARKERS.has(text);
}

export function isNoName(text: string): boolean {
  return isMarker(text) || (text.charCodeAt(0) === 0x23 && ERRORS.includes(text));
}

export function isPlaceholder(text: string): boolean {
  return text.length <= LONGEST && IS_INITIAL[text.charCodeAt(0)] === 1 && PLACEHOLDERS.has(text);
}

export function isMissing(text: string): boolean {
  return text === "" || isMarker(text);
}

/** An error and a placeholder count too. Its first byte mostly settles that without decoding. */
export function holdsMarker(fields: Fields, field: number): boolean {
  const first = fields.start[field];
  if (fields.end[field] - first > LONGEST || IS_INITIAL[fields.bytes[first]] === 0) return false;
  const text = fields.text(field);
  return isNoName(text) || PLACEHOLDERS.has(text);
}
