// Reads and checks the two JSON files of a result folder.

import { InputError, messageOf } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { chunksOf, type Source, whole } from "../../formats/io/source.js";
import type { Split } from "../result.js";
import { FORMAT_VERSION, type Summary } from "../summary.js";
import type { Tie } from "../ties.js";
import type { LaterNetworks } from "./later-networks.js";
import type { PreviewEdge } from "./preview-edges.js";
import { damaged } from "./read-tsv.js";
import { upgradeSummary } from "./upgrade.js";

export interface Preview {
  clusters: {
    members: { leading: { name: string; type: string }[] }[];
    edges: PreviewEdge[];
    core?: PreviewEdge[];
  }[];
  later?: LaterNetworks;
  rows?: Partial<Record<string, number>>;
  splits?: Split[];
  ties?: Tie[];
  embedding?: { name: string; type: string; length: number; values: number[] }[];
}

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const number: Check = (value) => typeof value === "number";
const count: Check = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
const optional = (check: Check) => (value: unknown) => value === undefined || value === null || check(value);
const listOf = (check: Check) => (value: unknown) => Array.isArray(value) && value.every(check);
const faultIn = (shape: Record<string, Check>, value: unknown) =>
  Object.keys(shape).find((key) => !shape[key]((value as Record<string, unknown> | null)?.[key]));
const objectOf = (shape: Record<string, Check>) => (value: unknown) =>
  typeof value === "object" && value !== null && faultIn(shape, value) === undefined;

const SUMMARY = {
  ...{ formatVersion: count, method: text, options: objectOf({}), backend: text, adapter: optional(objectOf({})) },
  ...{ vertices: count, edges: count, clusters: count, score: optional(number), seconds: number },
  ...{ types: listOf(text), warnings: listOf(text), tables: optional(listOf(text)), leastMembership: optional(number) },
};

const side: Check = (value) =>
  value === undefined || listOf((vertex) => listOf(text)(vertex) && (vertex as string[]).length >= 2)(value);
const edges = listOf(objectOf({ size: count, vertices: side, sources: side, targets: side }));
const members = listOf(objectOf({ leading: listOf(objectOf({ name: text, type: text })) }));
const later: Check = (value) => {
  if (!objectOf({ vertices: Array.isArray })(value)) return false;
  const { vertices, cores } = value as LaterNetworks;
  const places = listOf((place) => count(place) && Number(place) < vertices.length);
  const edge: Check = (each) => Array.isArray(each) && count(each[0]) && places(each[1]) && optional(places)(each[2]);
  return side(vertices) && listOf(objectOf({ edges: listOf(edge) }))(cores);
};
const PREVIEW = {
  later: optional(later),
  rows: optional((rows) => objectOf({})(rows) && Object.values(rows as object).every(count)),
  clusters: listOf(objectOf({ members, edges, core: optional(edges) })),
  embedding: optional(listOf(objectOf({ name: text, type: text, length: number, values: listOf(number) }))),
  ties: optional(listOf((tie) => listOf(number)(tie) && (tie as number[]).length === 3)),
  splits: optional(listOf(objectOf({ path: text, cost: optional(number) }))),
};

async function readJson(file: string, source: Source): Promise<unknown> {
  const bytes = await whole(chunksOf(source), LIMITS.sideFileBytes);
  if (!bytes) throw damaged(file, "it is far too large");
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw damaged(file, `it is not JSON (${messageOf(error)})`);
  }
}

function checked(file: string, value: unknown, shape: Record<string, Check>): unknown {
  const key = faultIn(shape, value);
  if (key !== undefined) throw damaged(file, `its "${key}" is missing or malformed`);
  return value;
}

export async function readSummary(source: Source): Promise<Summary> {
  const summary = (await readJson("summary.json", source)) as Partial<Summary> | null;
  const version = summary?.formatVersion ?? 0;
  if (version > FORMAT_VERSION)
    throw new InputError(
      `summary.json has formatVersion ${version}, and this version reads ${FORMAT_VERSION}; update hyperclust`,
    );
  return upgradeSummary(checked("summary.json", summary, SUMMARY) as Summary);
}

export async function readPreview(source: Source): Promise<Preview> {
  return checked("preview.json", await readJson("preview.json", source), PREVIEW) as Preview;
}
