// A weighted graph as a sum of cliques, which are never expanded into their pairs. A plain edge is a clique of two.

import { connectedSets, find } from "./union-find.js";

export interface Cliques {
  vertexCount: number;
  pinStart: Uint32Array;
  /** At least two in each clique. */
  pins: Uint32Array;
  /** By clique: the positive weight of each pair in it. */
  pairWeights: Float64Array;
  /** By vertex: the diagonal of the matrix, if it has one. */
  loops?: Float64Array;
}

/** The sums of the matrix's rows, with its diagonal. */
export function degreesOf({ vertexCount, pinStart, pins, pairWeights, loops }: Cliques): Float64Array {
  const degrees = loops?.slice() ?? new Float64Array(vertexCount);
  for (let clique = 0; clique < pairWeights.length; clique++) {
    const share = pairWeights[clique] * (pinStart[clique + 1] - pinStart[clique] - 1);
    for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++) degrees[pins[pin]] += share;
  }
  return degrees;
}

export interface Components {
  /** By vertex. Components are numbered by falling volume. */
  label: Uint32Array;
  volumes: number[];
}

export function componentsOf(cliques: Cliques, degrees: Float64Array): Components {
  const { vertexCount } = cliques;
  const parent = connectedSets(cliques);
  const volume = new Float64Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) volume[find(parent, vertex)] += degrees[vertex];
  const total = volume.reduce((sum, each) => sum + each, 0) || 1;
  // Rounded, so that volumes which differ by rounding alone keep the order of their vertices.
  const roots = parent
    .filter((root, vertex) => root === vertex)
    .sort((a, b) => Math.fround(volume[b] / total) - Math.fround(volume[a] / total) || a - b);
  const numberOf = new Uint32Array(vertexCount);
  roots.forEach((root, number) => (numberOf[root] = number));
  return {
    label: parent.map((_, vertex) => numberOf[find(parent, vertex)]),
    volumes: Array.from(roots, (root) => volume[root]),
  };
}

/** The submatrix of these vertices, which are renumbered in the order given. */
export function restrictTo(
  { vertexCount, pinStart, pins, pairWeights, loops }: Cliques,
  vertices: Uint32Array,
): Cliques {
  const numberOf = new Int32Array(vertexCount).fill(-1);
  vertices.forEach((vertex, number) => (numberOf[vertex] = number));
  const kept = {
    pinStart: new Uint32Array(pinStart.length),
    pins: new Uint32Array(pins.length),
    weights: new Float64Array(pairWeights.length),
  };
  let count = 0;
  for (let clique = 0; clique < pairWeights.length; clique++) {
    let end = kept.pinStart[count];
    for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++) {
      if (numberOf[pins[pin]] >= 0) kept.pins[end++] = numberOf[pins[pin]];
    }
    if (end - kept.pinStart[count] < 2) continue;
    kept.weights[count] = pairWeights[clique];
    kept.pinStart[++count] = end;
  }
  return {
    vertexCount: vertices.length,
    pinStart: kept.pinStart.slice(0, count + 1),
    pins: kept.pins.slice(0, kept.pinStart[count]),
    pairWeights: kept.weights.slice(0, count),
    ...(loops && { loops: Float64Array.from(vertices, (vertex) => loops[vertex]) }),
  };
}
