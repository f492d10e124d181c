// The Laplacian and the cuts from their definitions, on full matrices. It shares no code with src/.

import { asObjects, range } from "./hypergraphs.js";

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const COST_BY_SIZE = {
  zhou: (side, size) => (side * (size - side)) / size,
  "all-or-nothing": (side, size) => Number(side > 0 && side < size),
};

export function adjacency(edges, vertexCount, cost = "zhou") {
  const matrix = range(vertexCount).map(() => new Array(vertexCount).fill(0));
  for (const { sources, weight = 1 } of asObjects(edges)) {
    for (const a of sources)
      for (const b of sources) if (a !== b) matrix[a][b] += weight / (sources.length - Number(cost !== "zhou"));
  }
  return matrix;
}

/** Without the vertices of degree 0. */
export function laplacian(matrix) {
  const degrees = matrix.map(sum);
  const kept = range(matrix.length).filter((vertex) => degrees[vertex] > 0);
  return {
    kept,
    rows: kept.map((a) => kept.map((b) => Number(a === b) - matrix[a][b] / Math.sqrt(degrees[a] * degrees[b]))),
  };
}

/** By Jacobi's rotations, rising. */
export function eigenvalues(rows) {
  const a = rows.map((row) => Float64Array.from(row));
  for (let rotated = true; rotated;) {
    rotated = false;
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (Math.abs(a[p][q]) < 1e-10) continue;
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const row of a) [row[p], row[q]] = [cos * row[p] - sin * row[q], sin * row[p] + cos * row[q]];
        [a[p], a[q]] = [
          a[p].map((value, at) => cos * value - sin * a[q][at]),
          a[p].map((value, at) => sin * value + cos * a[q][at]),
        ];
        rotated = true;
      }
    }
  }
  return a.map((row, at) => row[at]).sort((x, y) => x - y);
}

export function hypergraphCuts(edges, labels, cost) {
  const costOf = ({ sources, weight = 1 }, isInside) =>
    weight * COST_BY_SIZE[cost](sources.filter(isInside).length, sources.length);
  const boundary = (isInside) => sum(asObjects(edges).map((edge) => costOf(edge, isInside)));
  const volume = (isInside) =>
    sum(
      range(labels.length)
        .filter(isInside)
        .map((vertex) => boundary((other) => other === vertex)),
    );
  const sets = [...new Set(labels)].map((label) => (vertex) => labels[vertex] === label);
  return {
    normalisedCut: sum(sets.map((set) => boundary(set) / volume(set) || 0)),
    conductance: Math.max(
      ...sets.map(
        (set) =>
          boundary(set) /
            Math.min(
              volume(set),
              volume((vertex) => !set(vertex)),
            ) || 0,
      ),
    ),
  };
}

/** With the degrees on the diagonal. */
export function minMaxCut(matrix, labels) {
  const between = (label, counts) =>
    sum(matrix.flatMap((row, a) => (labels[a] === label ? row.filter((_, b) => counts(labels[b])) : [])));
  const term = (label) =>
    between(label, (other) => other !== label) /
    (between(label, (other) => other === label) + between(label, () => true));
  return sum([...new Set(labels)].map((label) => term(label) || 0));
}
