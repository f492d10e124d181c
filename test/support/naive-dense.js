// `dense` as its definition reads: sets, recursion, and every prefix scored from scratch. It shares no code with src/.

const TIE = 1e-9;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const distinct = (lists) => [...new Set(lists.flat())];
const verticesOf = (edge) => [...edge.sources, ...(edge.targets ?? [])];
const weightOf = (edge) => edge.weight ?? 1;
const mean = (vertices, x) => vertices.reduce((product, v) => product * x.get(v) ** (1 / vertices.length), 1);
const holds = (set, vertices) => vertices.every((vertex) => set.includes(vertex));

export function density(edges, p = 1, q = p) {
  const size = (side) => distinct(edges.map((edge) => edge[side])).length;
  const divisor = edges[0].targets
    ? size("sources") ** (0.5 / p) * size("targets") ** (0.5 / q)
    : size("sources") ** (1 / p);
  return sum(edges.map(weightOf)) / divisor;
}

/** Every non-empty subset of a few hyperedges. */
export function subsetsOf(edges) {
  return Array.from({ length: 2 ** edges.length - 1 }, (_, index) =>
    edges.filter((_, bit) => ((index + 1) >> bit) & 1),
  );
}

export function componentsOf(edges) {
  let groups = [];
  for (const edge of edges) {
    const touches = (group) => group.some((other) => verticesOf(other).some((v) => verticesOf(edge).includes(v)));
    groups = [...groups.filter((group) => !touches(group)), [...groups.filter(touches).flat(), edge]];
  }
  return groups;
}

function perron(edges, { norms, sides, tolerance, maxIterations }) {
  const vertices = distinct(edges.map(verticesOf));
  const vectors = norms.map((norm) => new Map(vertices.map((v) => [v, vertices.length ** (-1 / norm)])));
  const lastNorms = sides.map(() => NaN);
  for (let iteration = 0, settled = false; iteration < maxIterations && !settled; iteration++) {
    settled = true;
    for (const [index, side] of sides.entries()) {
      const g = (edge) =>
        sides.reduce((all, each, at) => all * mean(edge[each], vectors[at]) ** (1 / sides.length), weightOf(edge));
      const sums = vertices.map((v) => sum(edges.filter((e) => e[side].includes(v)).map((e) => g(e) / e[side].length)));
      const norm = sum(sums) ** (1 / norms[index]);
      vectors[index] = new Map(
        vertices.map((v, at) => [v, Math.max(sums[at] / sum(sums), 1e-100) ** (1 / norms[index])]),
      );
      settled &&= Math.abs(1 - norm / lastNorms[index]) < tolerance;
      lastNorms[index] = norm;
    }
  }
  return vectors;
}

/** The prefixes that split no tie, up to the first that the floor ends. */
function prefixesOf(x, norm, floor, gainOf) {
  const order = [...x.keys()].sort((a, b) => x.get(b) - x.get(a));
  const prefixes = [];
  for (let length = 1; length <= order.length; length++) {
    const next = x.get(order[length]) ?? 0;
    if (next > x.get(order[length - 1]) * (1 - TIE)) continue;
    const prefix = order.slice(0, length);
    prefixes.push(prefix);
    if (next <= floor && gainOf(prefix) > 0 && sum(prefix.map((v) => x.get(v) ** norm)) >= 0.9) break;
  }
  return prefixes;
}

function longestBest(prefixes, scoreOf) {
  const top = Math.max(...prefixes.map(scoreOf));
  return prefixes.findLast((prefix) => scoreOf(prefix) >= top * (1 - TIE));
}

function choose(edges, settings) {
  const { norms, sides, floor, threshold } = settings;
  const vectors = perron(edges, settings);
  const power = (side) => 1 / (norms[side] * sides.length);
  const sweep = (side, factor) => {
    const gainOf = (set) => sum(edges.filter((e) => holds(set, e[sides[side]])).map((e) => weightOf(e) * factor(e)));
    const prefixes = prefixesOf(vectors[side], norms[side], floor, gainOf);
    return { prefixes, best: longestBest(prefixes, (set) => gainOf(set) / set.length ** power(side)) };
  };
  const inside = (X, Y) => edges.filter((edge) => holds(X, edge.sources) && holds(Y, edge.targets ?? []));
  if (sides.length === 1) return inside(sweep(0, () => 1).best, []);

  const againstVector = (side) => (edge) => Math.sqrt(mean(edge[sides[side]], vectors[side]));
  const againstSet = (set) => (edge) => Number(holds(set, edge.sources));
  const x = sweep(0, againstVector(1));
  const y = sweep(1, threshold === "paper" ? againstVector(0) : againstSet(x.prefixes.at(-1)));
  if (threshold === "exhaustive") {
    const score = (X, Y) => sum(inside(X, Y).map(weightOf)) / (X.length ** power(0) * Y.length ** power(1));
    const X = longestBest(x.prefixes, (X) => Math.max(...y.prefixes.map((Y) => score(X, Y))));
    return inside(
      X,
      longestBest(y.prefixes, (Y) => score(X, Y)),
    );
  }
  const both = inside(x.best, y.best);
  return both.length > 0 ? both : inside(x.best, sweep(1, againstSet(x.best)).best);
}

/** The largest of the densest subsets, by trying them all. */
function chooseExactly(edges) {
  const subsets = subsetsOf(edges).sort((a, b) => a.length - b.length);
  return longestBest(subsets, (subset) => density(subset));
}

/** Each hyperedge's cluster, or -1. Takes the settings that a result's summary records. */
export function naiveDense(edges, options) {
  const { p, q, recursion, partition, exact } = options;
  const directed = edges[0].targets !== undefined;
  const settings = {
    ...options,
    sides: directed ? ["sources", "targets"] : ["sources"],
    norms: directed ? [p, q] : [p],
  };
  const cluster = (pending) =>
    componentsOf(pending).flatMap((component) => {
      const chosen = exact ? chooseExactly(component) : choose(component, settings);
      if (chosen.length === component.length) return [chosen];
      const taken = distinct(chosen.map(verticesOf));
      const isLost = (edge) => partition === "vertices" && verticesOf(edge).some((vertex) => taken.includes(vertex));
      const rest = component.filter((edge) => !chosen.includes(edge) && !isLost(edge));
      return [...(recursion ? cluster(chosen) : [chosen]), ...cluster(rest)];
    });
  const clusters = cluster(edges);
  return edges.map((edge) => clusters.findIndex((members) => members.includes(edge)));
}
