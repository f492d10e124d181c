// A hypergraph as a hyperedge a line, in SCHype's syntax.

import { type Hypergraph, sidesOf } from "../../hypergraph/hypergraph.js";
import { EDGES_MARK, passesForEdges } from "../detect.js";
import { lines } from "../text/lines.js";
import { SAMPLE_BYTES } from "../text/sample.js";
import { inQuotes, joinPins, untypedNames } from "./pieces.js";

/** All that could be taken for a separator, a mark or a comment. */
const NEEDS_QUOTES = /^[#%*{[<]|[\s,;|>"]|::/;

/** With a comment on top if its first line could be taken for something else. */
export function* edgesText(hypergraph: Hypergraph, separator: string): Generator<string> {
  const pieces = edgeLines(hypergraph, separator)[Symbol.iterator]();
  const first = pieces.next();
  if (first.done) return;
  if (!passesForEdges(new TextEncoder().encode(first.value.slice(0, SAMPLE_BYTES)).subarray(0, SAMPLE_BYTES)))
    yield `${EDGES_MARK}\n`;
  yield first.value;
  yield* { [Symbol.iterator]: () => pieces };
}

function edgeLines(hypergraph: Hypergraph, separator: string): Iterable<string> {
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
