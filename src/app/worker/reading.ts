// Reads the user's files, filters what they hold, and tells what came of it.

import { InputError, messageOf } from "../../core/errors.js";
import { withFilters } from "../../formats/read.js";
import { stemOf } from "../../formats/side-files/display-names.js";
import { type Hypergraph, info, type Progress, read, type ReadHypergraph, readNames } from "../../index.js";
import { pairsOf } from "../../methods/fuzzy/pairs.js";
import { topicsSettings } from "../../methods/topics/options.js";
import { rolesOf } from "../../methods/topics/roles.js";
import { describeEdge } from "../../result/folder/preview-edges.js";
import { shortened } from "../../views/data/result-view.js";
import { countsFor, type Input, type Reading } from "../job.js";
import { ROWS_SHOWN, sampleOf } from "./sample.js";

export interface Loaded {
  hypergraph: Hypergraph;
  input: ReadHypergraph["input"];
  /** By file of names: what it named, or why it goes unused. */
  named: { text: string; warnings: string[]; isUnused?: true; looksLikeData?: true }[];
  prefersTable?: boolean;
  /** Why the filters could not be applied. The hypergraph is then whole. */
  filterError?: string;
}

/** A browser refuses a file that has changed since it was chosen, and does not say so. */
function plainly(error: unknown): unknown {
  const isGone =
    (error instanceof DOMException && error.name !== "AbortError") || /network error/i.test(messageOf(error));
  return isGone ? new InputError("the file has changed or moved since it was chosen; choose it again") : error;
}

/** With `preferTable` only where that changes anything, so that a file is not read again for another method. */
export async function readingOf({ file, reading, needsTable }: Input): Promise<Reading> {
  if (needsTable === false) return reading;
  const hinted = { preferTable: true, ...reading };
  const plain = await sampleOf(file, reading);
  if (plain?.format !== "table") return (needsTable ?? (plain?.kind === "triples" && !plain.header)) ? hinted : reading;
  return JSON.stringify(plain) === JSON.stringify(await sampleOf(file, hinted)) ? reading : hinted;
}

export async function load(
  { file, reading, names: others, nameColumns }: Input,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Loaded> {
  // Benson's sizes come along as the files of names do.
  const nverts = others.find(
    (other) => other.file.name.replace("nverts", "simplices") === file.name && other.file.name !== file.name,
  )?.file;
  const hypergraph = await read(file, { ...reading, nverts, signal, onProgress }).catch((error: unknown) => {
    throw plainly(error);
  });
  const loaded: Loaded = { hypergraph, input: hypergraph.input, named: [], prefersTable: reading.preferTable };
  const columns = others.length > 0 && hypergraph.types[0] ? ((await sampleOf(file, reading))?.header ?? []) : [];
  for (const { file, type, cameAlong } of others) {
    if (file === nverts) {
      loaded.named.push({ text: "the sizes of the simplices", warnings: [] });
      continue;
    }
    // A second edge list would else rename each vertex as its neighbour.
    if (cameAlong && (await sampleOf(file, {}))?.kind !== "names") {
      const text = "the file does not look like a row for each id, with its name";
      loaded.named.push({ text, warnings: [], isUnused: true, looksLikeData: true });
      continue;
    }
    try {
      if (type === undefined) await checkIsWanted(file, columns, loaded.hypergraph.types);
      const { hypergraph, assumed, warnings } = await readNames(file, loaded.hypergraph, {
        type,
        columns: nameColumns,
      });
      loaded.hypergraph = hypergraph;
      loaded.named.push({ text: assumed, warnings });
    } catch (error) {
      loaded.named.push({ text: messageOf(plainly(error)), warnings: [], isUnused: true });
    }
  }
  return loaded;
}

/** Names for a column that is ignored would else go to whichever other column has some of the same ids. */
async function checkIsWanted(file: File, columns: string[], types: readonly string[]): Promise<void> {
  if (columns.every((column) => types.includes(column))) return;
  for (const hint of [(await sampleOf(file, {}))?.header?.[0] ?? "", file.name].map(stemOf).filter(Boolean)) {
    if (types.some((type) => stemOf(type) === hint)) return;
    const ignored = columns.find((column) => stemOf(column) === hint);
    if (ignored) throw new InputError(`they are for the column ${JSON.stringify(ignored)}, which is ignored`);
  }
}

export function filtered(loaded: Loaded, { filters = {}, reading }: Input): Loaded {
  try {
    const minCount = countsFor(filters, loaded.hypergraph.types);
    const { hypergraph, removed } = withFilters(loaded.hypergraph, {
      ...filters,
      minCount,
      foldCase: reading.foldCase,
    });
    return {
      ...loaded,
      hypergraph,
      input: { ...loaded.input, removed: [...(loaded.input.removed ?? []), ...removed] },
    };
  } catch (error) {
    if (error instanceof InputError) return { ...loaded, filterError: error.message };
    throw error;
  }
}

export interface Part {
  name: string;
  size: number;
}

export type Description = ReturnType<typeof describe>;

/** The components and the linked types take time and memory, so they are found only for a form that wants them. */
export function describe({ hypergraph, input, ...rest }: Loaded, { suggests }: Input) {
  const { edgeCount, vertexCount, targetStart, weights } = hypergraph;
  const side = (vertices: string[][] = []) => vertices.map(([name, , label = name]) => shortened(label, 60)).join(", ");
  const firstEdges = Array.from({ length: Math.min(edgeCount, ROWS_SHOWN) }, (_, edge) => {
    const { vertices, sources, targets, weight } = describeEdge(hypergraph, edge);
    const members = vertices ? side(vertices) : `${side(sources)} → ${side(targets)}`;
    return weights ? [members, String(weight)] : [members];
  });
  return {
    ...{ ...input, ...rest, edgeCount, vertexCount, firstEdges },
    components: suggests === "count" ? info(hypergraph).components : 1,
    directed: targetStart !== undefined,
    weighted: weights !== undefined,
    types: partsOf(hypergraph.types, hypergraph.vertexType),
    linkedTypes: suggests === "count by type" ? linkedTypesOf(hypergraph) : [],
    isTagging: unlessRefused(() => rolesOf(hypergraph, topicsSettings({}))) !== undefined,
  };
}

function partsOf(types: readonly string[], typeOf: Uint16Array): Part[] {
  const parts = types.map((name) => ({ name, size: 0 }));
  for (const type of typeOf) parts[type].size++;
  return parts;
}

/** The types that want a count each. If there are none to link, the run will say why. */
function linkedTypesOf(hypergraph: Hypergraph): Part[] {
  const pairs = unlessRefused(() => pairsOf(hypergraph, "auto", []));
  return pairs ? partsOf(pairs.types, pairs.nodeType) : [];
}

function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
