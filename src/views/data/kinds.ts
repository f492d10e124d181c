// A cluster's members by kind: their type, and in directed input also their role.

import { sortedGroups } from "../../hypergraph/groups.js";
import { displayNameOf, isTagType } from "../../result/labels.js";
import { abridged, type Listing, valuesOf } from "./result-view.js";

const ROLES = ["", "sources", "targets", "sources and targets"];
export const CAPTION_NAMES = 3;

export function kindAt({ vertices, members }: Listing, entry: number): number {
  return ROLES.length * vertices.vertexType[members.vertex[entry]] + (members.role?.[entry] ?? 0);
}

export function typeOfKind(kind: number): number {
  return Math.floor(kind / ROLES.length);
}

export function nameOfKind({ vertices }: Listing, kind: number): string {
  return [vertices.types[typeOfKind(kind)], ROLES[kind % ROLES.length]].filter(Boolean).join(", ") || "vertices";
}

export function entriesOf({ members }: Listing, cluster: number): number[] {
  const [first, end] = members.start.subarray(cluster, cluster + 2);
  return Array.from({ length: end - first }, (_, at) => first + at);
}

/** Each kind with its entries among `those`, in their order. */
export function entriesByKind(listing: Listing, those: number[]) {
  const counted = those.filter((entry) => !listing.negligible?.[entry]);
  return sortedGroups(counted, (entry) => kindAt(listing, entry));
}

/** A few names that stand for a cluster. Where a method gives labels, they are of the kind that it names. */
export function leadingNames(listing: Listing, cluster: number, length: number): string[] {
  const kinds = entriesByKind(listing, leadingEntries(listing, cluster, Math.max(length, 2)).entries);
  const label = valuesOf(listing.columns, "label")?.[cluster].toString();
  if (label === undefined) return namesAmong(listing, kinds, length);
  // A name may hold a comma, so the label is split only as a last resort.
  const named = kinds.filter((kind) => label.startsWith(namesAmong(listing, [kind], 2).join(", ")));
  return named.length > 0 ? namesAmong(listing, named, length) : label.split(", ", length).filter(Boolean);
}

/**
 * The first few of each kind, with any others that are wanted, and the count of each kind. Sorting all of a large
 * cluster's would take many times the time and memory.
 */
export function leadingEntries(
  listing: Listing,
  cluster: number,
  length: number,
  isWanted?: (entry: number) => boolean,
) {
  const { members, negligible, vertices } = listing;
  const counts = new Uint32Array(ROLES.length * vertices.types.length);
  const entries: number[] = [];
  for (let entry = members.start[cluster]; entry < members.start[cluster + 1]; entry++)
    if (!negligible?.[entry] && (counts[kindAt(listing, entry)]++ < length || isWanted?.(entry))) entries.push(entry);
  return { entries, counts };
}

export function captionOf(listing: Listing, cluster: number, length = CAPTION_NAMES): string {
  return captionFrom(leadingNames(listing, cluster, length));
}

/** One long address would else leave no room for the other names. */
export function captionFrom(names: string[]): string {
  return names.map((name) => (/\s/.test(name) ? name : abridged(name, 40))).join(", ");
}

type Kinds = [kind: number, entries: number[]][];

export function captionOfMembers(listing: Listing, kinds: Kinds): string {
  return captionFrom(namesAmong(listing, kinds, CAPTION_NAMES));
}

/** Tags say most, and tables tend to have them last. */
function namesAmong(listing: Listing, kinds: Kinds, length: number): string[] {
  const [, entries = []] = kinds.find(([kind]) => isTagType(nameOfKind(listing, kind))) ?? kinds.at(-1) ?? [];
  return entries.slice(0, length).map((entry) => displayNameOf(listing.vertices, listing.members.vertex[entry]));
}
