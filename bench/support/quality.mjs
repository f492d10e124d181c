// The quality of a clustering of triples, recomputed from the input and the labels alone, without the library.

import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Calls back with the fields of each line. A file may be longer than a string can be. */
function eachLine(path, onFields) {
  const bytes = readFileSync(path);
  for (let first = 0, line = 0; first < bytes.length;) {
    const end = bytes.indexOf("\n", first + 2 ** 20) + 1 || bytes.length;
    for (const text of bytes.latin1Slice(first, end).split(/\r?\n/)) if (text) onFields(text.split("\t"), line++);
    first = end;
  }
}

class Numbering extends Map {
  of(name) {
    return this.get(name) ?? this.set(name, this.size).size - 1;
  }
}

/** Three vertex numbers for each line. */
export function readTriples(path) {
  const [names, pins] = [new Numbering(), []];
  eachLine(path, (fields, line) => {
    if (fields.length !== 3) throw new Error(`line ${line + 1} of ${path} must hold three tab-separated vertices`);
    for (const name of fields) pins.push(names.of(name));
  });
  return { count: pins.length / 3, vertexCount: names.size, pins: Uint32Array.from(pins) };
}

export function qualityOfLabels({ count, vertexCount, pins }, labels) {
  if (labels.length !== count) throw new Error(`${labels.length} hyperedges were labelled, of ${count}`);
  // Each cluster's hyperedges, as a linked list.
  const [latest, previous] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  labels.forEach((label, edge) => {
    if (!(label >= 0 && label < count)) throw new Error(`hyperedge ${edge + 1} is in no cluster`);
    previous[edge] = latest[label];
    latest[label] = edge;
  });
  const seenIn = new Int32Array(vertexCount).fill(-1);
  const quality = { clusters: 0, top: 0, mean: 0 };
  latest.forEach((last, cluster) => {
    let [edges, vertices] = [0, 0];
    for (let edge = last; edge >= 0; edge = previous[edge], edges++) {
      for (let pin = 3 * edge; pin < 3 * edge + 3; pin++) {
        if (seenIn[pins[pin]] !== cluster) vertices++;
        seenIn[pins[pin]] = cluster;
      }
    }
    if (edges === 0) return;
    quality.clusters++;
    quality.top = Math.max(quality.top, edges / vertices);
    quality.mean += ((edges / vertices) * edges) / count;
  });
  return quality;
}

export function qualityOf(triples, resultFolder) {
  const labels = [];
  eachLine(join(resultFolder, "edges.tsv"), ([edge, label], line) => {
    if (line > 0) labels[edge - 1] = Number(label);
  });
  return qualityOfLabels(triples, Float64Array.from(labels));
}

/** SCHype lists each hyperedge after its cluster. */
export function qualityOfSchype({ count }, prefix) {
  const [names, pins, labels] = [new Numbering(), [], []];
  eachLine(`${prefix}.edges.txt`, ([label, ...vertices]) => {
    labels.push(Number(label));
    for (const name of vertices.slice(0, 3)) pins.push(names.of(name));
  });
  return qualityOfLabels({ count, vertexCount: names.size, pins }, labels);
}

/** The count matters too: merging topics into a few huge clusters raises the mean. */
export function hasEqualQuality({ clusters, top, mean }, peer) {
  return (
    top >= 0.99 * peer.top && mean >= 0.95 * peer.mean && clusters >= peer.clusters / 2 && clusters <= 2 * peer.clusters
  );
}
