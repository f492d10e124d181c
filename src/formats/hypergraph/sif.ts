// Cytoscape's Simple Interaction Format: a vertex, the kind of interaction, and the vertices that it is linked to.

import { InputError, shown } from "../../core/errors.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { RecordReader, Sink } from "../format.js";
import type { Settings } from "../settings.js";
import { doubtMarkers } from "../text/doubts.js";
import { decodeLoosely } from "../text/encoding.js";
import { namedEnds, numberedColumns } from "../text/graph-columns.js";
import { SAMPLE_ROWS } from "../text/sample.js";
import type { Fields } from "../text/scanner.js";
import { NUMBER } from "../text/weights.js";

const TAB = 0x09;
const KIND_COLUMN = /^(interaction|relation|edge|type)/i;
/** Pathway Commons' extended files go on with a table of the vertices. */
const VERTEX_TABLE = "PARTICIPANT\tPARTICIPANT_TYPE";

/** The columns of an edge's ends, if this line is a header. Pathway Commons and some scripts write one. */
function endsUnder(fields: Fields, head: Uint8Array): number[] | undefined {
  const cells = fields.texts();
  const header = { line: fields.line, cells, width: cells.length };
  const kind = cells.find((cell) => KIND_COLUMN.test(cell));
  // Above `gene2 interaction gene3`, the line `gene1 interaction gene2` is data.
  const isKindOf = (line: string) => line.split(/\s+/).at(1) === kind;
  if (
    !kind ||
    decodeLoosely(head)
      .split(/[\r\n]+/)
      .filter(isKindOf).length > 1
  )
    return undefined;
  return namedEnds(header) ?? numberedColumns(header)?.columns.slice(0, 2);
}

/** Names may hold spaces if the file has tabs. */
export function sifReader({ separator }: Settings, { names, builder, warn }: Sink, head: Uint8Array): RecordReader {
  const assumed = ["SIF, undirected, with the kinds of interaction left out"];
  const sampledKinds = new Set<string>();
  /** Only under a header that has other columns than SIF's three, or another order. */
  let ends: number[] | undefined;
  let [isAtTop, hasEnded] = [true, false];

  function isAboveData(fields: Fields): boolean {
    if (fields.text(0).startsWith("#")) return true;
    isAtTop = false;
    const named = endsUnder(fields, head);
    if (!named) return false;
    assumed.push(`the header on line ${fields.line} skipped`);
    if (named.join() === "0,2" && fields.count === 3) return true;
    ends = named;
    assumed.push(`vertices from ${named.map((column) => fields.text(column)).join(", ")}, and other columns left out`);
    return true;
  }

  function addEdge(source: number, fields: Fields, target: number): void {
    builder.addPin(source);
    builder.addPin(names.vertexOf(fields, target, 0));
    builder.endEdge();
  }

  function onRow(fields: Fields, [source, target]: number[]): void {
    hasEnded ||= fields.count > 1 && `${fields.text(0)}\t${fields.text(1)}` === VERTEX_TABLE;
    if (hasEnded) return;
    if ([source, target].some((column) => column >= fields.count || fields.isEmpty(column)))
      throw new InputError("it lacks one of the two vertices; complete it", { line: fields.line });
    addEdge(names.vertexOf(fields, source, 0), fields, target);
  }

  function onLine(fields: Fields): void {
    const filled = [...Array(fields.count).keys()].filter((field) => !fields.isEmpty(field));
    if (filled[0] !== 0 || (filled.length > 1 && filled[filled.length - 1] < 2))
      throw new InputError(
        "it should hold a vertex, the kind of interaction and other vertices; complete it, or give the `format`",
        { line: fields.line },
      );
    if (filled.length > 1 && builder.edgeCount < SAMPLE_ROWS) sampledKinds.add(fields.text(1));
    const source = names.vertexOf(fields, 0, 0);
    for (const field of filled.filter((each) => each >= 2)) addEdge(source, fields, field);
  }

  function judge(hypergraph: Hypergraph): void {
    doubtMarkers(hypergraph, warn);
    // A number may be a score in place of the kind.
    const mixed = hypergraph.names.filter((name) => sampledKinds.has(name) && !NUMBER.test(name));
    if (mixed.length < 2 || 3 * mixed.length < sampledKinds.size) return;
    const advice = "if each line begins with an edge's two ends, set `format` to edges and `columns` to 1,2";
    warn("kinds", undefined, () => `${shown(mixed[0])} is both a kind of interaction and a vertex; ${advice}`, {
      format: "edges",
      columns: [1, 2],
    });
  }

  return {
    dialect: { separators: [separator ?? (head.includes(TAB) ? "tab" : "space")], marks: false },
    assumed,
    isGraph: true,
    onRecord(fields) {
      if (isAtTop && isAboveData(fields)) return;
      if (ends) onRow(fields, ends);
      else onLine(fields);
    },
    judge,
  };
}
