// What the steps of one `dense` call share.

import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { Workload } from "../../runtime/memory.js";
import type { Session } from "../../runtime/session.js";
import type { DenseSettings } from "./options.js";

export interface Run extends Session {
  hypergraph: Hypergraph;
  settings: DenseSettings;
  /** By side: p, then q if directed. */
  norms: number[];
  /** The largest weight. Kernels see weights divided by it, so scaling all weights changes nothing. */
  weightUnit: number;
}

export function runOf(session: Session, hypergraph: Hypergraph, settings: DenseSettings, weightUnit: number): Run {
  return {
    ...session,
    hypergraph,
    settings,
    weightUnit,
    norms: hypergraph.targetStart ? [settings.p, settings.q] : [settings.p],
  };
}

/** Whether a backend's fused rounds can serve. */
export function allowsFusing(
  { exact, recursion, partition, threshold }: DenseSettings,
  { targetStart }: Hypergraph,
): boolean {
  return !exact && recursion && partition === "edges" && !(targetStart && threshold === "exhaustive");
}

/** A WebAssembly memory has 4 GiB, and each block in it has an eighth to spare. */
const MOST_FUSED_BYTES = (8 / 9) * 2 ** 32;

/** What the fused rounds of `cpu` use. Undefined if they cannot reserve their room, so that the kernels run instead. */
function fusedBytes({ pins: { length: pins }, vertexCount, edgeCount, targetStart, weights }: Hypergraph) {
  const sides = targetStart ? 2 : 1;
  const onlyTriples = sides === 1 && pins === 3 * edgeCount;
  const ofEdges = 8 * pins + ((onlyTriples ? 0 : 16) + (weights ? 16 : 0)) * edgeCount;
  // They reserve for the worst case, and pages that stay untouched cost nothing.
  const reserved = ofEdges + 44 * edgeCount + (64 + 16 * sides) * vertexCount;
  const used = ofEdges + 36 * edgeCount + 40 * sides * Math.min(vertexCount, pins);
  return reserved > MOST_FUSED_BYTES ? undefined : used;
}

/** `fusable` is whether the rounds are likely to be fused on `cpu`, which takes far less memory. */
export function workloadOf(hypergraph: Hypergraph, fitsF32: boolean, fusable: boolean): Workload {
  const { vertexCount, edgeCount, targetStart } = hypergraph;
  const pins = hypergraph.pins.length;
  const vertices = Math.min(vertexCount, pins);
  const sides = targetStart ? 2 : 1;
  const needs = {
    host: 25 * pins + 130 * vertices,
    cpu: (fusable ? fusedBytes(hypergraph) : undefined) ?? 65 * pins + 150 * vertices,
    gpu: 16 * pins + 30 * sides * edgeCount + 90 * vertices + Math.min(25 * pins, 4e7),
  };
  // The longest array holds two copies of each vertex, and a level has at most as many vertices as pins.
  return { pins, longestArray: 2 * pins, fitsF32, needs };
}
