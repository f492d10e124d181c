// Pajek's .clu file: the number of vertices, and then each one's cluster, in the order of the network's file.

import { InputError, shown } from "../../core/errors.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { ReadHypergraph } from "../read.js";
import { decodeLoosely } from "../text/encoding.js";
import { SAMPLE_BYTES } from "../text/sample.js";

const TOP = /^\s*((%|\*partition\b)[^\r\n]*[\r\n]\s*)*\*vertices[ \t]+(\d+)/i;

export function isPajekPartition(bytes: Uint8Array): boolean {
  return TOP.test(decodeLoosely(bytes.subarray(0, SAMPLE_BYTES)));
}

export function pajekPartitionIn(bytes: Uint8Array, hypergraph: Hypergraph) {
  const text = decodeLoosely(bytes);
  const count = Number(TOP.exec(text)?.[3]);
  const lines = text.split(/\r\n?|\n/).map((content, at) => ({ group: content.trim(), line: at + 1 }));
  const top = lines.findIndex(({ group }) => /^\*vertices/i.test(group));
  const labels = lines.slice(top + 1).filter(({ group }) => group !== "" && !group.startsWith("%"));
  const odd = labels.find(({ group }) => !/^-?\d+$/.test(group));
  if (odd)
    throw new InputError(`${shown(odd.group)} is no cluster's number; a Pajek partition has one a line`, {
      line: odd.line,
    });
  if (labels.length !== count)
    throw new InputError(`it declares ${count} vertices and has ${labels.length} clusters; correct one of the two`, {
      line: top + 1,
    });
  const nameOf = namesByPlace(hypergraph, count);
  return labels.map((label, vertex) => ({ ...label, name: nameOf(vertex) }));
}

function namesByPlace(hypergraph: Hypergraph, count: number): (vertex: number) => string {
  const { names, input } = hypergraph as Hypergraph & Partial<ReadHypergraph>;
  if (input?.format === "pajek" && names.length === count) return (vertex) => names[vertex];
  if (names.every((name) => /^[1-9]\d*$/.test(name))) return (vertex) => String(vertex + 1);
  const fault = `this is a Pajek partition of ${count} numbered vertices, and the input is not that network`;
  throw new InputError(`${fault}; read its whole .net file, or write a vertex and its cluster a line`);
}
