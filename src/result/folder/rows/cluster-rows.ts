// The rows of clusters.tsv.

import { type Cells, spellingsOf } from "../../../formats/text/tsv.js";
import { withRoom } from "../../../hypergraph/builder.js";
import type { NamedVertices } from "../../../hypergraph/hypergraph.js";
import { ClusterSurvey, type Description, descriptionOf, endOfVertices, LABEL_COMMA } from "../../labels.js";
import type { Result } from "../../result.js";
import { Speller, type Vocabulary } from "./vocabulary.js";

/** A batch has at most about so many members for each row that it may have. */
const MEMBERS_OF_A_ROW = 16;

export interface ClusterBatch {
  table: "clusters";
  firstCluster: number;
  description: Description;
  /** The method's own cells, row after row. Where one is NaN, `texts` has what is written in its place. */
  figures: Float64Array;
  texts: string[];
  /** Three numbers for each cluster: where its figures end, and where its vertices begin and end in `vertex`. */
  bounds: Uint32Array;
  vertex: Uint32Array;
}

export function* clusterBatches(vertices: NamedVertices, result: Result, rows: number): Generator<ClusterBatch> {
  const description = descriptionOf(vertices, result);
  const { start } = result.members;
  for (let first = 0, end = 0; first < result.clusters.length; first = end) {
    const last = Math.min(first + rows, result.clusters.length);
    while (end < last && start[end] - start[first] < MEMBERS_OF_A_ROW * rows) end++;
    yield batchOf(result, description, first, end);
  }
}

function batchOf(result: Result, description: Description, first: number, end: number): ClusterBatch {
  const { start } = result.members;
  const bounds = new Uint32Array(3 * (end - first));
  const texts: string[] = [];
  let figures = new Float64Array((end - first) * Object.keys(result.clusters[first]).length);
  for (let cluster = first, cell = 0, at = 0; cluster < end; cluster++) {
    const own = result.clusters[cluster] as object as Record<string, unknown>;
    for (const column in own) {
      const value = own[column];
      if (cell === figures.length) figures = withRoom(figures, cell);
      figures[cell] = typeof value === "number" ? value : NaN;
      if (Number.isNaN(figures[cell++])) texts.push(String(value));
    }
    bounds[at++] = cell;
    bounds[at++] = start[cluster] - start[first];
    bounds[at++] = endOfVertices(result, cluster) - start[first];
  }
  const vertex = result.members.vertex.slice(start[first], start[end]);
  return { table: "clusters", firstCluster: first, description, figures, texts, bounds, vertex };
}

export function writeClusters(cells: Cells, vocabulary: Vocabulary, batch: ClusterBatch): void {
  const { firstCluster, description, figures, texts, bounds, vertex } = batch;
  const survey = new ClusterSurvey(vocabulary.vertexType, description.typesByPreference);
  const writeLabel = labelWriter(vocabulary);
  for (let row = 0, cell = 0, text = 0; 3 * row < bounds.length; row++) {
    cells.count(firstCluster + row);
    for (; cell < bounds[3 * row]; cell++) {
      if (Number.isNaN(figures[cell])) cells.text(texts[text++]);
      else cells.number(figures[cell]);
    }
    survey.take(vertex, bounds[3 * row + 1], bounds[3 * row + 2]);
    if (description.needsLabel) writeLabel(cells, survey);
    if (description.needsCounts)
      for (let type = 0; type < survey.counts.length; type++) cells.count(survey.counts[type]);
    cells.endRow();
  }
}

function labelWriter(vocabulary: Vocabulary) {
  const [names, comma] = [new Speller(vocabulary.names), new Speller(spellingsOf([LABEL_COMMA]))];
  const displayNames = vocabulary.displayNames && new Speller(vocabulary.displayNames);
  return (cells: Cells, { label, labelLength }: ClusterSurvey) => {
    for (let at = 0; at < labelLength; at++) {
      if (at > 0) comma.part(cells, 0);
      (displayNames && !displayNames.isEmpty(label[at]) ? displayNames : names).part(cells, label[at]);
    }
    cells.text("");
  };
}
