// The builders from their definitions, by trying everything. Networks are lists of [from, to] or [from, to, layer].

import { range } from "./hypergraphs.js";

export const verticesIn = (edges) => [...new Set(edges.flatMap(([from, to]) => [from, to]))];

/** The ordered choices of `size` distinct items. */
export function arrangements(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => arrangements(items.toSpliced(at, 1), size - 1).map((rest) => [item, ...rest]));
}

/** Each hyperedge's names, in order. */
export function namedEdges({ edgeCount, pinStart, pins, names }) {
  return range(edgeCount).map((edge) => Array.from(pins.subarray(pinStart[edge], pinStart[edge + 1]), (v) => names[v]));
}

export const joins = (edges, a, b) => edges.some(([from, to]) => (from === a && to === b) || (from === b && to === a));

export function fits(network, { edges }, at) {
  return edges.every(({ from, to, directed, absent = false, layer }) => {
    const own = network.filter((edge) => layer === undefined || edge[2] === layer);
    const found = directed ? own.some(([a, b]) => a === at[from] && b === at[to]) : joins(own, at[from], at[to]);
    return found !== absent;
  });
}

/** Every way to place the pattern's vertices, symmetric ones too. */
export function embeddings(network, pattern) {
  const names = verticesIn(pattern.edges.map(({ from, to }) => [from, to]));
  return arrangements(verticesIn(network), names.length).filter((choice) =>
    fits(network, pattern, Object.fromEntries(names.map((name, at) => [name, choice[at]]))),
  );
}

export function interologs(first, second, map) {
  const mapped = (a, b) => map.some(([from, to]) => from === a && to === b);
  const found = arrangements(verticesIn(first), 2).flatMap(([i, j]) =>
    arrangements(verticesIn(second), 2)
      .filter(([k, l]) => joins(first, i, j) && joins(second, k, l) && mapped(i, k) && mapped(j, l))
      .map((pair) => `${[i, j].sort()} | ${pair.sort()}`),
  );
  return [...new Set(found)].sort();
}

export function shortestPaths(network, from, to) {
  for (let paths = [[from]]; paths.length > 0 && from !== to;) {
    paths = paths.flatMap((path) =>
      verticesIn(network)
        .filter((next) => !path.includes(next) && network.some(([a, b]) => a === path.at(-1) && b === next))
        .map((next) => [...path, next]),
    );
    if (paths.some((path) => path.at(-1) === to)) return paths.filter((path) => path.at(-1) === to);
  }
  return [];
}

/** As H(place) + H(order) - H(place, order). */
export function information(orders, one, [a, b]) {
  const entropy = (keyOf) => {
    const keys = orders.map(keyOf);
    return (
      -keys.reduce((sum, key) => sum + Math.log(keys.filter((each) => each === key).length / keys.length), 0) /
      keys.length
    );
  };
  const place = (order) => order.indexOf(one);
  const ahead = (order) => order.indexOf(a) < order.indexOf(b);
  return entropy(place) + entropy(ahead) - entropy((order) => `${place(order)} ${ahead(order)}`);
}
