// The signs that a table of edges was misread, or that its weights were missed.

import { shown } from "../../core/errors.js";
import type { Warn } from "../../core/warnings.js";
import type { Settings } from "../settings.js";
import { columnCalledWeight, holds, NEGATIVE, selectColumns } from "./columns.js";
import { mayBeWeight, namesVertices } from "./doubts.js";
import { columnKey } from "./header.js";
import { columnOf, type Row } from "./sample.js";
import { type Guess, LIST } from "./table-doubts.js";
import { QUANTITY } from "./weights.js";

interface GraphGuess extends Guess {
  header: Row;
}

/** For columns that the header does not call an edge's ends. */
export function doubtManyEnds({ header, vertices }: GraphGuess, warn: Warn): void {
  if (vertices.length <= 2) return;
  const advice = "if two are an edge's ends, name them in `columns`";
  warn("columns", header.line || undefined, () => `${vertices.length} columns are read as vertices; ${advice}`, {
    columns: vertices.slice(0, 2).map((column) => column + 1),
  });
}

/** Unlike the parts of an id such as `miR-22|+1`, the items of lists are also found at the other end. */
export function doubtListedEnds({ body, vertices, weight }: GraphGuess, warn: Warn): void {
  const listed = vertices.find((column) => holds(body, column, LIST, 0.3) && !holds(body, column, QUANTITY, 0.3));
  if (listed === undefined) return;
  const itemsOf = (cell: string) => cell.split(/\s*[|;,[\]{}()<>'"]\s*/).filter(Boolean);
  const others = new Set(
    vertices.flatMap((column) => (column === listed ? [] : columnOf(body, column).flatMap(itemsOf))),
  );
  const isList = (cell = "") => LIST.test(cell) && itemsOf(cell).some((item) => others.has(item));
  const row = body.find(({ cells }) => isList(cells.at(listed)));
  if (!row) return;
  const advice = "if the ends are lists, name them in `lists` and use `graph`";
  warn("lists", row.line, () => `${shown(row.cells[listed])} is read as one name; ${advice}`, {
    graph: true,
    lists: vertices.map((column) => column + 1),
    ...(weight !== undefined && { weight: weight + 1 }),
  });
}

/** `isKnown` says that the header or the user named the ends. */
export function doubtUnusedWeight(guess: GraphGuess, isKnown: boolean, options: Settings, warn: Warn): void {
  const { header, labels, body } = guess;
  const unused = options.columns
    ? columnCalledWeight(header, body)
    : options.graph
      ? undefined
      : likeliestWeight(guess, isKnown);
  if (unused === undefined || guess.vertices.includes(unused)) return;
  const isUsable = holds(body, unused, QUANTITY, 0.9) && !holds(body, unused, NEGATIVE, 0);
  const advice = "if it holds weights, none of them negative, name it in `weight`, or else use `ignoreWeights`";
  const remedy = isUsable ? { weight: unused + 1 } : { ignoreWeights: true };
  warn("weight", undefined, () => `column ${labels[unused]} is left out; ${advice}`, remedy);
}

function likeliestWeight({ header, labels, body, vertices }: GraphGuess, isKnown: boolean): number | undefined {
  const isOther = (column: number) => !vertices.includes(column);
  const others = [...labels.keys()].filter(isOther);
  // Beside nothing but an edge's ends, numbers may be weights whatever they are called.
  const isPlain = isKnown && vertices.length === 2 && labels.length <= 4;
  const spare = isPlain ? selectColumns({}, header, body, labels.length).vertices.filter(isOther) : [];
  const lone = spare.length === 1 ? spare.filter((column) => !namesVertices(labels[column])) : [];
  return (
    others.find((column) => columnKey(labels[column]) === "weight" && holds(body, column, /\d/, 0)) ??
    others.find((column) => holds(body, column, { test: (cell) => mayBeWeight(labels[column], cell) }, 0.5)) ??
    lone.find((column) => holds(body, column, QUANTITY, 0.9))
  );
}
