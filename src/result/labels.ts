// What a cluster is called, and how many vertices of each type it has. Any result's members tell both.

import { counted } from "../core/text.js";
import type { NamedVertices } from "../hypergraph/hypergraph.js";
import type { Result } from "./result.js";

const LABEL_NAMES = 3;
export const LABEL_COMMA = ", ";
/** A table with more columns gets no counts, which would outweigh all else. */
const MOST_COUNTED_TYPES = 50;
const COUNT_PREFIX = "vertices:";

export function isTagType(type: string): boolean {
  return /tag|keyword/i.test(type);
}

export function displayNameOf({ names, displayNames }: NamedVertices, vertex: number): string {
  return displayNames?.[vertex] ? displayNames[vertex] : names[vertex];
}

/** Their numbers, without the empty rows that an update leaves for those that have vanished. */
export function presentClusters({ summary, clusters }: Pick<Result, "summary" | "clusters">): number[] {
  return [...clusters.keys()].filter((at) => !summary.update || clusters[at].vertices + clusters[at].edges > 0);
}

/** Such as "9 clusters and 1 empty row". */
export function countedClusters(result: Pick<Result, "summary" | "clusters">): string {
  const present = presentClusters(result).length;
  const empty = result.clusters.length - present;
  return counted(present, "cluster") + (empty > 0 ? ` and ${counted(empty, "empty row")}` : "");
}

/** What `clusters.tsv` has after a method's own columns. */
export interface Description {
  columns: string[];
  needsLabel: boolean;
  needsCounts: boolean;
  /** Tags say most, and tables tend to have them last. */
  typesByPreference: number[];
}

export function descriptionOf({ types }: NamedVertices, { clusters }: Pick<Result, "clusters">): Description {
  const own = Object.keys(clusters.at(0) ?? {});
  const needsLabel = !own.includes("label");
  const needsCounts = types.length > 1 && types.length <= MOST_COUNTED_TYPES && !own.some(isCount);
  return {
    columns: [...(needsLabel ? ["label"] : []), ...(needsCounts ? types.map((type) => COUNT_PREFIX + type) : [])],
    needsLabel,
    needsCounts,
    typesByPreference: [...types.keys()].sort(
      (a, b) => Number(isTagType(types[b])) - Number(isTagType(types[a])) || b - a,
    ),
  };
}

/** Looks at one cluster's vertices at a time. */
export class ClusterSurvey {
  /** By type. */
  readonly counts: Uint32Array;
  /** The first `labelLength` of these vertices name the cluster. */
  readonly label = new Uint32Array(LABEL_NAMES);
  labelLength = 0;

  constructor(
    private readonly vertexType: Uint16Array,
    private readonly typesByPreference: number[],
  ) {
    this.counts = new Uint32Array(typesByPreference.length);
  }

  take(vertex: Uint32Array, first: number, end: number): void {
    const { counts, vertexType, typesByPreference, label } = this;
    const isTyped = counts.length > 1;
    counts[0] = isTyped ? 0 : end - first;
    for (let type = 1; type < counts.length; type++) counts[type] = 0;
    if (isTyped) for (let entry = first; entry < end; entry++) counts[vertexType[vertex[entry]]]++;
    let preferred = 0;
    while (preferred + 1 < counts.length && counts[typesByPreference[preferred]] === 0) preferred++;
    let named = 0;
    for (let entry = first; entry < end && named < LABEL_NAMES; entry++) {
      if (!isTyped || vertexType[vertex[entry]] === typesByPreference[preferred]) label[named++] = vertex[entry];
    }
    this.labelLength = named;
  }
}

/** Where memberships are graded, those that count as a cluster's vertices come first, and end here. */
export function endOfVertices({ clusters, members }: Pick<Result, "clusters" | "members">, cluster: number): number {
  return Math.min(members.start[cluster + 1], members.start[cluster] + clusters[cluster].vertices);
}

/** The cells of a `Description`. */
export class ClusterDescriber {
  readonly columns: string[];
  private readonly description: Description;
  private readonly survey: ClusterSurvey;

  constructor(
    private readonly vertices: NamedVertices,
    private readonly result: Pick<Result, "clusters" | "members">,
  ) {
    this.description = descriptionOf(vertices, result);
    this.columns = this.description.columns;
    this.survey = new ClusterSurvey(vertices.vertexType, this.description.typesByPreference);
  }

  addCells(cluster: number, cells: { push(cell: string | number): unknown }): void {
    if (this.columns.length === 0) return;
    const { survey, description, result } = this;
    survey.take(result.members.vertex, result.members.start[cluster], endOfVertices(result, cluster));
    if (description.needsLabel) {
      let label = "";
      for (let at = 0; at < survey.labelLength; at++)
        label += (at > 0 ? LABEL_COMMA : "") + displayNameOf(this.vertices, survey.label[at]);
      cells.push(label);
    }
    if (description.needsCounts) for (const count of survey.counts) cells.push(count);
  }
}

function isCount(column: string): boolean {
  return column.startsWith(COUNT_PREFIX);
}

/** Of the columns of `clusters.tsv`, those that the method made. A label of its own comes before others of its own. */
export function methodColumns(columns: string[]): string[] {
  const own = columns.filter((column) => !isCount(column));
  return own.at(-1) === "label" ? own.slice(0, -1) : own;
}
