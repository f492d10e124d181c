// Copies the hyperedges cluster by cluster into memory that threads share.

import type { Grouped } from "../../compute/cpu/passes/grouped.js";
import type { HostWork } from "../../compute/cpu/passes/passes.js";
import { inStretches } from "../../core/yielding.js";
import { type PinRange, sidesOf } from "../../hypergraph/hypergraph.js";
import type { Run } from "./run.js";

/** `keys` has each hyperedge's cluster, or -1. */
export async function groupEdges({ hypergraph, yielder }: Run, host: HostWork, keys: Int32Array, count: number) {
  const edgeStart = host.ints(count + 1);
  const sides: Grouped["sides"] = [];
  let weights: Float64Array | undefined;
  for (const range of sidesOf(hypergraph)) {
    const cursors = cursorsOf(range, keys, count);
    for (let cluster = 0; cluster <= count; cluster++) edgeStart[cluster] = cursors[2 * cluster];
    const [edgeCount, pinCount] = cursors.subarray(-2);
    const side = { pinStart: host.ints(edgeCount + 1), pins: host.ints(pinCount) };
    side.pinStart[edgeCount] = pinCount;
    weights ??= hypergraph.weights && host.reals(edgeCount);
    const from = { ...range, pins: hypergraph.pins, weights: hypergraph.weights };
    await inStretches(keys.length, yielder, (first, end) => {
      scatter(from, keys, first, end, cursors, side, weights);
    });
    sides.push(side);
  }
  const room = sides.reduce((sum, { pins }) => sum + pins.length, 0);
  const roles = sides.length > 1 ? host.ints(room) : undefined;
  return { edgeStart, sides, weights, vertexId: host.ints(room), roles } satisfies Grouped;
}

/** For each cluster and then for the end: its first hyperedge and its first pin. Side by side, they cost one cache miss. */
function cursorsOf({ first, end }: PinRange, keys: Int32Array, count: number): Uint32Array {
  const cursors = new Uint32Array(2 * count + 2);
  for (let edge = 0; edge < keys.length; edge++) {
    if (keys[edge] < 0) continue;
    cursors[2 * keys[edge] + 2]++;
    cursors[2 * keys[edge] + 3] += end[edge] - first[edge];
  }
  for (let at = 2; at < cursors.length; at++) cursors[at] += cursors[at - 2];
  return cursors;
}

function scatter(
  from: PinRange & { pins: Uint32Array; weights: Float64Array | undefined },
  keys: Int32Array,
  firstEdge: number,
  endEdge: number,
  cursors: Uint32Array,
  { pinStart, pins }: Grouped["sides"][0],
  weights: Float64Array | undefined,
): void {
  const { first, end, pins: oldPins, weights: oldWeights } = from;
  for (let edge = firstEdge; edge < endEdge; edge++) {
    const cursor = 2 * keys[edge];
    if (cursor < 0) continue;
    const place = cursors[cursor]++;
    let goal = (pinStart[place] = cursors[cursor + 1]);
    for (let pin = first[edge], stop = end[edge]; pin < stop;) pins[goal++] = oldPins[pin++];
    cursors[cursor + 1] = goal;
    if (weights && oldWeights) weights[place] = oldWeights[edge];
  }
}
