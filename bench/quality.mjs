// The quality of a clustering of triples, recomputed from the input and edges.tsv alone.

import { readFileSync } from "node:fs";
import { join } from "node:path";

export function qualityOf(triples, resultFolder) {
  const rows = readFileSync(join(resultFolder, "edges.tsv"), "utf8").trimEnd().split("\n").slice(1);
  if (rows.length !== triples.length) throw new Error(`${rows.length} hyperedges were labelled, of ${triples.length}`);
  const clusters = new Map();
  for (const [edge, label] of rows.map((row) => row.split("\t"))) {
    if (Number(label) < 0) throw new Error(`hyperedge ${edge} is in no cluster`);
    if (!clusters.has(label)) clusters.set(label, { edges: 0, vertices: new Set() });
    clusters.get(label).edges++;
    for (const vertex of triples[edge - 1]) clusters.get(label).vertices.add(vertex);
  }
  const quality = { clusters: clusters.size, top: 0, mean: 0 };
  for (const { edges, vertices } of clusters.values()) {
    quality.top = Math.max(quality.top, edges / vertices.size);
    quality.mean += ((edges / vertices.size) * edges) / triples.length;
  }
  return quality;
}

/** The count matters too: merging topics into a few huge clusters raises the mean. */
export function hasEqualQuality({ clusters, top, mean }, peer) {
  return (
    top >= 0.99 * peer.top && mean >= 0.95 * peer.mean && clusters >= peer.clusters / 2 && clusters <= 2 * peer.clusters
  );
}
