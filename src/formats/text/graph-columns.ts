// Tells from a header that its columns name vertices of one kind: the ends of a graph's edges, or a basket's items.

import { holds, selectColumns } from "./columns.js";
import { columnKey, TIME_VALUE } from "./header.js";
import { isMissing } from "./missing.js";
import { areDistinct, columnOf, type Row } from "./sample.js";
import { NUMBER } from "./weights.js";

const SUFFIX = "([ _.-]?(node|vertex|gene|protein|user)?[ _.-]?(id|name)?)$";
/** The likeliest first. BioGRID and STRING have several such pairs, of which symbols are the one to read. */
const ENDS = [
  [/^(source|from|src)$/, /^(target|to|dst|destination)$/],
  [/^official[ _]symbol([ _]interactor)?[ _]a$/, /^official[ _]symbol([ _]interactor)?[ _]b$/],
  [/^(u|citing([ _]?(paper|id))?|follower([ _]?id)?)$/, /^(v|cited([ _]?(paper|id))?|followe[ed]([ _]?id)?)$/],
  [/^preferredname_a$/, /^preferredname_b$/],
  [/interactor[ _]?a$/, /interactor[ _]?b$/],
  [
    new RegExp(`^(source|from|src|sender|origin)${SUFFIX}`),
    new RegExp(`^(target|to|dst|dest|destination|receiver|recipient)${SUFFIX}`),
  ],
];
/** The two sides of a directed hyperedge, where cells hold lists. */
const SIDES = [
  [
    /^(sources?|from|src)([ _.-]?(nodes|vertices|ids))?$/,
    /^(targets?|to|dst|destinations?)([ _.-]?(nodes|vertices|ids))?$/,
  ],
  [/^tails?$/, /^heads?$/],
  [/^(reactants?|substrates?|educts?)$/, /^products?$/],
  [/^inputs?$/, /^outputs?$/],
];
/** The two parts in a relation, which are mostly played by one kind of vertex, but not always. */
const ROLES = [
  ["user", "friend"],
  ["user", "follower"],
  ["user", "contact"],
  ["ego", "alter"],
  ["parent", "child"],
  ["head", "tail"],
  ["start", "end"],
  ["bait", "prey"],
  ["regulator", "target"],
  ["caller", "callee"],
  ["winner", "loser"],
  ["i", "j"],
  ["a", "b"],
  ["0", "1"],
];
const TABLE_VERTICES =
  /^(user|item|tag|keyword|resource|url|page|artist|movie|author|paper|product|customer|doc|document|term|word)[ _-]?(id|name)?$/;
/** Such as `protein1`, `item_12` or `Gene A`. */
const NUMBERED_NAME = /^(.*?\p{L})(?:[ _.-]?\d+|[ _.-][ab]|(?<=node|gene|protein|user)[ab])$/u;
/** Numbered columns of these names hold one kind of vertex. Those of others, such as `column1`, may hold anything. */
const VERTEX_STEM =
  /(node|vertex|gene|protein|symbol|interactor|participant|item|product|user|person|member|author|actor|character|player|team|word|term|tag|drug|species|ingredient|paper|page|^id)s?([ _.-]?(id|name))?$|[ _.-]id$/;

/** The two columns that a header calls an edge's ends. */
export function namedEnds(header: Row): number[] | undefined {
  return pairIn(header, ENDS);
}

/** The two columns that a header calls a hyperedge's sources and targets. */
export function namedSides(header: Row): number[] | undefined {
  const sides = pairIn(header, SIDES);
  return sides && !followsOtherVertices(header, sides) ? sides : undefined;
}

function pairIn(header: Row, pairs: RegExp[][]): number[] | undefined {
  const keys = header.cells.map(columnKey);
  return pairs
    .map((pair) => pair.map((name) => keys.findIndex((key) => name.test(key))))
    .find((ends) => !ends.includes(-1));
}

/** As pandas names columns that have no names. */
export function countsColumns({ cells }: Row): boolean {
  return cells.every((cell, column) => cell === String(column));
}

/** The first columns whose names differ only in a number, or in A and B. */
export function numberedColumns(header: Row): { stem: string; columns: number[] } | undefined {
  if (header.cells.length > 1 && countsColumns(header)) return { stem: "", columns: [...header.cells.keys()] };
  const stems = header.cells.map((name) => NUMBERED_NAME.exec(columnKey(name))?.[1]);
  const stem = stems.slice(0, 20).find((each, at) => each !== undefined && stems.includes(each, at + 1));
  return stem === undefined ? undefined : { stem, columns: [...stems.keys()].filter((index) => stems[index] === stem) };
}

/** The columns to read as one kind of vertex, if the header leaves no doubt. */
export function graphColumnsOf(header: Row, body: Row[]): number[] | undefined {
  const isTime = (index: number) => holds(body, index, TIME_VALUE, 0.8);
  const ends = namedEnds(header);
  if (ends) return ends.some(isTime) || followsOtherVertices(header, ends) ? undefined : ends;
  const { stem = "", columns } = numberedColumns(header) ?? {};
  if (!columns || columns.some(isTime)) return undefined;
  if (!VERTEX_STEM.test(stem) && !shareNames(columnOf(body, columns[0]), columnOf(body, columns[1]))) return undefined;
  const { vertices } = selectColumns({}, header, body, header.cells.length);
  // Columns after a pair describe the edge. One before it, as in `user,tag1,tag2`, holds vertices of another kind.
  const isOwn = (index: number) => columns.includes(index);
  const chosen = vertices.filter(isOwn);
  const isAll = vertices.every((index) => isOwn(index) || describesBaskets(body, index, columns));
  return chosen.length >= 2 && (columns.length === 2 ? isOwn(vertices[0]) : isAll) ? chosen : undefined;
}

/** In `user,item,tag,from,to`, the last two describe the row. */
function followsOtherVertices({ cells }: Row, ends: number[]): boolean {
  return cells.slice(0, Math.max(...ends)).filter((name) => TABLE_VERTICES.test(columnKey(name))).length >= 2;
}

/** Beside baskets of several sizes, a column may hold their ids or those sizes. */
function describesBaskets(body: Row[], index: number, items: number[]): boolean {
  const sizes = body.map(({ cells }) => String(items.filter((item) => cells.at(item)).length));
  const cells = columnOf(body, index);
  return new Set(sizes).size > 1 && (cells.join() === sizes.join() || (index === 0 && areDistinct(cells)));
}

/** Such as `V1` and `V2`, or `parent` and `child`, which do not say that the columns hold different things. */
export function areNamedAlike(first: string, second: string): boolean {
  const roles = [first, second].map((name) => columnKey(name).replace(/^:|[ _.-]?id$/g, ""));
  if (ROLES.some((pair) => pair.every((role) => roles.includes(role)))) return true;
  const [a, b] = [first, second].map((name) => NUMBERED_NAME.exec(columnKey(name))?.[1]);
  return a !== undefined && a === b;
}

/** Whether most of one column's names are also in the other. By default numbers do not count: user 52 is not item 52. */
export function shareNames(first: string[], second: string[], countsNumbers = false): boolean {
  const [a, b] = [first, second].map(
    (cells) => new Set(cells.filter((cell) => !isMissing(cell) && (countsNumbers || !NUMBER.test(cell)))),
  );
  const shared = [...a].filter((name) => b.has(name)).length;
  return shared >= 3 && 2 * shared > Math.min(a.size, b.size);
}
