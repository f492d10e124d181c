// The share of points that are wrong under the best matching of clusters to true classes.

import { groupByKey } from "../../hypergraph/groups.js";

export function errorOf(clusters: Uint32Array, truth: readonly (string | number)[]): number {
  const numbers = new Map([...new Set(truth)].map((label, number) => [label, number]));
  const count = 1 + clusters.reduce((most, cluster) => Math.max(most, cluster), 0);
  const { start, items } = groupByKey(clusters, count);
  const shared = Array.from({ length: count }, (_, cluster) => {
    const row = new Float64Array(Math.max(numbers.size, count));
    for (const point of items.subarray(start[cluster], start[cluster + 1])) row[numbers.get(truth[point]) ?? 0]++;
    return row;
  });
  return 1 - heaviestMatching(shared) / clusters.length;
}

/** The Hungarian method, by shortest augmenting paths. There must be at least as many columns as rows. */
function heaviestMatching(gains: Float64Array[]): number {
  const columns = gains[0].length;
  const [rowPrice, columnPrice] = [new Float64Array(gains.length), new Float64Array(columns + 1)];
  // A further column holds the row that is being matched.
  const rowOf = new Int32Array(columns + 1).fill(-1);
  for (let added = 0; added < gains.length; added++) {
    const [slack, before] = [new Float64Array(columns).fill(Infinity), new Int32Array(columns)];
    const visited = new Set<number>();
    let column = columns;
    for (rowOf[column] = added; rowOf[column] >= 0;) {
      visited.add(column);
      const row = rowOf[column];
      let next = -1;
      for (let other = 0; other < columns; other++) {
        if (visited.has(other)) continue;
        const cost = -gains[row][other] - rowPrice[row] - columnPrice[other];
        if (cost < slack[other]) [slack[other], before[other]] = [cost, column];
        if (next < 0 || slack[other] < slack[next]) next = other;
      }
      const step = slack[next];
      for (const each of visited) {
        rowPrice[rowOf[each]] += step;
        columnPrice[each] -= step;
      }
      for (let other = 0; other < columns; other++) slack[other] -= step;
      column = next;
    }
    for (; column < columns; column = before[column]) rowOf[column] = rowOf[before[column]];
  }
  return rowOf.subarray(0, columns).reduce((sum, row, column) => sum + (row < 0 ? 0 : gains[row][column]), 0);
}
