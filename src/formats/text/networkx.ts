// The edge lists of NetworkX end each line with a Python dictionary, as in `a b {'weight': 2}`.

import { decodeLoosely } from "./encoding.js";
import { SAMPLE_BYTES } from "./sample.js";
import { type Fields, type Separator, SEPARATORS } from "./scanner.js";
import type { WeightParser } from "./weights.js";

const DICTIONARY = /^[^{]+([\t ,;])\{('.*)?\}\s*$/;
const WEIGHT = /[{ ]'weight': (?:np\.\w+\()?([^,)}]*)/;

/** The separator, if every sampled line ends with a dictionary. */
export function separatorBeforeDictionaries(head: Uint8Array): Separator | undefined {
  const all = decodeLoosely(head).split(/[\r\n]+/);
  const lines = all.slice(0, head.length < SAMPLE_BYTES ? undefined : -1).filter((line) => /^\s*[^#\s]/.test(line));
  const marks = new Set(lines.map((line) => DICTIONARY.exec(line)?.[1]));
  return (Object.keys(SEPARATORS) as Separator[]).find((name) => marks.size === 1 && marks.has(SEPARATORS[name]));
}

export function opensDictionary({ bytes, start, end }: Fields, field: number): boolean {
  return bytes[start[field]] === 0x7b && end[field] > start[field];
}

function withoutInner(dictionary: string): string {
  let depth = 0;
  return dictionary.replace(/[{}]|[^{}]+/g, (part) => {
    if (part === "{") depth++;
    return (part === "}" ? depth-- : depth) > 1 ? "" : part;
  });
}

/** The weight in the dictionary that begins at this field, if it has one. */
export function weightInDictionary(fields: Fields, field: number, parser: WeightParser): number | undefined {
  const { bytes, start, end, count, line } = fields;
  const text = WEIGHT.exec(withoutInner(decodeLoosely(bytes.subarray(start[field], end[count - 1]))))?.[1];
  return text === undefined ? undefined : parser.unsigned(text, line);
}
