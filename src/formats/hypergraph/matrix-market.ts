// Matrix Market: a symmetric matrix is a graph, and any other an incidence matrix with a row for each vertex.

import { InputError, shown } from "../../core/errors.js";
import { checkDeclared, checkUnused } from "../../core/limits.js";
import type { FormatDefinition, RecordReader, Sink, TextStart } from "../format.js";
import type { Settings } from "../settings.js";
import { decodeLoosely } from "../text/encoding.js";
import type { Fields } from "../text/scanner.js";
import { WeightParser } from "../text/weights.js";
import { Incidences, usablePinWeights } from "./shared/incidences.js";
import { countsIn, indexAt, notAHeader, NUMBERED, numberedVertices, widthOf } from "./shared/numbered.js";

const BANNER = /^\s*%%?MatrixMarket[ \t]+matrix[ \t]+(coordinate|array)[ \t]+(\w+)[ \t]+([\w-]+)/i;

export const mtx = {
  title: "Matrix Market",
  signature: /^\s*%%?MatrixMarket/i,
  endings: ["mtx"],
  options: ["transpose"],
  reader: matrixMarketReader,
} satisfies FormatDefinition;

function bannerIn(head: Uint8Array) {
  const found = BANNER.exec(decodeLoosely(head.subarray(0, 256)));
  if (!found) throw notAHeader("Matrix Market", "a line such as %%MatrixMarket matrix coordinate real general", 1);
  const [layout, field, symmetry] = found.slice(1).map((word) => word.toLowerCase());
  const refuse = (message: string) => new InputError(message, { line: 1 });
  if (field === "complex") throw refuse("the matrix is complex, and weights are real; save its absolute values");
  if (!/^(real|double|integer|pattern)$/.test(field) || (layout === "array" && field === "pattern"))
    throw refuse(`there is no ${layout} matrix of the field ${shown(field)}; write real or integer`);
  if (symmetry !== "general" && symmetry !== "symmetric")
    throw refuse(
      `the matrix is ${shown(symmetry)}, and only general and symmetric ones are read; save its absolute values`,
    );
  return { isArray: layout === "array", hasValues: field !== "pattern", isSymmetric: symmetry === "symmetric" };
}

function matrixMarketReader(options: Settings, { builder, warn }: Sink, { head }: TextStart): RecordReader {
  const { isArray, hasValues, isSymmetric } = bannerIn(head);
  const parser = WeightParser.ofLinks(options);
  const incidences = new Incidences();
  const assumed: string[] = [];
  const width = (isArray ? 0 : 2) + Number(hasValues);
  let size: { rows: number; columns: number; entries: number; line: number; isGraph: boolean } | undefined;
  let [seen, lastLine, row, column] = [0, 0, -1, 0];

  function sizeIn(fields: Fields) {
    const { line } = fields;
    const counts = countsIn(fields, isArray ? 2 : 3, isArray ? 2 : 3);
    if (!counts)
      throw new InputError(`it should give the numbers of rows, columns${isArray ? "" : " and entries"}; add them`, {
        line,
      });
    const [rows, columns, entries = isSymmetric ? (rows * (rows + 1)) / 2 : rows * columns] = counts;
    const isGraph = isSymmetric || (options.graph ?? false);
    if (isGraph && rows !== columns)
      throw new InputError(`a graph's matrix is square, and this is ${rows} by ${columns}; check the file`, { line });
    checkDeclared(options.transpose ? columns : rows, "vertices", line);
    checkDeclared(options.transpose ? rows : columns, "edges", line);
    const [vertices, edges] = options.transpose ? ["column", "row"] : ["row", "column"];
    const other = rows === columns ? " (see `transpose` and `graph`)" : " (see `transpose`)";
    if (isGraph)
      assumed.push(`a Matrix Market graph, ${isSymmetric ? "symmetric" : `directed from ${vertices} to ${edges}`}`);
    else
      assumed.push(`a Matrix Market incidence matrix, with a vertex a ${vertices} and a hyperedge a ${edges}${other}`);
    return { rows, columns, entries, line, isGraph };
  }

  function onRecord(fields: Fields): void {
    const line = (lastLine = fields.line);
    if (!size) return void (size = sizeIn(fields));
    if (seen++ === size.entries)
      throw new InputError(`it is beyond the ${size.entries} entries that line ${size.line} declares; correct that`, {
        line,
      });
    if (widthOf(fields) !== width)
      throw new InputError(`it has ${widthOf(fields)} numbers, and an entry of this matrix has ${width}; correct it`, {
        line,
      });
    if (!isArray) [row, column] = [indexAt(fields, 0, size.rows, "row"), indexAt(fields, 1, size.columns, "column")];
    else if (++row === size.rows) [row, column] = [isSymmetric ? column + 1 : 0, column + 1];
    const [from, to] = options.transpose ? [column, row] : [row, column];
    const value = hasValues ? valueIn(fields, size.isGraph) : undefined;
    if (value === 0) return;
    if (!size.isGraph) {
      incidences.add(to, from, line, value);
      return;
    }
    builder.addPin(from);
    if (!isSymmetric) builder.startTargets();
    builder.addPin(to);
    builder.endEdge(value);
  }

  function valueIn(fields: Fields, isWeight: boolean): number {
    if (isWeight) return parser.parse(fields, width - 1);
    const value = parser.signed(fields.text(width - 1), fields.line, "the value");
    if (value < 0) warn("negative", fields.line, () => "its value is negative, so no values are used as weights");
    return value;
  }

  function finish() {
    if (!size) throw new InputError("the file ends before the matrix's size; complete it");
    const { rows, columns, entries, line, isGraph } = size;
    if (seen < entries) {
      const fault = `the file ends after ${seen} of the ${entries} entries that line ${line} declares`;
      throw new InputError(`${fault}; complete it`, { line: lastLine });
    }
    if (isGraph) return numberedVertices(rows, builder.pinCount, line);
    const [vertexCount, edgeCount] = options.transpose ? [columns, rows] : [rows, columns];
    checkUnused(edgeCount, incidences.count, line, "hyperedges");
    const { kept, pinWeights } = incidences.addTo(builder, {
      edgeCount,
      onRepeat(at) {
        warn("repeat", at, () => `it repeats an entry, ${hasValues ? "and is added to it" : "and counts once"}`);
        return true;
      },
      onEmpty(edge) {
        warn("empty", undefined, () => `${options.transpose ? "row" : "column"} ${edge + 1} is empty, and is left out`);
      },
    });
    return {
      ...numberedVertices(vertexCount, builder.pinCount, line),
      ...usablePinWeights(pinWeights),
      ...(kept.length < edgeCount && { edgeNames: Array.from(kept, (edge) => String(edge + 1)) }),
    };
  }

  return { dialect: NUMBERED, assumed, isGraph: isSymmetric, onRecord, finish };
}
