// The one data structure: flat typed arrays over dense vertex and hyperedge ids.

import { InputError } from "../core/errors.js";

/** Vertices, and hyperedges that each join any number of them. Both are numbered from 0. A pin is a vertex in a hyperedge. */
export interface Hypergraph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  /** Hyperedge `e` holds the vertices `pins[pinStart[e]]` up to, but without, `pins[pinStart[e + 1]]`. */
  readonly pinStart: Uint32Array;
  readonly pins: Uint32Array;
  /** Only if directed: the place in `pins` where each hyperedge's sources end and its targets begin. */
  readonly targetStart?: Uint32Array;
  /** Only if weighted: each hyperedge's weight. */
  readonly weights?: Float64Array;
  /** Only if undirected, and incidences have weights: by pin, the weight of that vertex in that hyperedge. */
  readonly pinWeights?: Float64Array;
  /** Only if it is a graph with loops. Modularity then counts both ends of a hyperedge of one vertex. */
  readonly hasLoops?: true;
  /** Each vertex's name, as given. */
  readonly names: readonly string[];
  /** Only if some vertices have them: by vertex, the name to show, or an empty one. */
  readonly displayNames?: readonly string[];
  /** Only if the input names its hyperedges. */
  readonly edgeNames?: readonly string[];
  /** Only if some of the input's rows were skipped: each hyperedge's position in the input, from 1. */
  readonly edgePositions?: Uint32Array;
  /** Only if the input has them. No method uses these; HIF passes them on. */
  readonly attributes?: Attributes;
  /** Only if the input weighs its vertices. No method uses these; writers pass them on. */
  readonly vertexWeights?: Float64Array;
  /** The vertex types: a table's columns, or one empty name. */
  readonly types: readonly string[];
  /** Each vertex's index into `types`. */
  readonly vertexType: Uint16Array;
}

/** What a file says besides. Each entry is the JSON text of an object, so that long numbers keep their digits, or is empty. */
export interface Attributes {
  readonly metadata?: string;
  readonly vertices?: readonly string[];
  readonly edges?: readonly string[];
  readonly pins?: readonly string[];
}

/** What a hypergraph says of its vertices. */
export type NamedVertices = Pick<Hypergraph, "names" | "displayNames" | "types" | "vertexType">;

/** Hyperedge `e` has the pins from `first[e]` up to `end[e]` on this side. */
export interface PinRange {
  first: Uint32Array;
  end: Uint32Array;
}

/** One side holding all pins, or, if directed, the sources and then the targets. */
export function sidesOf({ pinStart, targetStart }: Pick<Hypergraph, "pinStart" | "targetStart">): PinRange[] {
  const end = pinStart.subarray(1);
  if (!targetStart) return [{ first: pinStart, end }];
  return [
    { first: pinStart, end: targetStart },
    { first: targetStart, end },
  ];
}

export function weightOf({ weights }: Hypergraph, edge: number): number {
  return weights ? weights[edge] : 1;
}

/** From 1, as the user counts. */
export function positionOf({ edgePositions }: Pick<Hypergraph, "edgePositions">, edge: number): number {
  return edgePositions ? edgePositions[edge] : edge + 1;
}

/** Refuses what `read` could not have made, before a kernel indexes by it. */
export function checkHypergraph(hypergraph: Hypergraph): void {
  if (!hasShape(hypergraph))
    throw new InputError("this is not a hypergraph; pass what `await read(…)` or hypergraphOf(…) returns");
  const { weights = [] } = hypergraph;
  for (const side of sidesOf(hypergraph)) checkSide(hypergraph, side);
  const badWeight = weights.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (badWeight >= 0) throw refuse(badWeight, `has weight ${weights[badWeight]}; weights are finite and not negative`);
}

const refuse = (edge: number, fault: string) => new InputError(`hyperedge ${edge + 1} ${fault}`);

/** In a hyperedge this short, comparing its pins is quicker than marking them in a large table. */
const SHORT_EDGE = 4;

/** The largest inputs are triples, and this takes a third of the time of the loop over pins. */
function isSoundTriple(a: number, b: number, c: number, vertexCount: number): boolean {
  return a !== b && a !== c && b !== c && a < vertexCount && b < vertexCount && c < vertexCount;
}

function checkSide({ vertexCount, edgeCount, pins }: Hypergraph, { first, end }: PinRange): void {
  const lastEdgeOf = new Int32Array(vertexCount).fill(-1);
  for (let edge = 0; edge < edgeCount; edge++) {
    const from = first[edge];
    const to = end[edge];
    if (to - from === 3 && isSoundTriple(pins[from], pins[from + 1], pins[from + 2], vertexCount)) continue;
    if (from >= to) throw refuse(edge, "lacks vertices; each side needs at least one");
    for (let pin = from; pin < to; pin++) {
      const vertex = pins[pin];
      if (!(vertex < vertexCount)) throw refuse(edge, `holds vertex ${vertex}; ids must be below ${vertexCount}`);
      let repeated = false;
      if (to - from > SHORT_EDGE) {
        repeated = lastEdgeOf[vertex] === edge;
        lastEdgeOf[vertex] = edge;
      } else for (let earlier = from; earlier < pin; earlier++) repeated ||= pins[earlier] === vertex;
      if (repeated) throw refuse(edge, `holds vertex ${vertex} twice; list it once`);
    }
  }
}

/** Refuses sets that are not lists of distinct vertices. `option` is where they were given. */
export function checkVertexSets(
  sets: readonly (readonly number[])[],
  { vertexCount }: Hypergraph,
  option: string,
): void {
  const isVertex = (vertex: number) => Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount;
  const bad = sets.findIndex((set) => !Array.isArray(set) || !set.every(isVertex) || new Set(set).size < set.length);
  if (bad < 0) return;
  const expected = `a list of distinct vertex numbers below ${vertexCount}, as readGroups gives`;
  throw new InputError(`set ${bad + 1} of \`${option}\` must be ${expected}`);
}

function hasShape(value: Partial<Hypergraph> | null | undefined): boolean {
  const { vertexCount, edgeCount = -1, pinStart, pins, targetStart, weights, names, types, vertexType } = value ?? {};
  return (
    pinStart instanceof Uint32Array &&
    pins instanceof Uint32Array &&
    pinStart.length === edgeCount + 1 &&
    pinStart[edgeCount] === pins.length &&
    [targetStart, weights, value?.edgePositions].every((perEdge) => !perEdge || perEdge.length === edgeCount) &&
    [names, vertexType].every((perVertex) => perVertex && perVertex.length === vertexCount) &&
    (!value?.pinWeights || (value.pinWeights.length === pins.length && !targetStart)) &&
    [value?.displayNames, value?.vertexWeights].every((perVertex) => !perVertex || perVertex.length === vertexCount) &&
    (!value?.edgeNames || value.edgeNames.length === edgeCount) &&
    Array.isArray(types)
  );
}
