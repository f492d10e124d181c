// Degree-preserving rewiring (Maslov and Sneppen): two pins exchange their vertices, again and again.

import type { Random } from "../random.js";
import { groupByKey, groupOfEach } from "./groups.js";
import type { Hypergraph } from "./hypergraph.js";

/** Where few swaps are possible, as in a complete graph, the search ends after this many tries for each that is wanted. */
const TRIES_A_SWAP = 10;

/**
 * New pins, with the same sizes and degrees and no vertex twice in a hyperedge.
 * `kinds` gives each pin a small number, and only pins of one kind are swapped.
 */
export function rewiredPins(
  { pinStart, pins: given }: Pick<Hypergraph, "pinStart" | "pins">,
  swapsPerPin: number,
  random: Random,
  kinds = new Uint32Array(given.length),
): Uint32Array {
  const pins = given.slice();
  const edgeOf = groupOfEach(pinStart);
  const byKind = groupByKey(kinds, 1 + kinds.reduce((most, kind) => Math.max(most, kind), 0));
  const byVertex = groupByKey(pins, 1 + pins.reduce((most, vertex) => Math.max(most, vertex), 0));
  const placeOf = new Uint32Array(pins.length);
  byVertex.items.forEach((pin, place) => (placeOf[pin] = place));

  /** Searches the shorter of the hyperedge's pins and the vertex's. */
  function holds(edge: number, vertex: number): boolean {
    const [first, end] = [byVertex.start[vertex], byVertex.start[vertex + 1]];
    if (end - first < pinStart[edge + 1] - pinStart[edge]) {
      for (let place = first; place < end; place++) if (edgeOf[byVertex.items[place]] === edge) return true;
    } else {
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) if (pins[pin] === vertex) return true;
    }
    return false;
  }
  // One draw has 24 bits, too few to reach every pin of a large input.
  const below = (count: number) => Math.floor((random() + random() / 2 ** 24) * count);

  const wanted = swapsPerPin * pins.length;
  for (let swaps = 0, tries = 0; swaps < wanted && tries < TRIES_A_SWAP * wanted; tries++) {
    const one = below(pins.length);
    const first = byKind.start[kinds[one]];
    const other = byKind.items[first + below(byKind.start[kinds[one] + 1] - first)];
    if (holds(edgeOf[one], pins[other]) || holds(edgeOf[other], pins[one])) continue;
    swap(byVertex.items, placeOf[one], placeOf[other]);
    swap(placeOf, one, other);
    swap(pins, one, other);
    swaps++;
  }
  return pins;
}

function swap(values: Uint32Array, one: number, other: number): void {
  const kept = values[one];
  values[one] = values[other];
  values[other] = kept;
}
