// A batch of subproblems, as a worker gets it and clusters it to the end.

import { InputError } from "../../core/errors.js";
import { HypergraphBuilder } from "../../hypergraph/builder.js";
import { type Groups, indices } from "../../hypergraph/groups.js";
import { fromStructure, type Structure } from "../../hypergraph/structure.js";
import { once, type Task } from "../../runtime/task.js";
import type { Frontier } from "./frontier.js";
import { type DenseSettings, denseSettings } from "./options.js";
import { runRounds } from "./rounds.js";
import { allowsFusing, type Run, runOf, workloadOf } from "./run.js";
import type { VertexOrdering } from "./vertex-ordering.js";

export interface Batch {
  /** Its vertices are numbered in the order that segments keep. */
  structure: Structure;
  /** Where each subproblem's hyperedges begin. */
  start: Uint32Array;
  longestEdge: number;
  weightUnit: number;
  fitsF32: boolean;
  settings: DenseSettings;
}

export function batchOf(
  { hypergraph, settings, weightUnit }: Run,
  { start, items }: Groups,
  ordering: VertexOrdering,
  fitsF32: boolean,
): Batch {
  const { pinStart, pins, targetStart, weights, vertexCount } = hypergraph;
  const builder = new HypergraphBuilder();
  for (const edge of items) {
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) {
      if (pin === targetStart?.[edge]) builder.startTargets();
      builder.addPin(ordering.rank[pins[pin]]);
    }
    builder.endEdge(weights?.[edge]);
  }
  const structure = { ...builder.finish(), vertexCount, types: [""], vertexType: new Uint16Array(vertexCount) };
  return { structure, start, longestEdge: ordering.longestEdge, weightUnit, fitsF32, settings };
}

const hypergraphIn = once(({ structure, start }: Batch) => {
  const rises = start.every((first, at) => (at === 0 ? first === 0 : first > start[at - 1]));
  if (!rises || start.at(-1) !== structure.edgeCount)
    throw new InputError("the subproblems do not tile the hyperedges");
  return fromStructure(structure);
});

export const batchTask: Task<Batch, null, Omit<Frontier, "pending">> = {
  name: "dense batch",
  workloadOf: (batch) =>
    workloadOf(hypergraphIn(batch), batch.fitsF32, allowsFusing(batch.settings, hypergraphIn(batch))),
  async run(session, batch) {
    const { start, longestEdge, weightUnit } = batch;
    const hypergraph = hypergraphIn(batch);
    const { edgeCount, vertexCount } = hypergraph;
    const pending = { start, items: indices(edgeCount) };
    const ordering = { rank: indices(vertexCount), longestEdge };
    const earlier = { labels: new Uint32Array(edgeCount), pending, effort: { rounds: 0, solves: 0, unconverged: 0 } };
    const run = runOf(session, hypergraph, denseSettings(batch.settings), weightUnit);
    const { labels, effort } = await runRounds(run, { ordering, earlier }, () => false);
    return { labels, effort };
  },
};
