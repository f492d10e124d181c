// Hypergraphs for tests, from plain lists. A hyperedge is { sources, targets?, weight? } or just its vertices.

/** A seeded generator of numbers in [0, 1). */
export function randomOf(seed) {
  let state = seed + 1;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  };
}

export const range = (length) => Array.from({ length }, (_, index) => index);

export const asObjects = (edges) => edges.map((edge) => (Array.isArray(edge) ? { sources: edge } : edge));

/** Vertices are the numbers from 0. Those that no hyperedge holds are kept. */
export function hypergraphOf(list, vertexCount) {
  const edges = asObjects(list);
  const pins = edges.flatMap(({ sources, targets = [] }) => [...sources, ...targets]);
  const pinStart = [0];
  for (const { sources, targets = [] } of edges) pinStart.push(pinStart.at(-1) + sources.length + targets.length);
  vertexCount ??= pins.reduce((most, vertex) => Math.max(most, vertex + 1), 0);
  return {
    vertexCount,
    edgeCount: edges.length,
    pinStart: Uint32Array.from(pinStart),
    pins: Uint32Array.from(pins),
    ...(edges[0]?.targets && { targetStart: Uint32Array.from(edges, (edge, e) => pinStart[e] + edge.sources.length) }),
    ...(edges[0]?.weight !== undefined && { weights: Float64Array.from(edges, ({ weight }) => weight) }),
    names: range(vertexCount).map((vertex) => `v${vertex}`),
    types: [""],
    vertexType: new Uint16Array(vertexCount),
  };
}

/** Low-numbered vertices are the likeliest, which makes hubs and a dense core. */
export function randomEdges({ seed, vertices, edges, sizes = [1, 4], directed = false, weight }) {
  const random = randomOf(seed);
  const side = () => {
    const members = new Set();
    const size = Math.min(vertices, sizes[0] + Math.floor(random() * (sizes[1] - sizes[0] + 1)));
    while (members.size < size) members.add(Math.floor(vertices * random() ** 2));
    return [...members];
  };
  return range(edges).map(() => ({
    sources: side(),
    ...(directed && { targets: side() }),
    ...(weight && { weight: weight(random()) }),
  }));
}

/** Vertex `v` is in group `floor(v / size)`. Each starts five hyperedges in its group, and every fifth a link to the next. */
export function plantedEdges({ seed, groups, size }) {
  const random = randomOf(seed);
  const mate = (vertex) => vertex - (vertex % size) + Math.floor(size * random());
  return range(groups * size).flatMap((vertex) => [
    ...range(5).map((turn) => [...new Set([vertex, mate(vertex), ...(turn % 2 ? [mate(vertex)] : [])])]),
    ...(vertex % 5 === 0 ? [[vertex, mate((vertex + size) % (groups * size))]] : []),
  ]);
}

/** Two triangles and a bridge. */
export const TRIANGLES = ["01", "02", "12", "23", "34", "35", "45"].map((pair) => [...pair].map(Number));

/** Triples that share vertex 0 and nothing else. */
export const star = (triples) => range(triples).map((index) => [0, 2 * index + 1, 2 * index + 2]);

/** The clusters as lists of hyperedges, in an order that does not depend on their numbers. */
export function partitionOf(labels) {
  const clusters = new Map();
  labels.forEach((label, edge) => label >= 0 && (clusters.get(label)?.push(edge) ?? clusters.set(label, [edge])));
  return [...clusters.values()];
}

/** Each hyperedge of a hypergraph as text: `a b | c > 2`, with `type:` before typed names. */
export function spell({ edgeCount, pinStart, pins, targetStart, weights, names, types, vertexType }) {
  const nameOf = (vertex) => (types[vertexType[vertex]] ? `${types[vertexType[vertex]]}:` : "") + names[vertex];
  return range(edgeCount).map((edge) => {
    const words = Array.from(pins.subarray(pinStart[edge], pinStart[edge + 1]), nameOf);
    if (targetStart) words.splice(targetStart[edge] - pinStart[edge], 0, "|");
    return [...words, ...(weights ? [">", weights[edge]] : [])].join(" ");
  });
}

export function adjustedRandIndex(a, b) {
  const pairs = (keys) => {
    const counts = new Map();
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    return [...counts.values()].reduce((sum, count) => sum + (count * (count - 1)) / 2, 0);
  };
  const [inA, inB] = [pairs(a), pairs(b)];
  const chance = (inA * inB) / ((a.length * (a.length - 1)) / 2);
  return (pairs(Array.from(a, (label, index) => `${label} ${b[index]}`)) - chance) / ((inA + inB) / 2 - chance);
}
