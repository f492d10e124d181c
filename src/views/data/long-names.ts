// Shortens addresses and other long words so that different ones still look different.

import { abridged, shortened } from "./result-view.js";

/** So much is shown before the place where two names part. */
const LEAD = 2;
const LONGEST_PHRASE = 200;

/** Each at most `length` long. Those that would be alike keep the place where they differ from the nearest of them. */
export function abridgedApart(names: string[], length: number): string[] {
  const short = names.map((name) => abridged(name, length));
  const alike = new Map<string, string[]>();
  names.forEach((name, at) => {
    if (name.length > length && !alike.get(short[at])?.push(name)) alike.set(short[at], [name]);
  });
  const apart = new Map<string, string>();
  for (const group of alike.values()) {
    const sorted = [...new Set(group)].sort();
    if (sorted.length < 2) continue;
    const partings = sorted.map((name, at) => commonStart(name, sorted[at - 1] ?? ""));
    const first = Math.min(...partings.slice(1));
    const head = Math.floor(length / 3);
    sorted.forEach((name, at) => {
      const last = Math.max(partings[at], partings.at(at + 1) ?? 0);
      const from = Math.max(head - 1, first - LEAD, last + LEAD + 2 - (length - head));
      apart.set(
        name,
        shortened(name, head) + shortened(name.slice(from).replace(/^[\udc00-\udfff]/, ""), length - head),
      );
    });
  }
  return names.map((name, at) => apart.get(name) ?? short[at]);
}

/** The same for names without a space. The others can be wrapped, or read from their start. */
export function wordsApart(names: string[], length: number): string[] {
  const words = abridgedApart(names, length);
  return names.map((name, at) =>
    name.length > length && /\s/.test(name) ? shortened(name, LONGEST_PHRASE) : words[at],
  );
}

function commonStart(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}
