// A hypergraph as a hyperedge a line, in SCHype's syntax.

import { type Hypergraph, sidesOf } from "../../hypergraph/hypergraph.js";
import { lines } from "../text/lines.js";
import { inQuotes, joinPins, untypedNames } from "./pieces.js";

/** All that could be taken for a separator, a mark or a comment. */
const NEEDS_QUOTES = /^[#%*{[<]|[\s,;|>"]|::/;

export function edgesText(hypergraph: Hypergraph, separator: string): Iterable<string> {
  const { edgeCount, pins, weights } = hypergraph;
  const names = untypedNames(hypergraph).map((name) => (NEEDS_QUOTES.test(name) ? inQuotes(name) : name));
  const [sources, targets] = sidesOf(hypergraph).map(
    ({ first, end }) =>
      (edge: number) =>
        joinPins(pins, first[edge], end[edge], names, separator),
  );
  return lines(edgeCount, (edge) => {
    const vertices = hypergraph.targetStart
      ? `${sources(edge)}${separator}|${separator}${targets(edge)}`
      : sources(edge);
    return weights ? `${vertices}${separator}>${separator}${weights[edge]}` : vertices;
  });
}
