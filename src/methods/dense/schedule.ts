// Runs the rounds from the start or from the journal, and keeps the journal as they go.

import type { Frontier } from "./frontier.js";
import { runRounds } from "./rounds.js";
import type { Run } from "./run.js";
import { Batches, spreadRounds } from "./spread.js";
import type { VertexOrdering } from "./vertex-ordering.js";

const ENTRY = "frontier";
/** Downloading the frontier costs the host time by the hyperedge, so large input goes up to this many rounds without. */
const EDGES_KEPT_A_ROUND = 2 ** 15;
const LONGEST_GAP = 32;

export async function labelEdges(
  run: Run,
  ordering: VertexOrdering,
  fitsF32: boolean,
): Promise<Omit<Frontier, "pending">> {
  const { hypergraph, weightUnit, journal, executor, backend } = run;
  const total = hypergraph.edgeCount;
  const report = (left: number) => {
    run.report({ stage: "cluster", done: total - left, total });
  };
  const earlier = journal.recall(ENTRY) as Frontier | undefined;
  report(earlier?.pending.items.length ?? total);
  if (earlier?.pending.items.length === 0) return earlier;
  if (total === 0 || weightUnit === 0)
    return { labels: new Uint32Array(total), effort: { rounds: 0, solves: 0, unconverged: 0 } };
  const start = { ordering, earlier };
  const gap = Math.min(Math.ceil(total / EDGES_KEPT_A_ROUND), LONGEST_GAP);
  const keep = async (frontier: Frontier) => {
    await journal.keep(ENTRY, frontier);
    report(frontier.pending.items.length);
  };
  let rounds = 0;

  const last = executor
    ? await spreadRounds(run, new Batches(run, executor, ordering, fitsF32), start, keep)
    : await runRounds(run, start, async (left, frontier) => {
        // A device can be lost at any time, and takes its arrays with it.
        if ((backend.traits.onDevice && ++rounds % gap === 0) || journal.isDue)
          await journal.keep(ENTRY, await frontier());
        report(left);
        return false;
      });
  await keep(last);
  return last;
}
