// A cluster's hyperedges, as few enough nodes and links to draw.

import type { LaterNetworks } from "../../result/folder/later-networks.js";
import { PREVIEW, type PreviewEdge, type PreviewVertex } from "../../result/folder/preview-edges.js";

const MOST_NODES = 60;

export interface NetworkNode {
  name: string;
  type: string;
  label: string;
  /** Its id, where that is known. */
  vertex?: number;
}

export interface Network {
  /** The cluster's busiest hyperedges, an even sample of them, or, if it holds none, those at its leading members. */
  choice: "core" | "sample" | "around";
  nodes: NetworkNode[];
  /** Places in `nodes`. Only directed hyperedges have targets. Repeats are drawn once. */
  edges: { sources: number[]; targets: number[] }[];
  /** The hyperedges that are drawn, with their repeats. */
  shown: number;
  /** Whether one of those is drawn without some of its vertices. */
  isCut: boolean;
}

/** Undefined if there was no room for that cluster's. */
export function laterNetworkOf(later: LaterNetworks | undefined, cluster: number): Network | undefined {
  const core = cluster < PREVIEW.clusters ? undefined : later?.cores.at(cluster - PREVIEW.clusters);
  if (!later || !core) return undefined;
  const named = (places: number[] = []) => places.map((place) => later.vertices[place]);
  const edges = core.edges.map(([size, from, to]) => ({ size, sources: named(from), targets: named(to) }));
  return networkOf(edges, core.isAround ? "around" : "core");
}

export function networkOf(described: Omit<PreviewEdge, "edge" | "weight">[], choice: Network["choice"]): Network {
  const network: Network = { choice, nodes: [], edges: [], shown: 0, isCut: false };
  const places = new Map<string, number>();
  const drawn = new Set<string>();
  const keyOf = ([name, type]: PreviewVertex) => JSON.stringify([name, type]);
  function placeOf(vertex: PreviewVertex): number {
    const [name, type, label = name] = vertex;
    const place = places.get(keyOf(vertex)) ?? network.nodes.push({ name, type, label }) - 1;
    places.set(keyOf(vertex), place);
    return place;
  }
  for (const { size, vertices = [], sources = vertices, targets = [] } of described) {
    const all = [...sources, ...targets];
    if (places.size + all.filter((vertex) => !places.has(keyOf(vertex))).length > MOST_NODES) continue;
    const [from, to] = [sources, targets].map((side) => side.map(placeOf).sort((a, b) => a - b));
    if (drawn.size < drawn.add(`${from.join()}|${to.join()}`).size) network.edges.push({ sources: from, targets: to });
    network.shown++;
    network.isCut ||= all.length < size;
  }
  return network;
}
