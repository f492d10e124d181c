// A weighted graph as adjacency lists.

import { LimitError } from "../core/errors.js";
import { withRoom } from "./builder.js";
import type { Cliques } from "./cliques.js";
import { groupByKey, groupOfEach } from "./groups.js";

export interface Graph {
  vertexCount: number;
  /** Each edge is listed at both ends, once. */
  start: Uint32Array;
  neighbours: Uint32Array;
  weights: Float64Array;
  /** By vertex: the diagonal of the matrix. */
  loops: Float64Array;
}

/** The most pairs that cliques may be expanded into. */
export const MOST_PAIRS = 2 ** 27;

/** Builds a graph a vertex at a time, summing the weights that go to the same neighbour. */
export class GraphBuilder {
  private readonly start: Uint32Array;
  private neighbours: Uint32Array<ArrayBuffer>;
  private weights: Float64Array<ArrayBuffer>;
  /** By vertex: one more than the place of the latest entry that points to it. */
  private readonly latest: Uint32Array;
  private rows = 0;
  entries = 0;

  /** `room` is the number of entries that are expected. More may come. */
  constructor(
    private readonly vertexCount: number,
    room = 64,
  ) {
    this.neighbours = new Uint32Array(room + 1);
    this.weights = new Float64Array(room + 1);
    this.start = new Uint32Array(vertexCount + 1);
    this.latest = new Uint32Array(vertexCount);
  }

  add(neighbour: number, weight: number): void {
    if (this.latest[neighbour] <= this.start[this.rows]) {
      if (this.entries === this.neighbours.length) {
        this.neighbours = withRoom(this.neighbours, this.entries);
        this.weights = withRoom(this.weights, this.entries);
      }
      this.neighbours[this.entries] = neighbour;
      this.latest[neighbour] = ++this.entries;
    }
    this.weights[this.latest[neighbour] - 1] += weight;
  }

  endVertex(): void {
    this.start[++this.rows] = this.entries;
  }

  finish(loops: Float64Array = new Float64Array(this.vertexCount)): Graph {
    const { vertexCount, start, entries } = this;
    // A copy frees the room that was not used, where that is worth it.
    const used = entries > 0.75 * this.neighbours.length ? "subarray" : "slice";
    return {
      vertexCount,
      start,
      neighbours: this.neighbours[used](0, entries),
      weights: this.weights[used](0, entries),
      loops,
    };
  }
}

/** Expands the cliques into their pairs. Negative weights are summed like any other. */
export function graphOf(cliques: Cliques): Graph {
  const { vertexCount, pinStart, pins, pairWeights, counts } = cliques;
  // Pairs are merged as they come, so there are never more than the vertices can form.
  if ((vertexCount * (vertexCount - 1)) / 2 > MOST_PAIRS) checkPairCount(pinStart);
  const cliqueOf = groupOfEach(pinStart);
  const { start, items } = groupByKey(pins, vertexCount);
  const builder = new GraphBuilder(vertexCount, 2 * Math.min(pairCount(pinStart), pins.length, vertexCount ** 2));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      const clique = cliqueOf[items[at]];
      const each = counts ? pairWeights[clique] * counts[items[at]] : pairWeights[clique];
      for (let pin = pinStart[clique]; pin < pinStart[clique + 1]; pin++) {
        if (pin !== items[at]) builder.add(pins[pin], counts ? each * counts[pin] : each);
      }
    }
    builder.endVertex();
  }
  return builder.finish(cliques.loops);
}

export function pairCount(pinStart: Uint32Array): number {
  let pairs = 0;
  for (let edge = 0; edge + 1 < pinStart.length; edge++) {
    const size = pinStart[edge + 1] - pinStart[edge];
    pairs += (size * (size - 1)) / 2;
  }
  return pairs;
}

export function checkPairCount(pinStart: Uint32Array): void {
  const pairs = pairCount(pinStart);
  if (pairs <= MOST_PAIRS) return;
  throw new LimitError(
    `the hyperedges hold ${pairs} pairs of vertices, and at most ${MOST_PAIRS} are expanded; ` +
      "leave out the largest, or set `cost` to zhou or all-or-nothing, which expand none",
  );
}

/** Each edge whose weight is above `least`, as a clique of two. */
export function cliquesOf(
  { vertexCount, start, neighbours, weights, loops }: Graph,
  least: (a: number, b: number) => number = () => 0,
): Cliques {
  const pins = new Uint32Array(neighbours.length);
  const pairWeights = new Float64Array(neighbours.length / 2);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      if (neighbours[at] < vertex || weights[at] <= least(vertex, neighbours[at])) continue;
      pins[2 * count] = vertex;
      pins[2 * count + 1] = neighbours[at];
      pairWeights[count++] = weights[at];
    }
  }
  return {
    vertexCount,
    pinStart: pairStarts(count),
    pins: pins.slice(0, 2 * count),
    pairWeights: pairWeights.slice(0, count),
    loops,
  };
}

export function pairStarts(count: number): Uint32Array {
  return new Uint32Array(count + 1).map((_, pair) => 2 * pair);
}
