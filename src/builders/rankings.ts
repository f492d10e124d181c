// The hypergraph of Li and Milenkovic for rankings: triples of candidates. Splitting one from the other two costs the
// mutual information between its place on a ballot and the order of those two (their equation 13).

import { InputError, shown } from "../core/errors.js";
import { checkOptions } from "../core/options.js";
import { failuresBefore, fineRandom } from "../core/random.js";
import { isNames } from "../core/rules.js";
import { Yielder } from "../core/yielding.js";
import type { Ballots } from "../formats/side-files/orders.js";
import type { RoomCheck } from "../runtime/memory.js";
import { type Bounds, type Built, checkSize, evenStarts, limitOf, ofOneType } from "./built.js";
import { TRIPLE_OPTIONS, type TripleOptions } from "./options.js";

/** In voters. */
export interface BallotCounts {
  completeBallots: number;
  /** Left out, because they lack a candidate. */
  incompleteBallots: number;
  /** Left out, because they have all candidates, but some tied. */
  tiedBallots: number;
}

/** The complete ballots. `places[c][b]` is the place of candidate `c` on ballot `b`, from 0. */
interface Tally {
  places: Uint16Array[];
  voters: Float64Array;
}

const MOST_CANDIDATES = 2 ** 16;

/** The costs are the incidence weights. */
export async function triplesIn(
  ballots: Ballots,
  options: TripleOptions = {},
  checkRoom?: RoomCheck,
): Promise<Built<BallotCounts>> {
  checkOptions(options, TRIPLE_OPTIONS);
  const { sample = 1, seed = 0, limit } = options;
  const names = candidatesOf(ballots, options.candidates);
  const { tally, counts } = completeBallots(ballots, names);
  const pins = drawTriples(names.length, sample, seed, { limit, checkRoom });
  const pinWeights = new Float64Array(pins.length);
  const yielder = new Yielder(options.signal);
  const joint = new Float64Array(6 * names.length);
  for (let pin = 0; pin < pins.length; pin += 3) {
    pinWeights.set(informationIn(tally, pins.subarray(pin, pin + 3), joint), pin);
    await yielder.yieldIfDue();
  }
  const edgeCount = pins.length / 3;
  const built = { ...counts, warnings: doubtsOf(tally, names) };
  const { candidates = [], displayNames } = ballots;
  const shownAs = new Map(candidates.map((name, place) => [name, displayNames?.[place]]));
  return {
    ...ofOneType(names),
    ...(displayNames && { displayNames: names.map((name) => shownAs.get(name) ?? "") }),
    edgeCount,
    pinStart: evenStarts(edgeCount + 1, 3),
    pins,
    pinWeights,
    built,
  };
}

function candidatesOf(ballots: Ballots, chosen: readonly string[] | undefined): string[] {
  const { orders, counts, candidates = [] } = (ballots as Partial<Ballots> | null) ?? {};
  const isOrder = (order: unknown) => isNames(order) || (Array.isArray(order) && isNames(order.flat()));
  if (!Array.isArray(orders) || !orders.every(isOrder) || !isNames(candidates))
    throw new InputError('these are no ballots; pass what `await readBallots(…)` returns, or "orders" of names');
  if (counts && (counts.length !== orders.length || !Array.from(counts).every((n) => n >= 0 && n < Infinity)))
    throw new InputError("the ballots must have one count for each order, finite and not negative");
  const known = new Set(candidates);
  if (known.size === 0) for (const order of ballots.orders) for (const name of order.flat()) known.add(name);
  const stranger = chosen?.find((name) => !known.has(name));
  if (stranger !== undefined)
    throw new InputError(`\`candidates\` names ${shown(stranger)}, who is on no ballot; check the name`);
  // Sorted, so that the order of the ballots decides neither the sample nor a tie.
  const names = chosen || candidates.length > 0 ? [...new Set(chosen ?? known)] : [...known].sort(byNumberOrText);
  if (names.length < 3 || names.length > MOST_CANDIDATES)
    throw new InputError(`there must be 3 to ${MOST_CANDIDATES} candidates, not ${names.length}; check the ballots`);
  return names;
}

function byNumberOrText(a: string, b: string): number {
  const [x, y] = [a, b].map((name) => (/^\d{1,15}$/.test(name) ? Number(name) : Number.MAX_VALUE));
  return x - y || (a < b ? -1 : 1);
}

function completeBallots({ orders, counts: given }: Ballots, names: string[]): { tally: Tally; counts: BallotCounts } {
  const numberOf = new Map(names.map((name, number) => [name, number]));
  const counts = { completeBallots: 0, incompleteBallots: 0, tiedBallots: 0 };
  const [lastSeen, mentions] = [new Int32Array(names.length).fill(-1), new Float64Array(names.length)];
  const complete: number[] = [];
  orders.forEach((order, ballot) => {
    const voters = given?.[ballot] ?? 1;
    let [ranked, tied] = [0, false];
    for (const entry of order) {
      const before = ranked;
      for (const name of typeof entry === "string" ? [entry] : entry) {
        const candidate = numberOf.get(name);
        if (candidate === undefined) continue;
        if (lastSeen[candidate] === ballot)
          throw new InputError(`ballot ${ballot + 1} lists ${shown(name)} twice; list each candidate once`);
        lastSeen[candidate] = ballot;
        mentions[candidate] += voters;
        ranked++;
      }
      tied ||= ranked > before + 1;
    }
    counts[ranked < names.length ? "incompleteBallots" : tied ? "tiedBallots" : "completeBallots"] += voters;
    if (ranked === names.length && !tied && voters > 0) complete.push(ballot);
  });
  if (complete.length === 0) {
    const rarest = mentions.indexOf(mentions.reduce((a, b) => Math.min(a, b)));
    throw new InputError(
      `no ballot ranks all ${names.length} candidates without a tie, and the rarest, ${shown(names[rarest])}, is on ` +
        `${mentions[rarest]}; correct the names, or choose some with \`candidates\``,
    );
  }
  const places = names.map(() => new Uint16Array(complete.length));
  complete.forEach((ballot, column) => {
    const ranked = orders[ballot].flat().flatMap((name) => numberOf.get(name) ?? []);
    ranked.forEach((candidate, place) => (places[candidate][column] = place));
  });
  return { tally: { places, voters: Float64Array.from(complete, (ballot) => given?.[ballot] ?? 1) }, counts };
}

/** A column of counts or remarks passes for a candidate who never moves. */
function doubtsOf({ places, voters }: Tally, names: string[]): string[] {
  const fixed = places.findIndex((own) => own.every((place) => place === own[0]));
  if (fixed < 0 || voters.length < 2) return [];
  const remedy = "if it is no candidate, name its column with `weight`, or leave it out by `columns`";
  return [`${shown(names[fixed])} has the same place on every complete ballot; ${remedy}`];
}

/** Jumps from each triple that is taken to the next, so that those between cost nothing. */
function drawTriples(count: number, chance: number, seed: number, bounds: Bounds): Uint32Array {
  const all = (count * (count - 1) * (count - 2)) / 6;
  const check = (edges: number, roughly?: "about") => {
    checkSize({ edges, pins: 3 * edges, roughly }, bounds, "triples", "take a share of them by `sample`");
  };
  if (all * chance > 2 * limitOf(bounds)) check(Math.round(all * chance), chance < 1 ? "about" : undefined);
  const eachIndex = (visit: (index: number, edge: number) => void) => {
    const random = fineRandom(seed);
    let edge = 0;
    for (let index = failuresBefore(chance, random); index < all; index += 1 + failuresBefore(chance, random))
      visit(index, edge++);
    return edge;
  };
  const edges = eachIndex(() => undefined);
  check(edges);
  const pins = new Uint32Array(3 * edges);
  // Triple a < b < c has the index C(c, 3) + C(b, 2) + a.
  let [c, belowC] = [2, 0];
  eachIndex((index, edge) => {
    for (; index >= belowC + (c * (c - 1)) / 2; c++) belowC += (c * (c - 1)) / 2;
    const b = Math.floor((1 + Math.sqrt(1 + 8 * (index - belowC))) / 2);
    pins.set([index - belowC - (b * (b - 1)) / 2, b, c], 3 * edge);
  });
  return pins;
}

/** For each of the three. `joint` is room for their tables of place against order. */
function informationIn({ places, voters }: Tally, triple: Uint32Array, joint: Float64Array): number[] {
  const [first, second, third] = [places[triple[0]], places[triple[1]], places[triple[2]]];
  const size = 2 * places.length;
  joint.fill(0);
  for (let ballot = 0; ballot < voters.length; ballot++) {
    const a = first[ballot];
    const b = second[ballot];
    const c = third[ballot];
    // The sign bit of a difference, since a branch on the order could not be predicted.
    joint[2 * a + ((b - c) >>> 31)] += voters[ballot];
    joint[size + 2 * b + ((a - c) >>> 31)] += voters[ballot];
    joint[2 * size + 2 * c + ((a - b) >>> 31)] += voters[ballot];
  }
  return [0, 1, 2].map((member) => mutualInformation(joint.subarray(member * size, (member + 1) * size)));
}

/** In nats, of a table of counts with two columns. */
function mutualInformation(table: Float64Array): number {
  const columns = [0, 0];
  for (let cell = 0; cell < table.length; cell++) columns[cell & 1] += table[cell];
  const total = columns[0] + columns[1];
  let sum = 0;
  for (let cell = 0; cell < table.length; cell++) {
    if (table[cell] === 0) continue;
    const row = table[cell] + table[cell ^ 1];
    sum += (table[cell] / total) * Math.log(table[cell] / row / (columns[cell & 1] / total));
  }
  // Rounding must not turn independence into a link.
  return sum > 1e-14 ? sum : 0;
}
