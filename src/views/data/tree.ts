// The hierarchy of a result: above its clusters if they have paths, or within them if it has nested levels.

import { sortedGroups } from "../../hypergraph/groups.js";
import { captionOf, captionOfMembers, entriesByKind, entriesOf } from "./kinds.js";
import { themeLabelOf } from "./map.js";
import { numbersOf, type ResultView, shortened, valuesOf } from "./result-view.js";

const MOST_LEAVES = 150;
/** Deeper steps of a path are drawn as one. */
const MOST_DEPTH = 200;
/** By level of a nested hierarchy: how many groups of each are shown, before the rest is summed up. */
const BRANCHES = [12, 4, 3];

export interface Branch {
  /** Such as `#3` for a cluster. */
  name: string;
  caption: string;
  vertices: number;
  /** The cluster that it is, or lies in. */
  cluster?: number;
  /** Of the split that made its children. */
  cost?: number;
  /** That split's place among all, from 0. */
  order?: number;
  children: Branch[];
}

export interface Tree {
  root: Branch;
  isNested: boolean;
  /** The clusters that are not in it: those without a path, and the smaller ones of a large tree. */
  apart: number;
}

export function treeOf(view: ResultView): Tree | undefined {
  return view.hierarchy ? withinClusters(view, view.hierarchy) : aboveClusters(view);
}

function aboveClusters(view: ResultView): Tree | undefined {
  const paths = Array.from(valuesOf(view.columns, "path") ?? [], String);
  const clusters = [...paths.keys()].filter((cluster) => paths[cluster] !== "").slice(0, MOST_LEAVES);
  if (clusters.length === 0) return undefined;
  const sizes = numbersOf(view.columns, "vertices");
  const splits = new Map(view.splits?.map(({ path, cost }, order) => [path, { cost, order }]));
  const forks = new Map<string, Branch>();
  function forkAt(steps: string[]): Branch {
    const path = steps.join(".");
    const known = forks.get(path);
    if (known) return known;
    const fork: Branch = {
      name: "",
      caption: shortened(themeLabelOf(view, path) ?? "", 60),
      vertices: 0,
      ...splits.get(path),
      children: [],
    };
    forks.set(path, fork);
    if (steps.length > 0) forkAt(steps.slice(0, -1)).children.push(fork);
    return fork;
  }
  for (const cluster of clusters) {
    const above = paths[cluster].split(".").slice(0, -1).slice(0, MOST_DEPTH);
    const [caption, vertices] = [shortened(captionOf(view, cluster), 60), sizes[cluster]];
    forkAt(above).children.push({ name: `#${cluster}`, caption, vertices, cluster, children: [] });
    for (let depth = 0; depth <= above.length; depth++) forkAt(above.slice(0, depth)).vertices += vertices;
  }
  return { root: forkAt([]), isNested: false, apart: paths.length - clusters.length };
}

function withinClusters(view: ResultView, levels: ArrayLike<number>[]): Tree | undefined {
  const { members, summary } = view;
  if (summary.clusters === 0) return undefined;
  function branchOf(cluster: number, entries: number[], level: number, depth: number): Branch {
    const kinds = entriesByKind(view, entries);
    const branch = { name: "", caption: shortened(captionOfMembers(view, kinds), 60), cluster };
    let groups = [entries];
    // A level that leaves this group whole is passed over.
    for (; groups.length === 1 && level < levels.length && depth < BRANCHES.length; level++) {
      // Labels are numbered by falling size.
      groups = sortedGroups(entries, (entry) => levels[level][members.vertex[entry]]).map(([, group]) => group);
    }
    if (groups.length === 1) return { ...branch, vertices: entries.length, children: [] };
    const shown = groups.length > BRANCHES[depth] ? BRANCHES[depth] - 1 : groups.length;
    const children = groups.slice(0, shown).map((group) => branchOf(cluster, group, level, depth + 1));
    const vertices = entries.length - children.reduce((sum, child) => sum + child.vertices, 0);
    const rest = { name: `${(groups.length - shown).toLocaleString("en")} smaller groups`, caption: "", cluster };
    if (vertices > 0) children.push({ ...rest, vertices, children: [] });
    return { ...branch, vertices: entries.length, children };
  }
  const children = Array.from({ length: Math.min(summary.clusters, BRANCHES[0]) }, (_, cluster) => {
    return { ...branchOf(cluster, entriesOf(view, cluster), 1, 1), name: `#${cluster}` };
  });
  const root = { name: "", caption: "", vertices: summary.vertices, children };
  return { root, isNested: true, apart: summary.clusters - children.length };
}
