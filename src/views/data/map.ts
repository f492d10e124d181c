// The map of a whole result: a disc for each cluster, with its names, its theme and its place.

import { sortedGroups } from "../../hypergraph/groups.js";
import { MOST_TIED, type Tie } from "../../result/ties.js";
import { captionFrom, leadingNames } from "./kinds.js";
import { abridgedApart } from "./long-names.js";
import { type Disc, layOutMap } from "./map-layout.js";
import { relationsOf, themeKeysOf } from "./relations.js";
import { numbersOf, type ResultView, shortened, valuesOf } from "./result-view.js";

/** Further themes are shown as one, in grey. */
const MOST_THEMES = 12;
/** A lone cluster with less than this share, such as an unconnected pair, is no theme. */
const LEAST_LONE_SHARE = 0.01;
const NAMES = 4;

export interface MapShape extends Disc {
  cluster: number;
  names: string[];
  share: number;
  /** A place in the map's `themes`. */
  theme: number;
  /** Why the method distrusts it. */
  weak?: string;
  related: [cluster: number, strength: number][];
}

export interface ClusterMap {
  shapes: MapShape[];
  themes: { label: string; share: number; isRest?: true }[];
  /** What a share is of. */
  unit: "hyperedges" | "vertices";
  /** The clusters that are not on it, apart from empty ones. */
  beyond: number;
  width: number;
  height: number;
}

/** Undefined if there is no cluster to show. */
export function mapOf(view: ResultView): ClusterMap | undefined {
  const { summary, columns } = view;
  const unit = summary.assigns === "edges" ? "hyperedges" : "vertices";
  const sizes = numbersOf(columns, unit === "vertices" ? unit : "edges");
  const filled = [...sizes.keys()].filter((cluster) => sizes[cluster] > 0);
  const clusters = filled.filter((cluster) => cluster < MOST_TIED);
  if (clusters.length === 0) return undefined;
  const sizeOf = (those: number[]) => those.reduce((sum, cluster) => sum + sizes[cluster], 0);
  const [whole, drawn] = [unit === "vertices" ? summary.vertices : summary.edges, sizeOf(clusters)];
  const shareOf = (those: number[]) => Number((sizeOf(those) / whole).toPrecision(4));

  const placeOf = new Map(clusters.map((cluster, place) => [cluster, place]));
  const ties = relationsOf(view).filter(([a, b]) => placeOf.has(a) && placeOf.has(b));
  const keys = themeKeysOf(view, ties, Math.min(sizes.length, MOST_TIED));
  const all = sortedGroups(clusters, (cluster) => keys.indexOf(keys[cluster]))
    .map(([, group]) => group.sort((a, b) => sizes[b] - sizes[a]))
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  const isTheme = (group: number[]) =>
    group.length > 1 || sizeOf(group) >= LEAST_LONE_SHARE * drawn || themeLabelOf(view, keys[group[0]]) !== undefined;
  const coloured = (all.some(isTheme) ? all.filter(isTheme) : all).slice(0, MOST_THEMES);
  const rest = all.filter((group) => !coloured.includes(group)).flat();
  const groups = rest.length > 0 ? [...coloured, rest] : coloured;
  const themeOf = new Map(groups.flatMap((group, theme) => group.map((cluster) => [cluster, theme] as const)));
  const themes = groups.map((group): ClusterMap["themes"][0] => {
    if (group === rest) return { label: "others", share: shareOf(group), isRest: true };
    const leaders = new Set(group.slice(0, 3).flatMap((cluster) => leadingNames(view, cluster, 1)));
    return {
      label: shortened(themeLabelOf(view, keys[group[0]]) ?? captionFrom([...leaders]), 120),
      share: shareOf(group),
    };
  });

  const { discs, width, height } = layOutMap(
    clusters.map((cluster) => ({ share: sizes[cluster] / drawn, theme: themeOf.get(cluster) ?? 0 })),
    ties.map(([a, b, strength]): Tie => [placeOf.get(a) ?? 0, placeOf.get(b) ?? 0, strength]),
  );
  const tiesByCluster = new Map(sortedGroups(ties, ([cluster]) => cluster));
  const weak = valuesOf(columns, "weak");
  const shapes = clusters.map((cluster, place) => ({
    ...{ ...discs[place], cluster, share: shareOf([cluster]), theme: themeOf.get(cluster) ?? 0 },
    names: abridgedApart(leadingNames(view, cluster, NAMES), 40),
    ...(weak?.[cluster] && { weak: String(weak[cluster]) }),
    related: (tiesByCluster.get(cluster) ?? [])
      .map(([, other, strength]): MapShape["related"][0] => [other, strength])
      .sort((a, b) => b[1] - a[1])
      .slice(0, 5),
  }));
  return { shapes, themes, unit, beyond: filled.length - clusters.length, width, height };
}

/** Only if the method names its themes. */
export function themeLabelOf({ tables }: ResultView, theme: string): string | undefined {
  const table: Partial<Record<string, ArrayLike<string | number>>> | undefined = tables?.["themes.tsv"];
  const at = Array.from(table?.theme ?? [], String).indexOf(theme);
  const label = at < 0 ? undefined : table?.label?.[at].toString();
  return label && captionFrom(label.split(", "));
}
