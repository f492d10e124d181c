// Links as people draw them in text: `a -- b`, `a -> b`, or `a: b c`. The signs are no vertices.

import { InputError, shown } from "../../core/errors.js";
import type { Warn } from "../../core/warnings.js";
import type { Row } from "./sample.js";

const SIGN = /^(-+|=+|<-+|[:~–—→←↔⇒⇌])$/;
/** What the scanner leaves of `->`, `=>` and `<->` before it takes the `>` for the mark of a weight. */
const SHAFT = /<?(-+|=+)$/;

function arrowIn({ cells }: Row): string | undefined {
  const shaft = SHAFT.exec(cells[cells.indexOf(">") - 1] ?? "")?.[0];
  return shaft && `${shaft}>`;
}

function signIn({ cells }: Row): string | undefined {
  return cells.slice(1, -1).find((cell) => SIGN.test(cell));
}

/** True if it warned. Arrows are refused, since no reading of them makes sense. */
export function doubtLinkSigns(rows: Row[], warn: Warn): boolean {
  const first = rows.at(0);
  if (!first) return false;
  const { line } = first;
  // A vertex without links may have a line of its own.
  const isInAll = (find: (row: Row) => unknown) => rows.every((row) => row.cells.length === 1 || find(row));
  const [arrow, sign] = [arrowIn(first), signIn(first)];
  if (arrow && isInAll(arrowIn)) {
    const advice =
      "write | between sources and targets, with nothing else but names, or a space if there is no direction";
    throw new InputError(`its links are written with ${shown(arrow)}, which is not read; ${advice}`, { line });
  }
  if (sign && isInAll(signIn)) {
    const isPairs = rows.every(({ cells }) => cells.length === 3 && !cells[2].endsWith(";"));
    const advice = isPairs
      ? "set `columns` to 1,3 and `format` to edges"
      : "write each on a line, with nothing but its vertices";
    const remedy = isPairs ? { columns: [1, 3], format: "edges" } : undefined;
    warn("sign", line, () => `${shown(sign)} is read as a vertex; if it stands for links, ${advice}`, remedy);
    return true;
  }
  if (rows.length < 2 || !rows.every(({ cells }) => /^[^:]+:( |$)/.test(cells[0]))) return false;
  const advice = "if it names a hyperedge, remove it, and if a vertex before its neighbours, write an edge a line";
  warn("sign", line, () => `${shown(first.cells[0])} is read as a vertex, with its colon; ${advice}`);
  return true;
}
