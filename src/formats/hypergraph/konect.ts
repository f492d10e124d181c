// KONECT's `out.` files: a comment that tells the kind of network, and then an edge a line, perhaps with a weight and a
// time. The two sides of a bipartite network are each numbered from 1.

import { InputError } from "../../core/errors.js";
import type { RecordReader, Sink } from "../format.js";
import type { Settings } from "../settings.js";
import { indexOfColumn } from "../text/columns.js";
import { decodeLoosely } from "../text/encoding.js";
import type { Fields } from "../text/scanner.js";
import { WeightParser } from "../text/weights.js";
import { notAHeader, NUMBERED, widthOf } from "./shared/numbered.js";

const BANNER = /^\s*% *(sym|asym|bip)[ \t]+(\w+)[^\r\n]*(?:\s+% *(\d+)[ \t]+\d+)?/;
const KINDS: Record<string, string> = { sym: "undirected", asym: "directed", bip: "bipartite" };

export function konectReader(options: Settings, { names, builder, warn }: Sink, head: Uint8Array): RecordReader {
  const start = decodeLoosely(head.subarray(0, 1024));
  const banner = BANNER.exec(start);
  if (!banner) throw notAHeader("KONECT", "a line such as % sym unweighted", 1);
  const [, kind, weighing] = banner;
  const declared = Number(banner.at(3) ?? 0);
  const column =
    options.weight === undefined ? undefined : indexOfColumn(options.weight, "weight", undefined, Infinity);
  const parser = WeightParser.ofLinks(options);
  const assumed = [`KONECT, ${KINDS[kind]}`];
  let isSigned = false;

  function weightIn(fields: Fields, width: number): number | undefined {
    if (column !== undefined) return parser.parse(fields, column);
    if (width < 3 || weighing === "unweighted") return undefined;
    const value = parser.signed(fields.text(2), fields.line);
    if (value < 0)
      warn(
        "negative",
        fields.line,
        () => "its weight is negative, so no weights are used; `ignoreWeights` confirms that",
        { ignoreWeights: true },
      );
    isSigned ||= value < 0;
    return value;
  }

  function onRecord(fields: Fields): void {
    const width = widthOf(fields);
    if (width < Math.max(2, (column ?? 0) + 1) || fields.isEmpty(0) || fields.isEmpty(1))
      throw new InputError(`it should hold two vertices${column === undefined ? "" : " and a weight"}; complete it`, {
        line: fields.line,
      });
    builder.addPin(names.vertexOf(fields, 0, 0));
    if (kind === "asym") builder.startTargets();
    builder.addPin(names.vertexOf(fields, 1, Number(kind === "bip")));
    builder.endEdge(weightIn(fields, width));
  }

  function finish() {
    // Where edges may repeat, one line may stand for several of them.
    if (weighing === "unweighted" && builder.edgeCount < declared)
      warn(
        "count",
        undefined,
        () => `it declares ${declared} edges and holds ${builder.edgeCount}; check that it is whole`,
      );
    return isSigned ? { weights: undefined } : {};
  }

  // Other collections pass these files on with commas.
  const dialect = /^\d+,\d/m.test(start) ? { ...NUMBERED, separators: ["comma" as const] } : NUMBERED;
  const isGraph = kind !== "bip";
  return { dialect, types: isGraph ? undefined : ["left", "right"], isGraph, assumed, onRecord, finish };
}
