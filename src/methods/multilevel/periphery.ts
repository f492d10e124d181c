// Hubs join everything to everything, and thin shells to almost nothing. Both can be set aside, and attached afterwards.

import type { Yielder } from "../../core/yielding.js";
import { indices } from "../../hypergraph/groups.js";
import { Links } from "./links.js";
import type { Network } from "./network.js";
import type { MultilevelSettings } from "./options.js";

/** The vertices that stay: no hub, and then those with at least `core` neighbours, and at least one, among the rest. */
export async function coreOf(network: Network, { maxDegree, core }: MultilevelSettings, yielder: Yielder) {
  const all = indices(network.vertexCount);
  const neighboursOf = neighbourFinder(network);
  const degrees = new Uint32Array(all.length);
  for (const vertex of all) {
    degrees[vertex] = neighboursOf(vertex).length;
    if (network.wide) await yielder.yieldIfDue();
  }
  const isOut = (degree: number) => degree < Math.max(core, 1);
  const gone = Uint8Array.from(degrees, (degree) => Number(isOut(degree) || degree > (maxDegree ?? Infinity)));
  const removed = Array.from(all.filter((vertex) => gone[vertex]));
  for (const vertex of removed) {
    for (const other of neighboursOf(vertex)) {
      if (gone[other] || !isOut(--degrees[other])) continue;
      gone[other] = 1;
      removed.push(other);
    }
    if (network.wide) await yielder.yieldIfDue();
  }
  return all.filter((vertex) => !gone[vertex]);
}

/** Lists each neighbour of a vertex once. A list is good until the next is asked for. */
function neighbourFinder({ vertexCount, start, neighbours, wide }: Network): (vertex: number) => Uint32Array {
  if (!wide) return (vertex) => neighbours.subarray(start[vertex], start[vertex + 1]);
  const { pinStart, pins, links, cliqueOf } = wide;
  const [found, seenIn] = [new Uint32Array(vertexCount), new Uint32Array(vertexCount)];
  let call = 0;
  return (vertex) => {
    let count = 0;
    const note = (list: Uint32Array, first: number, end: number) => {
      for (let at = first; at < end; at++) {
        if (seenIn[list[at]] !== call) found[count++] = list[at];
        seenIn[list[at]] = call;
      }
    };
    seenIn[vertex] = ++call;
    note(neighbours, start[vertex], start[vertex + 1]);
    for (const pin of links.items.subarray(links.start[vertex], links.start[vertex + 1]))
      note(pins, pinStart[cliqueOf[pin]], pinStart[cliqueOf[pin] + 1]);
    return found.subarray(0, count);
  };
}

/**
 * Labels from `clusterCount` up mark the vertices that were set aside. In waves from the core outwards, each joins the
 * cluster that it has the most weight to. A component with no core vertex becomes a cluster of its own.
 */
export function attach(network: Network, labels: Uint32Array, clusterCount: number): void {
  const { start, neighbours, wide } = network;
  const reached = Uint8Array.from(labels, (label) => Number(label < clusterCount));
  const isEntered = new Uint8Array(wide?.pairWeights.length ?? 0);
  const unreachedAround = (vertices: number[]) => {
    const found: number[] = [];
    const reach = (list: Uint32Array, first: number, end: number) => {
      for (let at = first; at < end; at++) {
        if (!reached[list[at]]) found.push(list[at]);
        reached[list[at]] = 1;
      }
    };
    for (const vertex of vertices) {
      reach(neighbours, start[vertex], start[vertex + 1]);
      if (!wide) continue;
      for (let link = wide.links.start[vertex]; link < wide.links.start[vertex + 1]; link++) {
        const clique = wide.cliqueOf[wide.links.items[link]];
        if (!isEntered[clique]) reach(wide.pins, wide.pinStart[clique], wide.pinStart[clique + 1]);
        isEntered[clique] = 1;
      }
    }
    return found;
  };
  const links = new Links(network, labels, clusterCount);
  const strongest = (vertex: number) => {
    links.gather(vertex);
    return links.clusters.reduce((best, cluster) =>
      links.weight[cluster] > links.weight[best] * (1 + 1e-9) ? cluster : best,
    );
  };
  for (
    let wave = unreachedAround([...reached.keys()].filter((vertex) => reached[vertex]));
    wave.length > 0;
    wave = unreachedAround(wave)
  ) {
    const choices = wave.map(strongest);
    for (const [place, vertex] of wave.entries()) links.move(vertex, choices[place]);
  }
  for (let first = 0; first < labels.length; first++) {
    if (reached[first]) continue;
    reached[first] = 1;
    for (let wave = [first]; wave.length > 0; wave = unreachedAround(wave))
      for (const vertex of wave) labels[vertex] = labels[first];
  }
}
