// The path hypergraph of Michoel and Nachtergaele: each shortest path from a regulator to one of its targets is a
// directed hyperedge, with the regulator as its source and the rest of the path, in order, as its targets.

import { InputError, shown } from "../core/errors.js";
import { checkOptions } from "../core/options.js";
import { Yielder } from "../core/yielding.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { RoomCheck } from "../runtime/memory.js";
import { type Adjacency, adjacencyOf, bothWays, headsOf } from "./adjacency.js";
import { type Built, checkSize, ofOneType, usedVertices, withDisplayNames } from "./built.js";
import { endsOf, knownPairs, networkOf, unweighted } from "./network.js";
import { PATH_OPTIONS, type PathOptions } from "./options.js";

/** What `buildPaths` made of the pairs of a regulator and a target. */
export interface PathCounts {
  /** The distinct pairs that gave paths. */
  pairs: number;
  /** Rows with a name that the network lacks. */
  unknownPairs: number;
  /** Distinct pairs with no path within `maxLength`, or of a vertex with itself. */
  pathlessPairs: number;
  /** Distinct pairs with more than `maxPaths`. */
  crowdedPairs: number;
}

export async function pathsIn(
  given: Hypergraph,
  pairs: Hypergraph,
  options: PathOptions = {},
  checkRoom?: RoomCheck,
): Promise<Built<PathCounts>> {
  checkOptions(options, PATH_OPTIONS);
  const { maxLength = Infinity, maxPaths = Infinity, undirected, limit } = options;
  const warnings: string[] = [];
  const network = networkOf(unweighted(given, "the network", warnings), "the network", warnings);
  const { names } = network;
  const ends = endsOf(unweighted(pairs, "the pairs", warnings), "the pairs", warnings);
  const known = knownPairs(pairs, ends, names, names);
  if (known.from.length === 0 && pairs.edgeCount > 0) {
    const example = `${shown(pairs.names[ends.from[0]])}, ${shown(pairs.names[ends.to[0]])}`;
    throw new InputError(
      `no pair (they begin with ${example}) has both names in the network; check that the files name the vertices alike`,
    );
  }
  const wanted = adjacencyOf([known], names.length);
  const search = new ShortestPaths(adjacencyOf(undirected ? bothWays(network) : [network], names.length), maxLength);
  const yielder = new Yielder(options.signal);
  async function eachPair(visit: (target: number) => void): Promise<void> {
    for (let regulator = 0; regulator < names.length; regulator++) {
      if (wanted.start[regulator] === wanted.start[regulator + 1]) continue;
      search.from(regulator, headsOf(wanted, regulator));
      for (const target of headsOf(wanted, regulator)) if (search.length[target] > 0) visit(target);
      await yielder.yieldIfDue();
    }
  }

  const size = { edges: 0, pins: 0 };
  let [reached, joined] = [0, 0];
  await eachPair((target) => {
    reached++;
    if (search.count[target] > maxPaths) return;
    joined++;
    size.edges += search.count[target];
    size.pins += search.count[target] * (search.length[target] + 1);
  });
  const remedy = "keep the short ones by `maxLength`, or the pairs with few by `maxPaths`";
  checkSize(size, { limit, checkRoom }, "shortest paths", remedy);

  const [pinStart, pins] = [new Uint32Array(size.edges + 1), new Uint32Array(size.pins)];
  let edge = 0;
  await eachPair((target) => {
    if (search.count[target] > maxPaths) return;
    search.eachPathTo(target, (path) => {
      pins.set(path, pinStart[edge]);
      pinStart[edge + 1] = pinStart[edge++] + path.length;
    });
  });
  const built = {
    pairs: joined,
    unknownPairs: pairs.edgeCount - known.from.length,
    pathlessPairs: wanted.heads.length - reached,
    crowdedPairs: reached - joined,
    warnings,
  };
  const targetStart = pinStart.subarray(0, edge).map((first) => first + 1);
  const vertices = withDisplayNames(usedVertices(pins, ofOneType(names)).vertices, [[given]]);
  return { ...vertices, edgeCount: edge, pinStart, pins, targetStart, built };
}

/** A breadth-first search that counts the shortest paths, and remembers their last steps. */
class ShortestPaths {
  /** By vertex: the steps to it, or -1. */
  readonly length: Int32Array;
  readonly count: Float64Array;
  private readonly queue: Uint32Array;
  private reached = 0;
  /** The arcs by which shortest paths enter a vertex, as a linked list that ends in -1. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly tail: Uint32Array;

  constructor(
    private readonly graph: Adjacency,
    private readonly maxLength: number,
  ) {
    const [vertices, arcs] = [graph.start.length - 1, graph.heads.length];
    this.length = new Int32Array(vertices).fill(-1);
    this.count = new Float64Array(vertices);
    this.queue = new Uint32Array(vertices);
    this.firstArc = new Int32Array(vertices);
    this.nextArc = new Int32Array(arcs);
    this.tail = new Uint32Array(arcs);
  }

  /** Goes no further than the farthest of `targets`. */
  from(source: number, targets: Uint32Array): void {
    const { length, count, queue, firstArc, nextArc, tail } = this;
    const { start, heads } = this.graph;
    for (let place = 0; place < this.reached; place++) length[queue[place]] = -1;
    [queue[0], length[source], count[source]] = [source, 0, 1];
    let reached = 1;
    for (let place = 0, steps = 0, found = 0; place < reached; place++) {
      const vertex = queue[place];
      if (length[vertex] === steps) {
        while (found < targets.length && length[targets[found]] >= 0) found++;
        if (found === targets.length || ++steps > this.maxLength) break;
      }
      for (let arc = start[vertex]; arc < start[vertex + 1]; arc++) {
        const head = heads[arc];
        if (length[head] < 0) {
          queue[reached++] = head;
          length[head] = steps;
          count[head] = 0;
          firstArc[head] = -1;
        } else if (length[head] !== steps) continue;
        count[head] += count[vertex];
        tail[arc] = vertex;
        nextArc[arc] = firstArc[head];
        firstArc[head] = arc;
      }
    }
    this.reached = reached;
  }

  /** Walks back from the target. No step is a dead end, so the time follows the output. */
  eachPathTo(target: number, visit: (path: Uint32Array) => void): void {
    const { firstArc, nextArc, tail } = this;
    const last = this.length[target];
    const [path, arcInto] = [new Uint32Array(last + 1), new Int32Array(last + 1)];
    [path[last], arcInto[last]] = [target, firstArc[target]];
    for (let place = last; place <= last;) {
      const arc = arcInto[place];
      if (arc < 0) {
        place++;
        continue;
      }
      arcInto[place] = nextArc[arc];
      path[place - 1] = tail[arc];
      if (place === 1) visit(path);
      else arcInto[--place] = firstArc[tail[arc]];
    }
  }
}
