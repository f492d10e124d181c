// A weighted graph as a sum of cliques, which are never expanded into their pairs. A plain edge is a clique of two.

import { indices } from "./groups.js";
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
  /** By pin, where a vertex stands for several that were merged. A pair's weight is multiplied by both its counts. */
  counts?: Uint32Array;
}

/** The sum of a clique's counts. */
export function sizeOfClique({ pinStart, counts }: Cliques, clique: number): number {
  if (!counts) return pinStart[clique + 1] - pinStart[clique];
  let size = 0;
  for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++) size += counts[pin];
  return size;
}

/** The sums of the matrix's rows, with its diagonal. */
export function degreesOf(cliques: Cliques): Float64Array {
  const { vertexCount, pinStart, pins, pairWeights, loops, counts } = cliques;
  const degrees = loops?.slice() ?? new Float64Array(vertexCount);
  for (let clique = 0; clique < pairWeights.length; clique++) {
    const size = sizeOfClique(cliques, clique);
    for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++) {
      const count = counts ? counts[pin] : 1;
      degrees[pins[pin]] += pairWeights[clique] * count * (size - count);
    }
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
  { vertexCount, pinStart, pins, pairWeights, loops, counts }: Cliques,
  vertices: Uint32Array,
): Cliques {
  const numberOf = new Int32Array(vertexCount).fill(-1);
  vertices.forEach((vertex, number) => (numberOf[vertex] = number));
  const kept = {
    pinStart: new Uint32Array(pinStart.length),
    pins: new Uint32Array(pins.length),
    weights: new Float64Array(pairWeights.length),
    counts: counts && new Uint32Array(pins.length),
  };
  let count = 0;
  for (let clique = 0; clique < pairWeights.length; clique++) {
    let end = kept.pinStart[count];
    for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++) {
      if (numberOf[pins[pin]] < 0) continue;
      if (counts && kept.counts) kept.counts[end] = counts[pin];
      kept.pins[end++] = numberOf[pins[pin]];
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
    ...(loops && { loops: new Float64Array(vertices.length).map((_, number) => loops[vertices[number]]) }),
    ...(kept.counts && { counts: kept.counts.slice(0, kept.pinStart[count]) }),
  };
}

/** The cliques whose number of pins passes a test, without the diagonal. */
export function cliquesWhere(cliques: Cliques, isKept: (pinCount: number) => boolean): Cliques {
  const { vertexCount, pinStart, pins, pairWeights, counts } = cliques;
  const kept = indices(pairWeights.length).filter((clique) => isKept(pinStart[clique + 1] - pinStart[clique]));
  const start = new Uint32Array(kept.length + 1);
  kept.forEach((clique, at) => (start[at + 1] = start[at] + pinStart[clique + 1] - pinStart[clique]));
  const picked = (byPin: Uint32Array) => {
    const values = new Uint32Array(start[kept.length]);
    kept.forEach((clique, at) => {
      for (let pin = start[at]; pin < start[at + 1]; pin++) values[pin] = byPin[pinStart[clique] + pin - start[at]];
    });
    return values;
  };
  return {
    vertexCount,
    pinStart: start,
    pins: picked(pins),
    pairWeights: new Float64Array(kept.length).map((_, at) => pairWeights[kept[at]]),
    ...(counts && { counts: picked(counts) }),
  };
}

/** The sum of two matrices on the same vertices, with the diagonal of the first. */
export function joinedCliques(first: Cliques, second: Cliques): Cliques {
  const [cliqueCount, pinCount] = [first.pairWeights.length, first.pins.length];
  const joined = {
    ...first,
    pinStart: new Uint32Array(cliqueCount + second.pinStart.length),
    pins: new Uint32Array(pinCount + second.pins.length),
    pairWeights: new Float64Array(cliqueCount + second.pairWeights.length),
    counts: new Uint32Array(pinCount + second.pins.length).fill(1),
  };
  joined.pinStart.set(first.pinStart);
  second.pinStart.forEach((pin, clique) => (joined.pinStart[cliqueCount + clique] = pinCount + pin));
  for (const name of ["pins", "counts", "pairWeights"] as const) {
    joined[name].set(first[name] ?? []);
    joined[name].set(second[name] ?? [], name === "pairWeights" ? cliqueCount : pinCount);
  }
  return joined;
}
