// The smaller files that go with an input: clusters, reference sets, annotations and costs. They name its vertices.

import { InputError, shown } from "../errors.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { detectSeparators } from "./edges.js";
import { smallText } from "./row-file.js";
import type { Source } from "./source.js";
import { decodeLoosely } from "./text/encoding.js";
import { type Row, SAMPLE_BYTES } from "./text/sample.js";
import { Field, Scanner } from "./text/scanner.js";

/** The whole of a source as UTF-8, or as the single-byte text that it is. */
export async function bytesOf(source: Source): Promise<Uint8Array> {
  return (await smallText(source, {})).bytes;
}

/** Rows without their empty cells, and without comments or Excel's separator line. With `marks`, `>` is a cell of its own. */
export function rowsIn(bytes: Uint8Array, marks: boolean, finder: VertexFinder): Row[] {
  const rows: Row[] = [];
  const scanner = new Scanner({ separators: detectSeparators(bytes.subarray(0, SAMPLE_BYTES)), marks }, (fields) => {
    const cells = fields.texts().filter(Boolean);
    const isRemark = /^(#|sep=)/.test(cells[0]) && fields.kind[0] === Field.PLAIN && !finder.knows(cells[0]);
    if (!isRemark) rows.push({ line: fields.line, cells, width: cells.length });
  });
  scanner.push(bytes);
  scanner.end();
  if (rows.length === 0) throw new InputError("the file is empty; check that it is the right one");
  return rows;
}

/** Whether this is one of a result folder's tables, which have no quoting, and then its rows without the header. */
export function resultTableIn(bytes: Uint8Array, columns: string[]): Row[] | undefined {
  const header = columns.join("\t");
  if (decodeLoosely(bytes.subarray(0, header.length)) !== header) return undefined;
  const unescape = (cell: string) =>
    cell.replace(/\\([tnr\\])/g, (_, letter: string) => JSON.parse(`"\\${letter}"`) as string);
  const lines = decodeLoosely(bytes).split(/\r?\n/);
  const rows = lines.map((text, index) => ({
    line: index + 1,
    cells: text.split("\t").map(unescape),
    width: columns.length,
  }));
  const short = rows.find(({ cells }) => cells.length < columns.length && cells.join("") !== "");
  if (short)
    throw new InputError(`it lacks one of the columns ${columns.join(", ")}; complete it`, { line: short.line });
  return rows.slice(1).filter(({ cells }) => cells.length >= columns.length);
}

const SEVERAL = -1;

function looseKey(name: string): string {
  return name.normalize().toUpperCase();
}

/** Finds vertices by name, by `type:name`, and failing that in any case. */
export class VertexFinder {
  private readonly exact = new Map<string, number>();
  private readonly anyCase = new Map<string, number>();

  constructor(private readonly hypergraph: Hypergraph) {
    const add = (map: Map<string, number>, key: string, vertex: number) =>
      map.set(key, map.has(key) ? SEVERAL : vertex);
    hypergraph.names.forEach((name, vertex) => {
      for (const key of hypergraph.types[0] ? [name, this.fullName(vertex)] : [name]) {
        add(this.exact, key, vertex);
        add(this.anyCase, looseKey(key), vertex);
      }
    });
  }

  fullName(vertex: number): string {
    const { names, types, vertexType } = this.hypergraph;
    return types[0] ? `${types[vertexType[vertex]]}:${names[vertex]}` : names[vertex];
  }

  knows(name: string): boolean {
    return this.exact.has(name) || this.anyCase.has(looseKey(name));
  }

  /** Undefined if there is no such vertex. */
  find(name: string, line: number): number | undefined {
    const vertex = this.exact.get(name);
    if (vertex === SEVERAL) {
      throw new InputError(
        `${shown(name)} names vertices of several types; write it as ${shown(`${this.hypergraph.types[0]}:${name}`)}`,
        { line },
      );
    }
    const loose = vertex ?? this.anyCase.get(looseKey(name));
    return loose === SEVERAL ? undefined : loose;
  }
}
