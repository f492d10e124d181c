// Compares the kernels of `modularity` with their plain twins.

import type { HostMemory } from "../compute/arrays.js";
import type { Backend } from "../compute/backend.js";
import { hostBackend } from "../compute/cpu/backend.js";
import type { MoveJobs } from "../compute/move-kernels.js";
import { below, seededRandom } from "../core/random.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { moveLevelOf, moveObjectiveOf, upload } from "../methods/modularity/batches.js";
import { contract } from "../methods/modularity/contract.js";
import { compacted } from "../methods/modularity/level.js";
import { problemOf } from "../methods/modularity/problem-of.js";
import type { Modularity } from "../scores/modularity.js";
import { absoluteDifference, range, runKernel } from "./differences.js";

export interface MoveCase extends Modularity {
  hypergraph: Hypergraph;
  /** If given, the vertices are first contracted at random into about this many nodes. */
  nodes?: number;
  parts: number;
}

type Move = Omit<MoveJobs<HostMemory>["moveNodes"], "level" | "objective">;
type Moved = Move & { result: Float64Array };
type Scored = { result: Record<"earned" | "tax", Float64Array> };

/** Of a gain, relative to its node's volume. A hub's many terms are each rounded down. */
const ACCURACY = 1e-4;

export async function compareMoveKernels(backend: Backend, { hypergraph, nodes, parts, ...settings }: MoveCase) {
  const problem = problemOf(hypergraph, settings);
  const random = seededRandom(parts);
  const drawn = (length: number, limit: number) => new Uint32Array(length).map(() => below(limit, random));
  const level = nodes ? contract(problem.base, compacted(drawn(problem.base.nodeCount, nodes))) : problem.base;
  const { nodeCount } = level;
  const moveLevel = moveLevelOf(problem, level);
  const [twin, tested] = [hostBackend("reference"), backend].map((each) => {
    const resident = { level: upload(each, moveLevel), objective: upload(each, moveObjectiveOf(problem)) };
    return {
      move: (job: Move) => runKernel(each, "moveNodes", job, resident) as Promise<Moved>,
      score: (labels: Uint32Array) => runKernel(each, "scoreParts", { labels }, resident) as Promise<Scored>,
    };
  });

  // A tenth of the nodes are alone.
  const labels = drawn(nodeCount, parts).map((part, node) => (random() < 0.1 ? node : part));
  const plain: Move = { labels, awake: new Uint32Array(nodeCount).fill(1), order: [0], seed: 0, keepIdle: false };
  const jobs: Record<string, Move> = {
    objective: plain,
    "keeping idle nodes": { ...plain, keepIdle: true, seed: 77, awake: drawn(nodeCount, 2) },
    pairs: { ...plain, pairs: 1.3 },
    refinement: { ...plain, labels: Uint32Array.from(range(nodeCount)), pairs: 0.5, within: labels },
  };
  const order = range(moveLevel.batches.length).reverse();
  const [moveNodes, scoreParts]: string[][] = [[], []];
  let moved = nodeCount === 1;
  for (const [name, job] of Object.entries(jobs)) {
    const [expected, actual] = [await twin.move(job), await tested.move(job)];
    moveNodes.push(...absoluteDifference(`${name}: gains`, expected.result, actual.result, ACCURACY));
    moved ||= expected.result.some((gain) => gain > 100 * ACCURACY);
    // Where two parts tie, rounding picks. The gains above show that the pick is as good.
    const others = expected.labels.filter((label, node) => label !== actual.labels[node]).length;
    if (others > nodeCount / 200) moveNodes.push(`${name}: ${others} labels differ`);
    if (others === 0) moveNodes.push(...absoluteDifference(`${name}: awake`, expected.awake, actual.awake));

    // A round keeps up the volumes and tallies that a new call counts afresh.
    const whole = await tested.move({ ...job, order });
    let stepwise = job;
    for (const batch of order) {
      const { labels, awake } = await tested.move({ ...stepwise, order: [batch] });
      stepwise = { ...job, labels, awake };
    }
    moveNodes.push(...absoluteDifference(`${name}: labels of a round`, stepwise.labels, whole.labels));

    const scores = [await twin.score(whole.labels), await tested.score(whole.labels)];
    for (const key of ["earned", "tax"] as const)
      scoreParts.push(...absoluteDifference(`${name}: ${key}`, scores[0].result[key], scores[1].result[key], 1e-6));
  }
  if (!moved) throw new Error("no node gains by a move, so this case checks nothing");
  return { moveNodes, scoreParts };
}
