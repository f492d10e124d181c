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

/** `fusable` is whether the rounds are likely to be fused on `cpu`, which takes far less memory. */
export function workloadOf(
  { pins: { length: pins }, vertexCount, edgeCount, targetStart }: Hypergraph,
  fitsF32: boolean,
  fusable: boolean,
): Workload {
  const vertices = Math.min(vertexCount, pins);
  const sides = targetStart ? 2 : 1;
  const onlyTriples = sides === 1 && pins === 3 * edgeCount;
  const needs = {
    host: 25 * pins + 130 * vertices,
    cpu: fusable ? 8 * pins + (onlyTriples ? 36 : 52) * edgeCount + 40 * sides * vertices : 65 * pins + 150 * vertices,
    gpu: 16 * pins + 30 * sides * edgeCount + 90 * vertices + Math.min(25 * pins, 4e7),
  };
  // The longest array holds two copies of each vertex, and a level has at most as many vertices as pins.
  return { pins, longestArray: 2 * pins, fitsF32, needs };
}
