// Chooses the two eigenvectors that a picture opens on. The first ones often draw a line: they tell unconnected parts
// apart, or single out a few loosely tied vertices.

import type { EmbeddedVertex } from "./result.js";

/** The breadths, as shares of the picture, below which the points are a line, and from which they need no better axes. */
const [LINE, AMPLE] = [0.04, 0.1];
/** This share of the points, those furthest from their line, may be strays. */
const STRAYS = 0.1;

type Point = Omit<EmbeddedVertex, "vertex">;

/** The earliest pair on which most points leave a line, or else the broadest. `eigenvalues` may be unknown. */
export function planeOf(points: Point[], eigenvalues: number[] = []): { axes: number[]; isLine: boolean } {
  const dimensions = points.at(0)?.values.length ?? 0;
  const isConnected = !(eigenvalues[1] <= 1e-9);
  const later = Array.from({ length: Math.max(0, dimensions - 1) }, (_, axis) => axis + 1);
  const telling = later.filter((axis) => !(eigenvalues[axis] <= 1e-9));
  // The first eigenvector of connected input tells the degrees.
  const axes = telling.length === 1 && isConnected ? [1, 0] : telling;
  const places = axes.map((axis) =>
    spanning(points.map(({ values, length }) => values[axis] / ((dimensions > 2 && length) || 1))),
  );
  let best = { axes: [...new Set([...telling, ...later, 0])].slice(0, 2), breadth: 0 };
  for (let up = 1; up < axes.length; up++) {
    for (let across = 0; across < up && best.breadth < AMPLE; across++) {
      const breadth = breadthOf(places[across], places[up]);
      if (breadth > best.breadth) best = { axes: [axes[across], axes[up]], breadth };
    }
  }
  return { axes: best.axes, isLine: best.breadth < LINE };
}

/** From 0 to 1, as on the screen. */
function spanning(values: number[]): number[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => (value - least) / (most - least || 1));
}

/** The deviation of the points from the line that fits them best, without the strays. */
function breadthOf(xs: number[], ys: number[]): number {
  const distancesFrom = (those: number[]) => {
    const mean = (of: (at: number) => number) => those.reduce((sum, at) => sum + of(at), 0) / those.length;
    const [x, y] = [mean((at) => xs[at]), mean((at) => ys[at])];
    const twice = Math.atan2(
      2 * mean((at) => (xs[at] - x) * (ys[at] - y)),
      mean((at) => (xs[at] - x) ** 2 - (ys[at] - y) ** 2),
    );
    return xs.map((_, at) => Math.abs((ys[at] - y) * Math.cos(twice / 2) - (xs[at] - x) * Math.sin(twice / 2)));
  };
  const all = [...xs.keys()];
  const rough = distancesFrom(all);
  const bulk = all.sort((a, b) => rough[a] - rough[b]).slice(0, Math.ceil((1 - STRAYS) * all.length));
  const distances = distancesFrom(bulk);
  return Math.sqrt(bulk.reduce((sum, at) => sum + distances[at] ** 2, 0) / bulk.length);
}
