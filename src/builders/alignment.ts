// The alignment hypergraph of Michoel and Nachtergaele: each edge {i, j} of one network and {k, l} of the other, with i
// mapped to k and j to l, is the directed hyperedge {i, j} | {k, l}.

import { InputError, shown } from "../core/errors.js";
import { checkOptions } from "../core/options.js";
import { Yielder } from "../core/yielding.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { RoomCheck } from "../runtime/memory.js";
import { type Adjacency, adjacencyOf, type Arcs, arcsWhere, bothWays, hasArc, reversed } from "./adjacency.js";
import { type Built, checkSize, evenStarts, limitOf, ofTypes, usedVertices, withDisplayNames } from "./built.js";
import { endsOf, knownPairs, type Network, networkOf, unweighted } from "./network.js";
import { ALIGNMENT_OPTIONS, type AlignmentOptions } from "./options.js";

/** What `buildAlignment` made of the pairs of the map. */
export interface AlignmentCounts {
  /** The distinct pairs of the map that both networks have. */
  pairs: number;
  /** The rows of the map with a name that its network lacks. */
  unknownPairs: number;
}

/** Beyond the limit, counting goes on for this many steps before it settles for a lower bound. */
const GRACE = 2 ** 25;

/**
 * The first source of each hyperedge is mapped to its first target, and the second to the second.
 * `matchesCrosswise` tells of a hyperedge whether its two edges match the other way round as well.
 */
export async function alignmentIn(
  first: Hypergraph,
  second: Hypergraph,
  map: Hypergraph,
  options: AlignmentOptions,
  checkRoom?: RoomCheck,
) {
  checkOptions(options, ALIGNMENT_OPTIONS);
  const { types = ["A", "B"], maxMatches = Infinity } = options;
  const limit = limitOf(options);
  const warnings: string[] = [];
  const a = networkOf(unweighted(first, "the first network", warnings), "the first network", warnings);
  const b = networkOf(unweighted(second, "the second network", warnings), "the second network", warnings);
  const known = mappedPairs(map, a, b, warnings);
  const matches = withoutCrowded(known, a.names.length, b.names.length, maxMatches);
  const graphs = [a, b].map((network) => adjacencyOf(bothWays(network), network.names.length));
  const yielder = new Yielder(options.signal);

  const { count, whole } = await search(graphs, matches, yielder, limit);
  const size = { edges: count, pins: 4 * count, ...(!whole && { roughly: "at least" as const }) };
  checkSize(
    size,
    { limit, checkRoom },
    "matched pairs of edges",
    "leave out vertices with many matches by `maxMatches`",
  );
  const pins = new Uint32Array(4 * count);
  await search(graphs, matches, yielder, limit, pins);
  for (let pin = 0; pin < pins.length; pin++) if (pin & 2) pins[pin] += a.names.length;
  const { used, vertices } = usedVertices(pins, ofTypes([types[0], a.names], [types[1], b.names]));
  const hypergraph: Built<AlignmentCounts> = {
    ...withDisplayNames(vertices, [[first], [second]]),
    edgeCount: count,
    pinStart: evenStarts(count + 1, 4),
    pins,
    targetStart: evenStarts(count, 4, 2),
    built: { pairs: matches.heads.length, unknownPairs: map.edgeCount - known.from.length, warnings },
  };
  const isMapped = (source: number, target: number) => hasArc(matches, used[source], used[target] - a.names.length);
  const matchesCrosswise = (i: number, j: number, k: number, l: number) => isMapped(i, l) && isMapped(j, k);
  return { hypergraph, matchesCrosswise };
}

function mappedPairs(map: Hypergraph, a: Network, b: Network, warnings: string[]): Arcs {
  const ends = endsOf(unweighted(map, "the map", warnings), "the map", warnings);
  const known = knownPairs(map, ends, a.names, b.names);
  const swapped = knownPairs(map, reversed(ends), a.names, b.names).from.length;
  const remedy = "give the networks in the order of the map's columns";
  if (known.from.length === 0 && map.edgeCount > 0) {
    const example = `${shown(map.names[ends.from[0]])}, ${shown(map.names[ends.to[0]])}`;
    throw new InputError(
      `no pair of the map (it begins with ${example}) has its first name in the first network and its second in the ` +
        `second; ${swapped > 0 ? remedy : "check that the files name the vertices alike"}`,
    );
  }
  if (swapped > 2 * known.from.length)
    warnings.push(
      `only ${known.from.length} pairs of the map fit, and ${swapped} would the other way round; ${remedy}`,
    );
  return known;
}

function withoutCrowded(pairs: Arcs, countA: number, countB: number, most: number): Adjacency {
  const forth = adjacencyOf([pairs], countA, countB);
  if (most === Infinity) return forth;
  const back = adjacencyOf([reversed(pairs)], countB, countA);
  const fits = ({ start }: Adjacency, vertex: number) => start[vertex + 1] - start[vertex] <= most;
  return adjacencyOf([arcsWhere(pairs, (i, k) => fits(forth, i) && fits(back, k))], countA, countB);
}

/** Counts the hyperedges, and writes them if there are `pins` to hold them. */
async function search([a, b]: Adjacency[], map: Adjacency, yielder: Yielder, limit: number, pins?: Uint32Array) {
  let [count, grace] = [0, GRACE];
  for (let i = 0; i + 1 < a.start.length; i++) {
    if (map.start[i] === map.start[i + 1]) continue;
    for (let edge = a.start[i]; edge < a.start[i + 1]; edge++) {
      const j = a.heads[edge];
      for (let match = map.start[i]; j > i && match < map.start[i + 1]; match++) {
        const k = map.heads[match];
        // l is both a match of j and a neighbour of k. The shorter of those lists is walked.
        const byMap = map.start[j + 1] - map.start[j] < b.start[k + 1] - b.start[k];
        const { start, heads } = byMap ? map : b;
        const tail = byMap ? j : k;
        for (let at = start[tail]; at < start[tail + 1]; at++) {
          const l = heads[at];
          if (!(byMap ? hasArc(b, k, l) : hasArc(map, j, l))) continue;
          // Two edges that match both ways round are one hyperedge.
          if (l < k && hasArc(map, i, l) && hasArc(map, j, k)) continue;
          pins?.set([i, j, k, l], 4 * count);
          count++;
        }
        if (count > limit && (grace -= 8 * (1 + start[tail + 1] - start[tail])) < 0) return { count, whole: false };
      }
    }
    await yielder.yieldIfDue();
  }
  return { count, whole: true };
}
