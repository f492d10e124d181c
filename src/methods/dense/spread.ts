// With a queue: divides the large subproblems here, and sends the smaller ones to workers in batches.

import type { Groups } from "../../hypergraph/groups.js";
import type { RemoteExecutor } from "../../runtime/remote-executor.js";
import { batchOf, batchTask } from "./batch.js";
import { bucketGroups, type Frontier, joined } from "./frontier.js";
import { runRounds, type Start } from "./rounds.js";
import type { Run } from "./run.js";
import type { VertexOrdering } from "./vertex-ordering.js";

/** A batch holds about this share of the hyperedges. Larger subproblems are divided here first. */
const BATCH_SHARE = 1 / 16;
const SMALLEST_BATCH = 256;

export async function spreadRounds(
  run: Run,
  batches: Batches,
  first: Start,
  keep: (frontier: Frontier) => Promise<void>,
) {
  for (let start = first; ;) {
    const reached = await runRounds(run, start, async (_, frontier) => {
      const own = await frontier();
      await keep(batches.with(own));
      return batches.areReadyIn(own.pending);
    });
    const own = batches.sendFrom(reached);
    if (own.pending.items.length > 0) {
      start = { ...first, earlier: own };
      continue;
    }
    while (await batches.next()) await keep(batches.with(own));
    return batches.with(own);
  }
}

/** The subproblems that workers have been given, and what has come back. */
export class Batches {
  private readonly size: number;
  private readonly away = new Map<Groups, Promise<void>>();
  /** Numbered from 1, apart from the labels that are made here. */
  private readonly labels: Uint32Array;
  private readonly effort = { rounds: 0, solves: 0, unconverged: 0 };
  private failure?: Error;

  constructor(
    private readonly run: Run,
    private readonly executor: RemoteExecutor,
    private readonly ordering: VertexOrdering,
    private readonly fitsF32: boolean,
  ) {
    this.size = Math.max(Math.ceil(BATCH_SHARE * run.hypergraph.edgeCount), SMALLEST_BATCH);
    this.labels = new Uint32Array(run.hypergraph.edgeCount);
  }

  /** Whether the small subproblems fill a batch, or are all that is left. */
  areReadyIn({ start, items }: Groups): boolean {
    let small = 0;
    for (let group = 1; group < start.length; group++) {
      if (start[group] - start[group - 1] <= this.size) small += start[group] - start[group - 1];
    }
    return small >= Math.min(this.size, items.length);
  }

  /** Sends the small subproblems, and returns the frontier without them. */
  sendFrom(frontier: Frontier): Frontier {
    const { start } = frontier.pending;
    let sent = 0;
    const bucketOf = start.subarray(1).map((end, group) => {
      const size = end - start[group];
      return size > this.size ? 0 : 1 + Math.floor(((sent += size) - size) / this.size);
    });
    const [large, ...batches] = bucketGroups(frontier.pending, bucketOf, 1 + Math.ceil(sent / this.size));
    for (const batch of batches)
      if (batch.items.length > 0) this.away.set(batch, this.send(batch, frontier.effort.rounds));
    return { ...frontier, pending: large };
  }

  /** Waits for a batch. False if none is away. */
  async next(): Promise<boolean> {
    if (this.away.size === 0) return false;
    await Promise.race(this.away.values());
    return true;
  }

  /** The frontier of the whole run. Throws if a batch has failed. */
  with({ labels, pending, effort }: Frontier): Frontier {
    if (this.failure) throw this.failure;
    return {
      labels: labels.map((label, edge) => (this.labels[edge] > 0 ? effort.solves + this.labels[edge] : label)),
      pending: joined([pending, ...this.away.keys()]),
      effort: {
        rounds: Math.max(effort.rounds, this.effort.rounds),
        solves: effort.solves + this.effort.solves,
        unconverged: effort.unconverged + this.effort.unconverged,
      },
    };
  }

  private async send(batch: Groups, roundsBefore: number): Promise<void> {
    try {
      const { labels, effort } = await this.executor.run(
        batchTask,
        batchOf(this.run, batch, this.ordering, this.fitsF32),
        null,
      );
      batch.items.forEach((edge, at) => (this.labels[edge] = labels[at] && this.effort.solves + labels[at]));
      this.effort.rounds = Math.max(this.effort.rounds, roundsBefore + effort.rounds);
      this.effort.solves += effort.solves;
      this.effort.unconverged += effort.unconverged;
      this.away.delete(batch);
    } catch (error) {
      this.failure ??= error as Error;
    }
  }
}
