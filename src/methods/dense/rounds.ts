// A round takes one step in every pending subproblem, and what is left of them is the next level.

import type { Ints } from "../../compute/arrays.js";
import { firstLevel } from "../../compute/first-level.js";
import type { Rounds } from "../../compute/fused-rounds.js";
import type { Level } from "../../compute/level.js";
import { takeStep } from "./dense.js";
import { type Frontier, levelAgain } from "./frontier.js";
import { allowsFusing, type Run } from "./run.js";
import { GUARD_MASS } from "./thresholds.js";
import type { VertexOrdering } from "./vertex-ordering.js";

export interface Start {
  ordering: VertexOrdering;
  /** Without it, the rounds begin with the whole input, which has yet to be divided into its components. */
  earlier?: Frontier;
}

/** Called before each round, with the hyperedges that are left. True ends the rounds. */
export type BeforeRound = (left: number, frontier: () => Promise<Frontier>) => boolean | Promise<boolean>;

export function runRounds(run: Run, start: Start, beforeRound: BeforeRound): Promise<Frontier> {
  const { backend, yielder } = run;
  return backend.scope(async () => {
    const rounds = await begin(run, start);
    if (!start.earlier) await rounds.separate(yielder);
    const effort = { rounds: 0, solves: 0, unconverged: 0, ...start.earlier?.effort };
    const frontier = async (): Promise<Frontier> => ({ ...(await rounds.state()), effort: { ...effort } });
    while (rounds.segmentCount > 0 && !(await beforeRound(rounds.edgeCount, frontier))) {
      const { segmentCount, edgeCount } = rounds;
      effort.unconverged += await rounds.advance(effort.solves + 1, yielder);
      effort.rounds++;
      effort.solves += segmentCount;
      if (rounds.edgeCount === edgeCount && rounds.segmentCount === segmentCount) {
        throw new Error(`round ${effort.rounds} made no progress on the ${backend.name} backend`);
      }
      await yielder.yieldIfDue();
    }
    return frontier();
  });
}

async function begin(run: Run, { ordering, earlier }: Start): Promise<Rounds> {
  const { backend, hypergraph, weightUnit, norms } = run;
  const { tolerance, maxIterations, floor, threshold } = run.settings;
  const whole = () => ({
    ...hypergraph,
    weights: hypergraph.weights?.map((weight) => weight / weightUnit),
    longestEdge: ordering.longestEdge,
  });
  const fusable = backend.fuse && allowsFusing(run.settings, hypergraph);
  if (!earlier && !fusable)
    return new KernelRounds(run, backend.ints(hypergraph.edgeCount), await backend.kernels.arrange(whole()));

  const level = earlier ? levelAgain(hypergraph, earlier.pending, weightUnit, ordering) : firstLevel(whole());
  const labels = earlier?.labels ?? new Uint32Array(hypergraph.edgeCount);
  const rules = { norms, tolerance, maxIterations, floor, guardMass: GUARD_MASS, followsPaper: threshold === "paper" };
  const fused = fusable ? backend.fuse?.({ level, labels, ...backend.precision, ...rules }) : undefined;
  return fused ?? new KernelRounds(run, backend.ints(labels), await backend.kernels.load(level));
}

class KernelRounds implements Rounds {
  constructor(
    private readonly run: Run,
    private readonly labels: Ints,
    private level: Level,
  ) {}

  get segmentCount(): number {
    return this.level.segmentCount;
  }

  get edgeCount(): number {
    return this.level.edgeCount;
  }

  separate(): Promise<void> {
    return this.divide(() => Promise.resolve(this.run.backend.ints(this.edgeCount)));
  }

  async advance(firstLabel: number): Promise<number> {
    let unconverged = 0;
    await this.divide(async () => {
      const step = await takeStep(this.run, this.level, this.labels, firstLabel);
      unconverged = step.unconverged;
      return step.parts;
    });
    return unconverged;
  }

  state() {
    const { labels, level } = this;
    return this.run.backend.download({ labels, pending: { start: level.edgeStart, items: level.edgeId } });
  }

  /** Moves on to the components of the parts. */
  private async divide(findParts: () => Promise<Ints>): Promise<void> {
    const { level } = this;
    const { backend, yielder } = this.run;
    this.level = await backend.scope(async () => {
      const parts = await backend.scope(findParts);
      await yielder.yieldIfDue();
      const roots = await backend.kernels.components({ level, parts });
      await yielder.yieldIfDue();
      return backend.kernels.regroup({ level, parts, roots, spent: true });
    });
    backend.release(level);
  }
}
