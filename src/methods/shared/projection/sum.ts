// Sums the pairs of hyperedges into one graph, a vertex at a time, so that only distinct pairs take memory.

import type { Cliques } from "../../../hypergraph/cliques.js";
import { cliquesOf, GraphBuilder } from "../../../hypergraph/graph.js";
import { groupByKey, groupOfEach } from "../../../hypergraph/groups.js";
import { type Hypergraph, weightOf } from "../../../hypergraph/hypergraph.js";
import type { PairModel } from "./pair-models.js";

/** The pairs that are summed between two pauses. */
const STRETCH = 2 ** 18;

export interface Sum {
  cliques: Cliques;
  clipped: number;
}

export function sumAndClip(hypergraph: Hypergraph, model: PairModel, edges: Uint32Array): Sum {
  const steps = summing(hypergraph, model, edges);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/**
 * Pauses now and then, to tell the number of distinct pairs so far. Negative weights go only after all are summed,
 * since other hyperedges mostly outweigh them.
 */
export function* summing(hypergraph: Hypergraph, model: PairModel, edges: Uint32Array): Generator<number, Sum> {
  const { vertexCount, pinStart, pins } = hypergraph;
  const keys = new Int32Array(pins.length).fill(-1);
  for (const edge of edges) for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) keys[pin] = pins[pin];
  const { start, items } = groupByKey(keys, vertexCount);
  const edgeOf = groupOfEach(pinStart);
  const builder = new GraphBuilder(vertexCount);
  const magnitude = new Float64Array(vertexCount);
  for (let vertex = 0, summed = 0; vertex < vertexCount; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      const edge = edgeOf[items[at]];
      const first = pinStart[edge];
      summed += pinStart[edge + 1] - first;
      const own = items[at] - first;
      for (let other = 0; other < pinStart[edge + 1] - first; other++) {
        if (other === own) continue;
        const weight = weightOf(hypergraph, edge) * model.pairWeight(edge, Math.min(own, other), Math.max(own, other));
        builder.add(pins[first + other], weight);
        magnitude[vertex] += Math.abs(weight);
      }
    }
    builder.endVertex();
    if (summed < STRETCH) continue;
    summed = 0;
    yield builder.entries / 2;
  }
  const graph = builder.finish();
  // What is left of weights that cancel is neither an edge nor worth a warning.
  const rounding = (a: number, b: number) => 1e-12 * Math.min(magnitude[a], magnitude[b]);
  let clipped = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let at = graph.start[vertex]; at < graph.start[vertex + 1]; at++)
      if (graph.neighbours[at] > vertex && -graph.weights[at] > rounding(vertex, graph.neighbours[at])) clipped++;
  }
  return { cliques: cliquesOf(graph, rounding), clipped };
}
