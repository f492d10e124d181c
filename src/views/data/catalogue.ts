// Answers what the views ask of a result, a screenful at a time. In the app it lives in the worker.

import { groupByKey, groupOfEach, type Groups, indices } from "../../hypergraph/groups.js";
import { ROLE_NAMES } from "../../result/members.js";
import { displayNameOf } from "../../result/labels.js";
import { similarNames } from "../../result/queries.js";
import type { AnyResult } from "../../result/belonging.js";
import { type Listing, shortened, type Value, valuesOf } from "./result-view.js";
import {
  CAPTION_NAMES,
  captionOf,
  captionOfMembers,
  entriesByKind,
  leadingEntries,
  nameOfKind,
  typeOfKind,
} from "./kinds.js";
import { wordsApart } from "./long-names.js";
import type { Network, NetworkNode } from "./network.js";
import { PART, Search, WHOLE } from "./search.js";

const LONGEST_LABEL = 2000;
const LISTED_WORD = 36;
const SIMILAR_NAMES = 16;

export interface SearchQuery {
  /** Parts of names, separated by commas, each of which some member must have; or `#` and a cluster's number. */
  search: string;
  /** Whether parts of names do not count. */
  isWhole?: boolean;
}

export interface ListQuery extends SearchQuery {
  /** A column, or `cluster`. */
  sortBy: string;
  descending: boolean;
}

export interface Kind {
  name: string;
  type: number;
  count: number;
  /** The first of them, but before those the ones that were searched for. */
  members: (NetworkNode & { membership: number; isMatch: boolean })[];
}

export interface ClusterCard {
  cluster: number;
  caption: string;
  figures: [name: string, value: Value][];
  kinds: Kind[];
  /** The kinds beyond those. */
  moreKinds: number;
}

export interface VertexCard extends NetworkNode {
  /** The label for a list, where long addresses must still look different. */
  short: string;
  typeIndex: number;
  /** The number of clusters that it is a member of. */
  clusterCount: number;
}

export interface VertexMembership {
  cluster: number;
  caption: string;
  membership: number;
  role: string;
  /** Too weak to make it a member. */
  isSlight: boolean;
}

/** A catalogue, on this thread or another. */
export type AsyncCatalogue = {
  [Name in "clusters" | "card" | "network" | "vertices" | "memberships" | "strengths" | "similar" | "placeOf"]: (
    ...given: Parameters<Catalogue[Name]>
  ) => ReturnType<Catalogue[Name]> | Promise<ReturnType<Catalogue[Name]>>;
};

export function clusterCountsOf({ members, vertices, negligible }: Listing): Uint32Array {
  const counts = new Uint32Array(vertices.names.length);
  members.vertex.forEach((vertex, entry) => (counts[vertex] += negligible?.[entry] ? 0 : 1));
  return counts;
}

/** As a report keeps them. The app rounds alike before it compares names, so that both list the same. */
export const roundedShare = (share: number) => share && Math.max(1, Math.round(1e6 * share)) / 1e6;
export const roundedDegree = (degree: number) => Number(degree.toPrecision(7));

export class Catalogue {
  private readonly search: Search;
  /** As large as the memberships themselves, so it is made only when a vertex is opened. */
  private byVertex?: Groups & { clusterOf: Uint32Array };
  private readonly clusterCounts: Uint32Array;
  private readonly orders = new Map<string, Uint32Array>();
  private latest?: { key: string; clusters: Uint32Array };
  private weighed?: Pick<AnyResult, "members">;
  private shortNames?: string[];
  private byClusterCount?: Uint32Array;
  private found?: { text: string; vertices: number[] };

  constructor(private readonly listing: Listing) {
    this.search = new Search(listing.vertices);
    this.clusterCounts = listing.clusterCounts ?? clusterCountsOf(listing);
  }

  clusters(query: ListQuery, first: number, count: number): { total: number; items: ClusterCard[] } {
    const clusters = this.listed(query);
    const cardAt = (cluster: number) => this.describe(cluster, query, { kinds: 3, members: 10 });
    return { total: clusters.length, items: Array.from(clusters.subarray(first, first + count), cardAt) };
  }

  /** In the list, or -1. */
  placeOf(query: ListQuery, cluster: number): number {
    return this.listed(query).indexOf(cluster);
  }

  /** The clusters that match, with the share that they hold of what was searched for. The greatest comes first. */
  strengths(query: SearchQuery): [cluster: number, strength: number][] {
    const { grades, strengths } = this.grade(query);
    const clusters = [...grades.keys()].filter((cluster) => grades[cluster] > 0);
    const best = clusters.some((cluster) => grades[cluster] === WHOLE) ? WHOLE : PART;
    return clusters
      .map((cluster): [number, number] => [cluster, grades[cluster] === best ? strengths[cluster] : 0])
      .sort((a, b) => b[1] - a[1]);
  }

  /** Those of its type that are spread over the clusters most like it. Undefined in a report that leaves members out. */
  similar({ name, type }: NetworkNode): NetworkNode[] | undefined {
    const { vertices, members, clusterCounts } = this.listing;
    if (clusterCounts) return undefined;
    if (!this.weighed) {
      const degrees = this.listing.degrees()?.map(roundedDegree);
      const membership = members.membership.map(roundedShare);
      const weight = degrees && membership.map((share, entry) => share * degrees[members.vertex[entry]]);
      this.weighed = { members: { ...members, membership, weight } };
    }
    if (this.vertexOf({ name, type, label: name }) < 0) return [];
    const found = similarNames(vertices, this.weighed as AnyResult, name, { type, top: SIMILAR_NAMES });
    const { similar = [] } = found.find((each) => each.name === name) ?? {};
    return similar.map(({ name, type, displayName = name }) => ({ name, type, label: displayName }));
  }

  /** Undefined if there is no such cluster, or a report has left it out. */
  card(cluster: number, members: number, search = "", isWhole = false): ClusterCard | undefined {
    const isListed = cluster < this.listing.members.start.length - 1;
    return isListed ? this.describe(cluster, { search, isWhole }, { kinds: 40, members }) : undefined;
  }

  network(cluster: number): Network | undefined {
    return this.listing.networkAt(cluster);
  }

  /** Those that have just this name come first, and then those that are in the most clusters. An id must be whole. */
  vertices(text: string, first: number, count: number): { total: number; items: VertexCard[] } {
    const { clusterCounts } = this;
    if (this.found?.text !== text) {
      const { names } = this.listing.vertices;
      const matches = this.search.matches(text).map((match, vertex) => match || Number(names[vertex] === text.trim()));
      this.byClusterCount ??= indices(clusterCounts.length)
        .filter((vertex) => clusterCounts[vertex] > 0)
        .sort((a, b) => clusterCounts[b] - clusterCounts[a] || a - b);
      const [exact, partly] = [WHOLE, PART].map(
        (match) => this.byClusterCount?.filter((vertex) => matches[vertex] === match) ?? [],
      );
      this.found = { text, vertices: [...exact, ...partly] };
    }
    const found = this.found.vertices;
    const { vertices } = this.listing;
    const shortNames = (this.shortNames ??= wordsApart(
      vertices.names.map((_, vertex) => displayNameOf(vertices, vertex)),
      LISTED_WORD,
    ));
    const items = found.slice(first, first + count).map((vertex) => ({
      ...this.nodeOf(vertex),
      short: shortNames[vertex],
      typeIndex: vertices.vertexType[vertex],
      clusterCount: clusterCounts[vertex],
    }));
    return { total: found.length, items };
  }

  /** The strongest first. `total` counts the clusters that it is a member of, and `slight` the others. */
  memberships(node: NetworkNode, count: number): { total: number; slight: number; memberships: VertexMembership[] } {
    const { members, negligible, vertices } = this.listing;
    const { start, items, clusterOf } = (this.byVertex ??= {
      ...groupByKey(members.vertex, vertices.names.length),
      clusterOf: groupOfEach(members.start),
    });
    const vertex = this.vertexOf(node);
    const entries = vertex < 0 ? [] : Array.from(items.subarray(start[vertex], start[vertex + 1]));
    entries.sort((a, b) => members.membership[b] - members.membership[a]);
    const memberships = entries.slice(0, count).map((entry) => ({
      cluster: clusterOf[entry],
      caption: shortened(captionOf(this.listing, clusterOf[entry]), LONGEST_LABEL),
      membership: members.membership[entry],
      role: ROLE_NAMES[members.role?.[entry] ?? 0],
      isSlight: negligible?.[entry] === 1,
    }));
    const slight = entries.filter((entry) => negligible?.[entry]).length;
    return { total: vertex < 0 ? 0 : this.clusterCounts[vertex], slight, memberships };
  }

  private vertexOf({ name, type, vertex }: NetworkNode): number {
    const { names, types, vertexType } = this.listing.vertices;
    return vertex ?? names.findIndex((each, at) => each === name && types[vertexType[at]] === type);
  }

  /** Those that hold the whole names come first. */
  private listed(query: ListQuery): Uint32Array {
    const key = JSON.stringify(query);
    if (this.latest?.key === key) return this.latest.clusters;
    const [order, { grades }] = [this.sorted(query.sortBy, query.descending), this.grade(query)];
    const [whole, partly] = [WHOLE, PART].map((grade) => order.filter((cluster) => grades[cluster] === grade));
    const clusters = new Uint32Array(whole.length + partly.length);
    clusters.set(whole);
    clusters.set(partly, whole.length);
    this.latest = { key, clusters };
    return clusters;
  }

  /** By cluster: how well it matches the term that it matches least, and the greatest membership behind that. */
  private grade({ search, isWhole }: SearchQuery) {
    const { members, negligible } = this.listing;
    const count = members.start.length - 1;
    const [grades, strengths] = [new Uint8Array(count).fill(WHOLE), new Float64Array(count).fill(1)];
    for (const term of this.search.termsOf(search)) {
      const matches = this.search.matches(term);
      for (let cluster = 0; cluster < count; cluster++) {
        let grade = term === `#${cluster}` ? WHOLE : 0;
        let strength = grade / WHOLE;
        for (let entry = members.start[cluster]; entry < members.start[cluster + 1]; entry++) {
          const match = matches[members.vertex[entry]];
          if (match < Math.max(grade, isWhole ? WHOLE : PART) || negligible?.[entry]) continue;
          strength = Math.max(match > grade ? 0 : strength, members.membership[entry]);
          grade = match;
        }
        grades[cluster] = Math.min(grades[cluster], grade);
        strengths[cluster] = Math.min(strengths[cluster], strength);
      }
    }
    return { grades, strengths };
  }

  private sorted(by: string, descending: boolean): Uint32Array {
    const key = `${Number(descending)}${by}`;
    const known = this.orders.get(key);
    if (known) return known;
    const order = indices(this.listing.members.start.length - 1);
    const values = this.listing.columns.find(({ name }) => name === by)?.values ?? order.slice();
    const sign = descending ? -1 : 1;
    order.sort((a, b) => (values[a] < values[b] ? -sign : values[a] > values[b] ? sign : a - b));
    this.orders.set(key, order);
    return order;
  }

  private nodeOf(vertex: number): NetworkNode {
    const { vertices } = this.listing;
    const label = shortened(displayNameOf(vertices, vertex), LONGEST_LABEL);
    return { name: vertices.names[vertex], type: vertices.types[vertices.vertexType[vertex]], label, vertex };
  }

  private describe(cluster: number, query: SearchQuery, most: { kinds: number; members: number }): ClusterCard {
    const { listing } = this;
    const { vertex, membership } = listing.members;
    const terms = this.search.termsOf(query.search).map((term) => this.search.matches(term));
    const matchOf = (entry: number) => Math.max(0, ...terms.map((matches) => matches[vertex[entry]]));
    const isMatch = (entry: number) => matchOf(entry) >= (query.isWhole ? WHOLE : PART);
    const omitted = new Map(listing.omitted?.get(cluster));
    const length = Math.max(most.members, CAPTION_NAMES);
    const leading = leadingEntries(listing, cluster, length, terms.length > 0 ? isMatch : undefined);
    const all = entriesByKind(listing, leading.entries);
    const kinds = all.slice(0, most.kinds).map(([kind, entries]) => {
      const matching = terms.length > 0 ? entries.filter(isMatch).sort((a, b) => matchOf(b) - matchOf(a)) : [];
      const first = [...new Set([...matching.slice(0, most.members), ...entries.slice(0, most.members)])].slice(
        0,
        most.members,
      );
      return {
        name: nameOfKind(listing, kind),
        type: typeOfKind(kind),
        count: leading.counts[kind] + (omitted.get(kind) ?? 0),
        members: first.map((entry) => ({
          ...this.nodeOf(vertex[entry]),
          membership: membership[entry],
          isMatch: isMatch(entry),
        })),
      };
    });
    return {
      cluster,
      caption: shortened(
        String(valuesOf(listing.columns, "label")?.[cluster] ?? captionOfMembers(listing, all)),
        LONGEST_LABEL,
      ),
      figures: listing.columns
        .filter(({ name }) => name !== "label")
        .map(({ name, values }) => [name, values[cluster]]),
      kinds,
      moreKinds: all.length - kinds.length,
    };
  }
}
