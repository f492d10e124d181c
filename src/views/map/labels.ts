// Fits a cluster's names into its disc: the first as large as it can be, and as many others below it as there is room for.

import type { Disc } from "../data/map-layout.js";
import { FONT_SIZE, widthOf } from "../pictures/palette.js";

const LEAST_SIZE = 9;
const MOST_SIZE = 30;
const LEADING = 1.14;
const BOLD_WIDTH = 1.14;
/** For one more name, the title may shrink by this share. */
const WORTH_OF_NAME = 0.12;
export const LEAST_LABELLED_RADIUS = 12;
/** A name that fits in no other way may reach so far over the rim. */
const OVERHANG = 10;
/** Between two labels on one line. */
const GAP = 5;

export interface Line {
  text: string;
  size: number;
  isTitle: boolean;
  /** Of its middle, from the disc's. */
  y: number;
}

/** A title on one line, and broken in two or three at spaces and hyphens, or where an address can be. */
function wrappings(title: string): string[][] {
  const words = title.split(/(?<=[ …-]|\/(?!\/))/);
  const broken = [2, 3].map((count) => {
    const lines = Array.from({ length: count }, () => "");
    let before = 0;
    for (const word of words) {
      lines[Math.min(count - 1, Math.floor((count * (before + word.length / 2)) / title.length))] += word;
      before += word.length;
    }
    return lines.map((line) => line.trim()).filter(Boolean);
  });
  return [[title], ...broken.filter(({ length }) => length > 1)];
}

const widthIn = ({ text, size, isTitle }: Line) => (widthOf(text) * size * (isTitle ? BOLD_WIDTH : 1)) / FONT_SIZE;

/** Undefined if they do not fit. */
function stacked(title: string[], others: string[], size: number, radius: number): Line[] | undefined {
  const small = Math.max(LEAST_SIZE, Math.min(15, 0.66 * size));
  const lines = [
    ...title.map((text) => ({ text, size, isTitle: true, y: 0 })),
    ...others.map((text) => ({ text, size: small, isTitle: false, y: 0 })),
  ];
  let top = (-LEADING * lines.reduce((sum, line) => sum + line.size, 0)) / 2;
  for (const line of lines) line.y = (top += LEADING * line.size) - (LEADING * line.size) / 2;
  const fits = (line: Line) => Math.hypot(widthIn(line) / 2, Math.abs(line.y) + 0.4 * line.size) < 0.96 * radius - 1;
  return lines.every(fits) ? lines : undefined;
}

/** Undefined if not even the title fits. */
function labelWithin(first: string, others: string[], radius: number): Line[] | undefined {
  const titles = wrappings(first);
  const largest = Math.max(LEAST_SIZE + 1, Math.min(MOST_SIZE, Math.round(0.34 * radius)));
  let best: { lines: Line[]; worth: number } | undefined;
  for (let size = largest; size >= LEAST_SIZE && size > 0.7 * (best?.lines[0].size ?? 0); size--) {
    const title = titles.find((lines) => stacked(lines, [], size, radius));
    if (!title) continue;
    const kept: string[] = [];
    for (const name of others) if (stacked(title, [...kept, name], size, radius)) kept.push(name);
    const worth = size * (1 + WORTH_OF_NAME * kept.length);
    if (worth > (best?.worth ?? 0)) best = { lines: stacked(title, kept, size, radius) ?? [], worth };
  }
  return best?.lines;
}

/** For a title that is too long for its disc, the best first: whole and over the rim, and then ever shorter. */
function* makeshifts(title: string, radius: number): Generator<Line[] | undefined> {
  for (const lines of wrappings(title)) yield stacked(lines, [], LEAST_SIZE, radius + OVERHANG);
  const characters = Array.from(title);
  for (let length = Math.min(characters.length, 24) - 1; length >= 3; length--)
    yield stacked([`${characters.slice(0, length).join("").trimEnd()}…`], [], LEAST_SIZE, radius + OVERHANG / 2);
}

/** The lines of each disc, none of which touches another's. All measures are in pixels. */
export function labelsOf(discs: (Disc & { names: string[] })[]): Line[][] {
  const labels = discs.map(({ names: [first, ...others], r }) => labelWithin(first, others, r));
  const boxesOf = (at: number, lines: Line[] = []) =>
    lines.map((line) => ({
      x: discs[at].x,
      y: discs[at].y + line.y,
      width: widthIn(line),
      height: LEADING * line.size,
    }));
  const taken = labels.flatMap((lines, at) => boxesOf(at, lines));
  const isFree = ({ x, y, width, height }: (typeof taken)[0]) =>
    taken.every(
      (box) => Math.abs(box.x - x) > (box.width + width) / 2 + GAP || Math.abs(box.y - y) > (box.height + height) / 2,
    );
  return discs.map(({ names, r }, at) => {
    if (labels[at]) return labels[at];
    for (const lines of makeshifts(names[0], r)) {
      if (!lines || !boxesOf(at, lines).every(isFree)) continue;
      taken.push(...boxesOf(at, lines));
      return lines;
    }
    return [];
  });
}
