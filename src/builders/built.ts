// What all builders share: their common options, their limit, and the shape of what they return.

import { LimitError } from "../core/errors.js";
import type { OptionsOf, Schema } from "../core/options.js";
import { SIGNAL_OPTION } from "../core/progress.js";
import { integerFrom } from "../core/rules.js";
import { grouped } from "../core/text.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { RoomCheck } from "../runtime/memory.js";

const DEFAULT_LIMIT = 10_000_000;
const MOST_PINS = 2 ** 29;
/** No method that an application ends in needs less. */
const LEAST_PIN_BYTES = 25;

export const BUILD_OPTIONS = {
  limit: {
    rule: integerFrom(1, MOST_PINS),
    help: "refuse to build more hyperedges than this",
    defaultText: grouped(DEFAULT_LIMIT),
  },
  ...SIGNAL_OPTION,
} satisfies Schema;

export type BuildOptions = OptionsOf<typeof BUILD_OPTIONS>;

/** A hypergraph, with what its builder counted on the way. */
export interface Built<Counts = object> extends Hypergraph {
  readonly built: Counts & { warnings: string[] };
}

export interface Size {
  edges: number;
  pins: number;
  /** Where `edges` is no exact count. */
  roughly?: "about" | "at least";
}

/** What a builder may not exceed. Only an application has a limit on its memory. */
export interface Bounds {
  limit?: number | undefined;
  checkRoom?: RoomCheck | undefined;
}

/** `things` is what the hyperedges stand for, and `remedy` says how to get fewer. */
export function checkSize({ edges, pins, roughly }: Size, bounds: Bounds, things: string, remedy: string): void {
  const limit = limitOf(bounds);
  const count = `${roughly ? `${roughly} ` : ""}${spelled(edges)} ${things}`;
  if (edges > limit)
    throw new LimitError(`there are ${count}, and the limit is ${spelled(limit)}; ${remedy}, or raise \`limit\``);
  checkPins(pins, remedy);
  bounds.checkRoom?.(LEAST_PIN_BYTES * pins);
}

export function limitOf({ limit = DEFAULT_LIMIT }: Bounds): number {
  return limit;
}

export function checkPins(pins: number, remedy: string): void {
  if (pins > MOST_PINS)
    throw new LimitError(
      `that takes about ${spelled(Math.round(pins))} pins, and at most ${spelled(MOST_PINS)} are held; ${remedy}`,
    );
}

function spelled(count: number): string {
  if (count === Infinity) return "over 1e308";
  return count <= Number.MAX_SAFE_INTEGER ? count.toLocaleString("en-US") : count.toExponential(1).replace("+", "");
}

/** `pinStart` for hyperedges of one size; with an `offset`, `targetStart`. */
export function evenStarts(length: number, size: number, offset = 0): Uint32Array {
  const starts = new Uint32Array(length);
  for (let edge = 0; edge < length; edge++) starts[edge] = edge * size + offset;
  return starts;
}

export type Vertices = Pick<Hypergraph, "vertexCount" | "names" | "types" | "vertexType" | "displayNames">;

export function ofOneType(names: readonly string[]): Vertices {
  return { vertexCount: names.length, names, types: [""], vertexType: new Uint16Array(names.length) };
}

/** Each type with its names. Vertices are numbered type after type. */
export function ofTypes(...kinds: [type: string, names: readonly string[]][]): Vertices {
  const names = kinds.flatMap(([, own]) => own);
  const vertexType = new Uint16Array(names.length);
  kinds.reduce((first, [, own], type) => (vertexType.fill(type, first), first + own.length), 0);
  return { vertexCount: names.length, names, types: kinds.map(([type]) => type), vertexType };
}

/** Adds the display names that the sources have. `sources` gives, by type, the hypergraphs that its names came from. */
export function withDisplayNames(vertices: Vertices, sources: Hypergraph[][]): Vertices {
  if (!sources.flat().some(({ displayNames }) => displayNames)) return vertices;
  const byName = sources.map((own) => {
    const pairs = own.flatMap(({ names, displayNames = [] }) =>
      displayNames.map((each, v) => [names[v], each] as const),
    );
    return new Map(pairs.filter(([, each]) => each !== ""));
  });
  const { names, vertexType } = vertices;
  return { ...vertices, displayNames: names.map((name, vertex) => byName.at(vertexType[vertex])?.get(name) ?? "") };
}

/** Keeps the vertices that `pins` holds, and renumbers those in place as they first appear. `used` has the old numbers. */
export function usedVertices(pins: Uint32Array, all: Vertices): { used: number[]; vertices: Vertices } {
  const numberOf = new Int32Array(all.vertexCount).fill(-1);
  const used: number[] = [];
  for (let pin = 0; pin < pins.length; pin++) {
    if (numberOf[pins[pin]] < 0) numberOf[pins[pin]] = used.push(pins[pin]) - 1;
    pins[pin] = numberOf[pins[pin]];
  }
  const vertices = {
    vertexCount: used.length,
    names: used.map((vertex) => all.names[vertex]),
    types: all.types,
    vertexType: Uint16Array.from(used, (vertex) => all.vertexType[vertex]),
  };
  return { used, vertices };
}
