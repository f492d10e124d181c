// Step 1: shrink the graph by merging matched pairs of nodes.

import { GraphBuilder } from "../../hypergraph/graph.js";
import { indices } from "../../hypergraph/groups.js";
import { type Random, shuffled } from "../../core/random.js";
import type { Yielder } from "../../core/yielding.js";
import { withChains } from "./chains.js";
import { type Network, type WideCliques, wideCliquesOf } from "./network.js";
import type { MultilevelSettings } from "./options.js";

export interface Tier {
  graph: Network;
  /** By node: the vertices of the first graph that it stands for. */
  sizes: Uint32Array;
  /** By node of the tier before: its node in this one. */
  merged: Uint32Array;
}

export interface Coarsening {
  matching: MultilevelSettings["matching"];
  levels: number;
  /** No tier has fewer nodes than this. */
  least: number;
  /** If given, only nodes with the same label are merged. */
  within?: Uint32Array;
}

/** The graph itself, and then each coarser one. */
export async function coarsen(
  graph: Network,
  { matching, levels, least, within }: Coarsening,
  { random, yielder }: { random: Random; yielder: Yielder },
): Promise<Tier[]> {
  const tiers: Tier[] = [{ graph, sizes: new Uint32Array(graph.vertexCount).fill(1), merged: new Uint32Array(0) }];
  for (let labels = within; tiers.length <= levels;) {
    const fine = tiers[tiers.length - 1];
    const own = labels;
    const offered = { ...fine, graph: withChains(fine.graph, own, random) };
    const mates = match(offered, matching, (a, b) => !own || own[a] === own[b], random);
    await yielder.yieldIfDue();
    const coarse = merge(fine, mates);
    await yielder.yieldIfDue();
    if (coarse.graph.vertexCount < least || coarse.graph.vertexCount === fine.graph.vertexCount) break;
    tiers.push(coarse);
    labels &&= carryUp(labels, coarse);
  }
  return tiers;
}

/** The labels of a tier's nodes, from those of the tier before. */
export function carryUp(labels: Uint32Array, { graph, merged }: Tier): Uint32Array {
  const coarse = new Uint32Array(graph.vertexCount);
  merged.forEach((node, fine) => (coarse[node] = labels[fine]));
  return coarse;
}

type MayMerge = (a: number, b: number) => boolean;

/** By node: its mate, or itself. */
export function match(tier: Tier, matching: Coarsening["matching"], mayMerge: MayMerge, random: Random): Uint32Array {
  const { vertexCount, start, neighbours } = tier.graph;
  const mates = indices(vertexCount);
  const isFree = (node: number) => mates[node] === node;
  const join = (a: number, b: number) => ([mates[a], mates[b]] = [b, a]);
  if (matching === "hesn") {
    const { order, from, to } = heaviestEdgesOfSmallestNodes(tier, mayMerge, random);
    for (const edge of order) if (isFree(from[edge]) && isFree(to[edge])) join(from[edge], to[edge]);
    return mates;
  }
  const order = Array.from(shuffled(vertexCount, random));
  if (matching === "lvrm") order.sort((a, b) => start[a + 1] - start[a] - (start[b + 1] - start[b]));
  for (const node of order) {
    if (!isFree(node)) continue;
    const free = neighbours
      .subarray(start[node], start[node + 1])
      .filter((other) => isFree(other) && mayMerge(node, other));
    if (free.length > 0) join(node, free[Math.floor(random() * free.length)]);
  }
  return mates;
}

function heaviestEdgesOfSmallestNodes({ graph, sizes }: Tier, mayMerge: MayMerge, random: Random) {
  const { vertexCount, start, neighbours, weights } = graph;
  const [from, to] = [new Uint32Array(neighbours.length / 2), new Uint32Array(neighbours.length / 2)];
  // In single precision, so that sums which differ only by rounding tie.
  const [heaviness, smallness] = [new Float32Array(from.length), new Float32Array(from.length)];
  const unit = weights.reduce((most, weight) => Math.max(most, weight), 0);
  let count = 0;
  for (let node = 0; node < vertexCount; node++) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (neighbours[at] < node || !mayMerge(node, neighbours[at])) continue;
      from[count] = node;
      to[count] = neighbours[at];
      heaviness[count] = weights[at] / unit;
      smallness[count++] = 1 / sizes[node] + 1 / sizes[neighbours[at]];
    }
  }
  return { order: byFalling(heaviness, byFalling(smallness, shuffled(count, random))), from, to };
}

/** A stable radix sort: positive floats order as their bits do. It uses `order` as room. */
function byFalling(keys: Float32Array, order: Uint32Array): Uint32Array {
  const bits = new Uint32Array(keys.buffer);
  let [from, into] = [order, new Uint32Array(order.length) as Uint32Array];
  for (const shift of [0, 11, 22]) {
    const next = new Uint32Array(2049);
    for (let at = 0; at < from.length; at++) next[((~bits[from[at]] >>> shift) & 2047) + 1]++;
    for (let digit = 0; digit < 2048; digit++) next[digit + 1] += next[digit];
    for (let at = 0; at < from.length; at++) into[next[(~bits[from[at]] >>> shift) & 2047]++] = from[at];
    [from, into] = [into, from];
  }
  return from;
}

/** The matrix P' S P, with its diagonal. */
export function merge({ graph, sizes }: Pick<Tier, "graph" | "sizes">, mates: Uint32Array): Tier {
  const { start, neighbours, weights } = graph;
  const firsts = indices(mates.length).filter((node) => mates[node] >= node);
  const merged = new Uint32Array(graph.vertexCount);
  firsts.forEach((node, coarse) => (merged[node] = merged[mates[node]] = coarse));
  const builder = new GraphBuilder(firsts.length, neighbours.length);
  const [loops, coarseSizes] = [new Float64Array(firsts.length), new Uint32Array(firsts.length)];
  firsts.forEach((first, coarse) => {
    for (const node of mates[first] === first ? [first] : [first, mates[first]]) {
      loops[coarse] += graph.loops[node];
      coarseSizes[coarse] += sizes[node];
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (merged[neighbours[at]] === coarse) loops[coarse] += weights[at];
        else builder.add(merged[neighbours[at]], weights[at]);
      }
    }
    builder.endVertex();
  });
  const wide = graph.wide && mergeWide(graph.wide, merged, loops);
  return { graph: { ...builder.finish(loops), wide }, sizes: coarseSizes, merged };
}

/** Adds the pairs that come to lie within one node to its entry of `loops`. */
function mergeWide(fine: WideCliques, merged: Uint32Array, loops: Float64Array): WideCliques | undefined {
  const pinStart = new Uint32Array(fine.pinStart.length);
  const [pins, counts] = [new Uint32Array(fine.pins.length), new Uint32Array(fine.pins.length)];
  const pairWeights = new Float64Array(fine.pairWeights.length);
  let kept = 0;
  const [latestClique, latestPin] = [new Int32Array(loops.length).fill(-1), new Uint32Array(loops.length)];
  fine.pairWeights.forEach((weight, clique) => {
    let end = pinStart[kept];
    for (let pin = fine.pinStart[clique]; pin < fine.pinStart[clique + 1]; pin++) {
      const node = merged[fine.pins[pin]];
      if (latestClique[node] !== clique) {
        latestClique[node] = clique;
        pins[end] = node;
        counts[(latestPin[node] = end++)] = 0;
      }
      loops[node] += 2 * weight * counts[latestPin[node]] * fine.counts[pin];
      counts[latestPin[node]] += fine.counts[pin];
    }
    if (end - pinStart[kept] < 2) return;
    pairWeights[kept] = weight;
    pinStart[++kept] = end;
  });
  return wideCliquesOf({
    vertexCount: loops.length,
    pinStart: pinStart.slice(0, kept + 1),
    pins: pins.slice(0, pinStart[kept]),
    counts: counts.slice(0, pinStart[kept]),
    pairWeights: pairWeights.slice(0, kept),
  });
}
