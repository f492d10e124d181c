// Hyperedges and vertices as preview.json spells them.

import { type Hypergraph, positionOf, weightOf } from "../../hypergraph/hypergraph.js";

export const PREVIEW = { clusters: 100, members: 20, edges: 100, pinsOfEdge: 20 };

/** A name, a type, and a display name if there is one. */
export type PreviewVertex = string[];

/** A hyperedge by the names of its first vertices: `vertices`, or if it is directed `sources` and `targets`. */
export interface PreviewEdge {
  /** Its position in the input, from 1. */
  edge: number;
  size: number;
  weight: number;
  vertices?: PreviewVertex[];
  sources?: PreviewVertex[];
  targets?: PreviewVertex[];
}

export function describeEdge(hypergraph: Hypergraph, edge: number): PreviewEdge {
  const { pinStart, targetStart } = hypergraph;
  const first = pinStart[edge];
  const end = pinStart[edge + 1];
  const described: PreviewEdge = {
    edge: positionOf(hypergraph, edge),
    size: end - first,
    weight: weightOf(hypergraph, edge),
  };
  if (targetStart) {
    described.sources = named(hypergraph, first, targetStart[edge]);
    described.targets = named(hypergraph, targetStart[edge], end);
  } else described.vertices = named(hypergraph, first, end);
  return described;
}

function named(hypergraph: Hypergraph, first: number, end: number): PreviewVertex[] {
  const vertices: PreviewVertex[] = [];
  for (let pin = first; pin < end && pin < first + PREVIEW.pinsOfEdge; pin++)
    vertices.push(describeVertex(hypergraph, hypergraph.pins[pin]));
  return vertices;
}

export function describeVertex({ names, types, vertexType, displayNames }: Hypergraph, vertex: number): PreviewVertex {
  const entry = [names[vertex], types[vertexType[vertex]]];
  if (displayNames?.[vertex]) entry.push(displayNames[vertex]);
  return entry;
}
