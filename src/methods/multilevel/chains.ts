// The pairs of wide cliques that a matching may choose from. All of them would be too many, so each clique offers a
// chain through its nodes, in an order that puts nodes with the same cliques side by side.

import { type Random, shuffled } from "../../core/random.js";
import { type Graph, GraphBuilder } from "../../hypergraph/graph.js";
import type { Network, WideCliques } from "./network.js";

const NONE = -1;

/** The network's own edges, and those of the chains. With `labels`, a chain takes the nodes of each label in turn. */
export function withChains(network: Network, labels: Uint32Array | undefined, random: Random): Graph {
  const { vertexCount, start, neighbours, weights, wide } = network;
  if (!wide) return network;
  const { pins, counts, pairWeights, links, cliqueOf } = wide;
  const sides = chainsOf(wide, alikeTogether(wide, labels, random));
  const builder = new GraphBuilder(vertexCount, neighbours.length + 2 * vertexCount);
  for (let node = 0; node < vertexCount; node++) {
    for (let at = start[node]; at < start[node + 1]; at++) builder.add(neighbours[at], weights[at]);
    for (let link = links.start[node]; link < links.start[node + 1]; link++) {
      const pin = links.items[link];
      for (const side of sides)
        if (side[pin] !== NONE)
          builder.add(pins[side[pin]], pairWeights[cliqueOf[pin]] * counts[pin] * counts[side[pin]]);
    }
    builder.endVertex();
  }
  return builder.finish();
}

/** The nodes of the cliques, by label and then by their lists of cliques, as words are sorted. Equals fall at random. */
function alikeTogether({ vertexCount, links, cliqueOf }: WideCliques, labels: Uint32Array | undefined, random: Random) {
  const { start, items } = links;
  const byCliques = (a: number, b: number) => {
    let [one, other] = [start[a], start[b]];
    for (; one < start[a + 1] && other < start[b + 1]; one++, other++) {
      if (cliqueOf[items[one]] !== cliqueOf[items[other]]) return cliqueOf[items[one]] - cliqueOf[items[other]];
    }
    return start[a + 1] - one - (start[b + 1] - other);
  };
  return shuffled(vertexCount, random)
    .filter((node) => start[node] < start[node + 1])
    .sort((a, b) => (labels ? labels[a] - labels[b] : 0) || byCliques(a, b));
}

/** By pin: the pin before it in its clique's chain, and the one after. */
function chainsOf({ pins, pairWeights, links, cliqueOf }: WideCliques, order: Uint32Array): Int32Array[] {
  const [before, after] = [new Int32Array(pins.length), new Int32Array(pins.length).fill(NONE)];
  const latest = new Int32Array(pairWeights.length).fill(NONE);
  for (const node of order) {
    for (let link = links.start[node]; link < links.start[node + 1]; link++) {
      const pin = links.items[link];
      before[pin] = latest[cliqueOf[pin]];
      if (before[pin] !== NONE) after[before[pin]] = pin;
      latest[cliqueOf[pin]] = pin;
    }
  }
  return [before, after];
}
