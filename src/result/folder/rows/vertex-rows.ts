// The rows of vertices.tsv. Members lie by cluster and are written by vertex, so they are first dealt into batches of
// neighbouring vertices. A batch is small enough to be sorted within the cache.

import { type Cells, spellingsOf } from "../../../formats/text/tsv.js";
import type { Hypergraph } from "../../../hypergraph/hypergraph.js";
import { FallingSorter } from "../../../hypergraph/sort.js";
import { memberDegreesOf, memberWeight } from "../../member-weights.js";
import { type Members, ROLE_NAMES } from "../../members.js";
import type { Result } from "../../result.js";
import { Speller, type Vocabulary } from "./vocabulary.js";

/** Dealing all members at once would double their memory. Each deal costs a pass over them, so there are only about this many. */
const DEALS = 8;
const BATCHES_OF_A_DEAL = 64;
/** The words of a member. Its code is `ROLES * cluster + role`. */
const [VERTEX, CODE, RANK, WORDS] = [0, 1, 2, 3];
const ROLES = ROLE_NAMES.length;

export interface VertexBatch {
  table: "vertices";
  firstVertex: number;
  hasRoles: boolean;
  /** By vertex of the batch. `start` counts the rows of the whole table. */
  start: Uint32Array;
  degrees: Float64Array;
  confidence?: Float64Array;
  /** By member, in the order of their clusters. */
  words: Uint32Array;
  memberships: Float64Array;
}

export function* vertexBatches(hypergraph: Hypergraph, result: Result, rows: number): Generator<VertexBatch> {
  const { members, confidence } = result;
  const start = firstRowsOf(members, hypergraph.vertexCount);
  const degrees = memberDegreesOf(hypergraph, result);
  const cuts = cutsOf(start, rows);
  const each = Math.max(BATCHES_OF_A_DEAL, Math.ceil(cuts.length / DEALS));
  const deals = Array.from({ length: Math.ceil((cuts.length - 1) / each) }, (_, deal) =>
    cuts.slice(deal * each, (deal + 1) * each + 1),
  );
  const longest = Math.max(0, ...deals.map((own) => start[own[own.length - 1]] - start[own[0]]));
  const dealt = { words: new Uint32Array(WORDS * longest), memberships: new Float64Array(longest) };
  for (const own of deals) {
    const places = Uint32Array.from(own, (vertex) => start[vertex] - start[own[0]]);
    deal(hypergraph, members, own, places.slice(), dealt);
    for (let batch = 0; batch + 1 < own.length; batch++) {
      const [first, end] = [own[batch], own[batch + 1]];
      yield {
        table: "vertices",
        firstVertex: first,
        hasRoles: members.role !== undefined,
        start: start.slice(first, end + 1),
        degrees: degrees.slice(first, end),
        confidence: confidence?.slice(first, end),
        words: dealt.words.slice(WORDS * places[batch], WORDS * places[batch + 1]),
        memberships: dealt.memberships.slice(places[batch], places[batch + 1]),
      };
    }
  }
}

function firstRowsOf({ vertex }: Members, vertexCount: number): Uint32Array {
  const start = new Uint32Array(vertexCount + 1);
  for (let entry = 0; entry < vertex.length; entry++) start[vertex[entry] + 1]++;
  for (let each = 0; each < vertexCount; each++) start[each + 1] += start[each];
  return start;
}

/** The first vertex of each batch, and the end of the last. */
function cutsOf(start: Uint32Array, rows: number): number[] {
  const cuts = [0];
  for (let vertex = 1, first = 0; vertex < start.length; vertex++) {
    if (start[vertex] - first < rows && vertex + 1 < start.length) continue;
    cuts.push(vertex);
    first = start[vertex];
  }
  return cuts;
}

/** `next` tells where the next member of each batch goes. */
function deal(
  { types, vertexType }: Hypergraph,
  { start, vertex, membership, role }: Members,
  cuts: number[],
  next: Uint32Array,
  { words, memberships }: Pick<VertexBatch, "words" | "memberships">,
): void {
  const firstVertex = cuts[0];
  const batchOf = new Uint16Array(cuts[cuts.length - 1] - firstVertex);
  for (let batch = 1; batch + 1 < cuts.length; batch++)
    batchOf.fill(batch, cuts[batch] - firstVertex, cuts[batch + 1] - firstVertex);
  const counts = new Uint32Array(types.length);
  const isTyped = types.length > 1;
  for (let cluster = 0; cluster + 1 < start.length; cluster++) {
    const first = start[cluster];
    if (isTyped) for (let type = 0; type < counts.length; type++) counts[type] = 0;
    for (let entry = first, end = start[cluster + 1]; entry < end; entry++) {
      const rank = isTyped ? counts[vertexType[vertex[entry]]]++ : entry - first;
      const own = (vertex[entry] - firstVertex) >>> 0;
      if (own >= batchOf.length) continue;
      const place = next[batchOf[own]]++;
      words[WORDS * place + VERTEX] = own + firstVertex;
      words[WORDS * place + CODE] = ROLES * cluster + (role ? role[entry] : 0);
      words[WORDS * place + RANK] = rank;
      memberships[place] = membership[entry];
    }
  }
}

/** By vertex, and its strongest membership first. `order` tells each row's member. */
function sorted({ firstVertex, start, words, memberships }: VertexBatch) {
  const [order, shares] = [new Uint32Array(memberships.length), new Float64Array(memberships.length)];
  const next = start.slice();
  for (let member = 0; member < order.length; member++) {
    const row = next[words[WORDS * member + VERTEX] - firstVertex]++ - start[0];
    order[row] = member;
    shares[row] = memberships[member];
  }
  const sorter = new FallingSorter(shares, order);
  for (let own = 0; own + 1 < start.length; own++) sorter.sort(start[own] - start[0], start[own + 1] - start[0]);
  return { order, shares };
}

export function writeVertices(cells: Cells, vocabulary: Vocabulary, batch: VertexBatch): void {
  const { firstVertex, hasRoles, degrees, confidence, words } = batch;
  const { vertexType } = vocabulary;
  const [names, types] = [new Speller(vocabulary.names), new Speller(vocabulary.types)];
  const displayNames = vocabulary.displayNames && new Speller(vocabulary.displayNames);
  const roles = hasRoles ? new Speller(spellingsOf(ROLE_NAMES)) : undefined;
  const { order, shares } = sorted(batch);
  for (let row = 0; row < order.length; row++) {
    const member = WORDS * order[row];
    const vertex = words[member + VERTEX];
    names.cell(cells, vertex);
    types.cell(cells, vertexType[vertex]);
    cells.count((words[member + CODE] / ROLES) | 0);
    cells.number(shares[row]);
    roles?.cell(cells, words[member + CODE] % ROLES);
    displayNames?.cell(cells, vertex);
    cells.count(words[member + RANK]);
    cells.number(memberWeight(degrees[vertex - firstVertex], shares[row]));
    if (confidence) cells.number(confidence[vertex - firstVertex]);
    cells.endRow();
  }
}
