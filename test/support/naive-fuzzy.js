// The factorisation straight from its formulas, on dense lists of rows; and planted blocks.

import { hypergraphOf, randomOf, range } from "./hypergraphs.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const cells = (rows, columns, valueOf) =>
  range(rows).map((row) => range(columns).map((column) => valueOf(row, column)));
const turned = (a) => cells(a[0].length, a.length, (row, column) => a[column][row]);
const each = (combine, ...all) => all[0].map((row, r) => row.map((_, c) => combine(...all.map((a) => a[r][c]))));
const times = (...all) =>
  all.reduce((a, b) =>
    cells(a.length, b[0].length, (row, column) => sum(b.map((line, at) => a[row][at] * line[column]))),
  );

/** A link is { from, to, A, B }, and C has a matrix for each type. */
export function costOf(links, C) {
  const squares = (matrix) => sum(matrix.flat().map((value) => value ** 2));
  const errors = links.map(({ from, to, A, B }) => squares(each((a, b) => a - b, A, times(C[from], B, turned(C[to])))));
  return sum(errors) / sum(links.map(({ A }) => squares(A)));
}

/** Column by column, each 1.4 times as far as to the least cost. */
function descended(factor, up, square) {
  for (const column of square.keys()) {
    const down = times(factor, square);
    const moved = (value, row) => value + (1.4 * (up[row][column] - down[row][column])) / square[column][column];
    factor = factor.map((cells, row) => cells.with(column, Math.max(moved(cells[column], row), 0)));
  }
  return factor;
}

/** In place. Iterations count from 0. */
export function iterateNaively(links, C, rule, iteration) {
  const descends = rule === "free" && iteration >= 10;
  const update = (now, up, down) => each((value, a, b) => Math.max((value * a) / (b + 1e-300), 1e-16), now, up, down);
  const both = links.flatMap((link) => [link, { from: link.to, to: link.from, A: turned(link.A), B: turned(link.B) }]);
  for (const type of C.keys()) {
    const own = both.filter(({ from }) => from === type);
    const total = (term) => each((...values) => sum(values), ...own.map(term));
    const up = total(({ to, A, B }) => times(A, C[to], turned(B)));
    const square = total(({ to, B }) => times(B, turned(C[to]), C[to], turned(B)));
    C[type] = descends ? descended(C[type], up, square) : update(C[type], up, times(C[type], square));
    if (rule === "printed") C[type] = C[type].map((row) => row.map((value) => value / sum(row)));
  }
  for (const link of range(descends ? 10 : 1).flatMap(() => links)) {
    const [left, right] = [C[link.from], C[link.to]];
    link.B = update(
      link.B,
      times(turned(left), link.A, right),
      times(turned(left), left, link.B, turned(right), right),
    );
  }
}

/** The cost's derivative by each cell of a backbone, halved. */
export function slopeOf({ from, to, A, B }, C) {
  const error = each((a, b) => b - a, A, times(C[from], B, turned(C[to])));
  return times(turned(C[from]), error, C[to]);
}

/** By vertex and cluster. */
export function membershipTable({ start, vertex, membership }, vertexCount) {
  const table = cells(vertexCount, start.length - 1, () => 0);
  for (const cluster of range(start.length - 1)) {
    for (let at = start[cluster]; at < start[cluster + 1]; at++) table[vertex[at]][cluster] = membership[at];
  }
  return table;
}

/** The links and memberships of a result on a typed hypergraph, with the matrices counted from its hyperedges. */
export function factorsIn(hypergraph, { members, backbones }) {
  const { vertexCount, edgeCount, pinStart, pins, targetStart, weights, types, vertexType } = hypergraph;
  const table = membershipTable(members, vertexCount);
  const verticesOf = types.map((_, type) => range(vertexCount).filter((vertex) => vertexType[vertex] === type));
  const weight = cells(vertexCount, vertexCount, () => 0);
  for (const edge of range(edgeCount)) {
    const [first, end] = [pinStart[edge], pinStart[edge + 1]];
    for (const one of pins.subarray(first, targetStart?.[edge] ?? end)) {
      for (const other of pins.subarray(targetStart?.[edge] ?? first, end)) weight[one][other] += weights?.[edge] ?? 1;
    }
  }
  const C = [];
  const links = backbones.map(({ typeA, typeB, clustersA, clustersB, weights }) => {
    const [from, to] = [typeA, typeB].map((name) => types.indexOf(name));
    C[from] = verticesOf[from].map((vertex) => clustersA.map((cluster) => table[vertex][cluster]));
    C[to] = verticesOf[to].map((vertex) => clustersB.map((cluster) => table[vertex][cluster]));
    const A = verticesOf[from].map((one) => verticesOf[to].map((other) => weight[one][other]));
    return { from, to, A, B: cells(clustersA.length, clustersB.length, (a, b) => weights[a * clustersB.length + b]) };
  });
  return { links, C };
}

/** Vertices are numbered type by type. */
export function typedHypergraph(sizes, edges) {
  const vertexType = Uint16Array.from(sizes.flatMap((size, type) => new Array(size).fill(type)));
  return { ...hypergraphOf(edges, vertexType.length), types: sizes.map((_, type) => "abcdef"[type]), vertexType };
}

/** All pairs of types are linked. `homes` gives each vertex's blocks: every tenth is split evenly between two. */
export function plantedBlocks({ seed, sizes, blocks = 4, inside = 0.5, outside = 0.02 }) {
  const random = randomOf(seed);
  const homes = range(sum(sizes)).map((vertex) => {
    const block = Math.floor(blocks * random());
    return vertex % 10 === 0 ? [block, (block + 1 + Math.floor((blocks - 1) * random())) % blocks] : [block];
  });
  const { vertexType } = typedHypergraph(sizes, []);
  const edges = [];
  for (const one of homes.keys()) {
    for (const other of homes.keys()) {
      if (vertexType[one] >= vertexType[other]) continue;
      const chances = homes[one].flatMap((a) => homes[other].map((b) => (a === b ? inside : outside)));
      if (random() < sum(chances) / chances.length) edges.push([one, other]);
    }
  }
  return { hypergraph: typedHypergraph(sizes, edges), homes };
}
