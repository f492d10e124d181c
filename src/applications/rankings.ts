// The tree of groups of candidates that voters rank independently of the others.

import type { Built } from "../builders/built.js";
import { type BallotCounts, triplesIn } from "../builders/rankings.js";
import { InputError } from "../core/errors.js";
import type { Ballots } from "../formats/side-files/orders.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { spectralOn, type SpectralResult } from "../methods/spectral/spectral.js";
import { roomCheckOf } from "../runtime/memory.js";
import type { Platform } from "../runtime/platform.js";
import { type RankingsOptions, rankingsParts } from "./options.js";
import { applied, type ApplicationResult } from "./result.js";

/** A node of the tree of `rankings`. */
export interface CandidateGroup {
  /** Empty for the root, and `0.1` for the second half of its first half. */
  path: string;
  candidates: string[];
  /** The normalised cut of its split, unless it is a leaf. */
  cut?: number;
}

/** What `rankings` returns. */
export type RankingsResult = ApplicationResult<SpectralResult, Built<BallotCounts>> & {
  /** Each node before its halves. Empty unless `recursive`. */
  summary: { tree: CandidateGroup[] };
};

export async function rankingsOn(
  platform: Platform,
  ballots: Ballots,
  options: RankingsOptions = {},
): Promise<RankingsResult> {
  const started = performance.now();
  const { build, method, own } = rankingsParts(options);
  const hypergraph = await triplesIn(ballots, build, roomCheckOf(platform, options));
  if (hypergraph.edgeCount === 0) throw new InputError("the sample holds no triple; raise `sample`");
  if (!hypergraph.pinWeights?.some((information) => information > 0)) {
    throw new InputError(
      `the complete ballots (${hypergraph.built.completeBallots}) show no link between any candidates; add some that differ`,
    );
  }
  const variant = { leafSize: own.groupSize, unbounded: method.k === undefined };
  const result = await spectralOn(platform, hypergraph, { ...method, k: method.k ?? 2 }, variant);
  const summary = { ...result.summary, tree: treeOf(hypergraph, result) };
  return applied(
    hypergraph,
    { ...result, summary },
    { application: "rankings", options: { ...own, ...build }, started },
  );
}

function treeOf({ names }: Hypergraph, { clusters, splits, vertexCluster }: SpectralResult): CandidateGroup[] {
  if (!splits) return [];
  const cuts = new Map(splits.map(({ path, cost }) => [path, cost]));
  const nodesFrom = (path: string, vertices: number[]): CandidateGroup[] => {
    const cut = cuts.get(path);
    const node = { path, candidates: vertices.map((vertex) => names[vertex]) };
    if (cut === undefined) return [node];
    const halves = ["0", "1"].map((half) => (path ? `${path}.${half}` : half));
    const under = (half: string) => vertices.filter((vertex) => clusters[vertexCluster[vertex]].path?.startsWith(half));
    return [{ ...node, cut }, ...halves.flatMap((half) => nodesFrom(half, under(half)))];
  };
  return nodesFrom("", [...names.keys()]);
}
