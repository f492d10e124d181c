// Reads a result folder's tables, as a stream.

import { InputError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { chunksOf, type Source } from "../../formats/io/source.js";
import { unescapeField } from "../../formats/text/lines.js";

export const REMEDY = "use the folder as hyperclust wrote it, or run the method again";

const UNENDED = "it was cut short within this line";
const LF = 10;

export function damaged(file: string, fault: string, line?: number): InputError {
  return new InputError(`${file}${line === undefined ? "" : `, line ${line}`}: ${fault}; ${REMEDY}`);
}

/** Given a table's header, tells by a row's text whether to read it. */
export type RowFilter = (header: string[]) => (text: string) => boolean;

/** `readerFor` gets the header, which has all `needed` columns, and returns what reads the rows. Returns their number. */
export async function readTsv(
  file: string,
  source: Source,
  needed: string[],
  readerFor: (header: string[]) => (cells: string[], line: number) => void,
  filter?: RowFilter,
): Promise<number> {
  let table: { width: number; onRow: ReturnType<typeof readerFor>; isWanted?: ReturnType<RowFilter> } | undefined;
  let [line, rows] = [0, 0];
  function onLine(text: string): void {
    line++;
    if (table && table.width > 1 && (text === "" || text === "\r")) return;
    if (table) rows++;
    if (table?.isWanted?.(text) === false) return;
    let cells = (text.endsWith("\r") ? text.slice(0, -1) : text).split("\t");
    if (text.includes("\\")) cells = cells.map(unescapeField);
    if (table) {
      if (cells.length !== table.width)
        throw damaged(file, `it has ${cells.length} cells, and the header has ${table.width}`, line);
      table.onRow(cells, line);
      return;
    }
    const missing = needed.find((name) => !cells.includes(name));
    if (missing) throw damaged(file, `the tab-separated header has no column ${missing}`, line);
    table = { width: cells.length, onRow: readerFor(cells), isWanted: filter?.(cells) };
  }

  const decoder = new TextDecoder("utf-8", { fatal: true });
  function decode(chunk?: Uint8Array): string {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw damaged(file, "it is not UTF-8 text");
    }
  }
  let rest = "";
  for await (const chunk of chunksOf(source)) {
    const lines = decode(chunk).split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    if (rest.length > LIMITS.lineBytes) throw damaged(file, "the line has no end", line + 1);
    lines.forEach(onLine);
  }
  if ((rest += decode()) !== "" || !table) onLine(rest);
  if (rest !== "") throw damaged(file, UNENDED, line);
  return rows;
}

/** The rows of a table that is not needed, told from its line ends alone. */
export async function countRows(file: string, source: Source): Promise<number> {
  let [lines, last] = [0, LF];
  for await (const chunk of chunksOf(source)) {
    for (let at = 0; at < chunk.length; at++) if (chunk[at] === LF) lines++;
    last = chunk.at(-1) ?? last;
  }
  if (last !== LF) throw damaged(file, UNENDED, lines + 1);
  return Math.max(0, lines - 1);
}

/** A table that was cut short at a line's end shows no other fault. */
export function checkRows(file: string, rows: number, written = 0): void {
  if (rows < written) throw damaged(file, `it was cut short, to ${rows} of its ${written} rows`);
}

/** A whole table as text, by column. The `numeric` ones of the `needed` columns are checked to hold numbers. */
export async function readColumns(file: string, source: Source, needed: string[], numeric: string[]) {
  let columns: [name: string, cells: string[]][] = [];
  await readTsv(file, source, needed, (header) => {
    columns = header.map((name) => [name, []]);
    return (cells, line) => {
      for (const name of numeric) numberIn(file, cells[header.indexOf(name)], name, line);
      cells.forEach((cell, at) => columns[at][1].push(cell));
    };
  });
  return Object.fromEntries(columns);
}

export function isNumber(cell: string): boolean {
  return cell === "NaN" || (cell !== "" && !Number.isNaN(Number(cell)));
}

export function numberIn(file: string, cell: string, column: string, line: number): number {
  const number = Number(cell);
  // Only 0 and NaN can come of text that is no number.
  if (!number && !isNumber(cell)) throw damaged(file, `${column} is not a number`, line);
  return number;
}
