// The graph of a partition's parts: two parts are joined by the weight of the 2-section between them.

import { pairStarts } from "../../hypergraph/graph.js";
import { indices } from "../../hypergraph/groups.js";
import { contract } from "./contract.js";
import { type Edges, type Grouping, type Level, levelOf } from "./level.js";
import { LEADING, TallyGains } from "./pair-tallies.js";
import { placesOf } from "./pairs.js";
import type { Problem } from "./problem.js";
import { Scratch } from "./sums.js";

/** A hyperedge that spans more parts than this ties each to only a few of the largest. */
export const SCATTERED = 512;
const FEW_TIES = 8;

/** The ties that a hyperedge gives each of its parts. */
export function tiesGiven(parts: number): number {
  return parts > SCATTERED ? FEW_TIES : Math.min(parts, LEADING);
}

/** It has no loops. Of a hyperedge that spans very many parts, pairs of two that both hold little are left out. */
export function partGraph(problem: Problem, parts: Grouping): Required<Edges> {
  return pairsOf(problem, contract(problem.base, parts));
}

/** A level of few nodes may still have many hyperedges. Its pairs are then fewer, and give the same 2-section. */
export function inPairsIfFewer(problem: Problem, level: Level): Level {
  const { pinStart, pins, linkStart, edgeCount, volumes } = level;
  const joined = volumes.reduce((sum, _, node) => sum + Number(linkStart[node + 1] > linkStart[node]), 0);
  if (pins.length === 2 * edgeCount || joined * joined > 4 * pins.length) return level;
  for (let edge = 0; edge < edgeCount; edge++) if (pinStart[edge + 1] - pinStart[edge] > LEADING) return level;
  return levelOf(pairsOf(problem, level), volumes);
}

function pairsOf(problem: Problem, level: Level): Required<Edges> {
  const { nodeCount, pinStart, linkStart, linkEdges } = level;
  const gains = new TallyGains(problem, level, indices(nodeCount), 0, placesOf(level));
  const isWhole = linkEdges.every((edge) => pinStart[edge + 1] - pinStart[edge] <= LEADING);
  const ties = new Scratch(nodeCount);
  const [pins, weights]: number[][] = [[], []];
  for (let node = 0; node < nodeCount; node++) {
    if (linkStart[node] < linkStart[node + 1]) gains.gather(node, ties, tiesGiven);
    for (let at = 0; at < ties.count; at++) {
      const other = ties.keys[at];
      // A pair is met from both ends. Where those may differ, each gives it half.
      if (isWhole && other < node) continue;
      pins.push(node, other);
      weights.push(isWhole ? ties.values[other] : ties.values[other] / 2);
    }
    ties.clear();
  }
  const edgeCount = weights.length;
  return {
    nodeCount,
    edgeCount,
    pinStart: pairStarts(edgeCount),
    pins: Uint32Array.from(pins),
    counts: new Uint32Array(2 * edgeCount).fill(1),
    sizes: new Uint32Array(edgeCount).fill(2),
    weights: Float64Array.from(weights),
  };
}
