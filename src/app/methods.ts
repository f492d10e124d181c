// The methods in plain words, and the options that the app offers for each. The others keep the library's defaults.

import { flagOf } from "../views/wording.js";
import type { MethodName, Options } from "./job.js";
import type { Description, Part } from "./worker/reading.js";

export interface Field {
  option: string;
  label: string;
  help: string;
  /** A number unless it has these. The first is the default. */
  choices?: [value: string | boolean, text: string][];
  /** What an empty field stands for. */
  usual?: string;
  isAdvanced?: true;
}

export interface MethodForm {
  name: MethodName;
  title: string;
  help: string;
  fields: Field[];
}

/** By option: the text of a number, or a choice's value. `fuzzy` has `k0`, `k1` and so on. */
export type Entries = Partial<Record<string, string | boolean>>;

const count: Field = { option: "k", label: "Number of clusters", help: "Try a few, and compare what you get." };
const seed: Field = {
  option: "seed",
  label: "Seed",
  help: "Another gives another random start.",
  usual: "0",
  isAdvanced: true,
};
const restarts = (usual: string): Field => ({
  ...{ option: "restarts", label: "Restarts", usual, isAdvanced: true },
  help: "The best of these tries is kept.",
});

export const METHODS: MethodForm[] = [
  {
    name: "dense",
    title: "Tight groups",
    help: "Finds many small, closely knit groups, which may overlap. A good first look at tagging data.",
    fields: [
      { option: "minSize", label: "Least size", help: "Leaves out clusters with fewer vertices.", usual: "1" },
      { option: "p", label: "Looseness (p)", help: "1 is tightest. Higher gives larger clusters.", usual: "1" },
      { option: "top", label: "Keep only the best", help: "A number of clusters.", usual: "all", isAdvanced: true },
      {
        ...{ option: "partition", label: "Overlap", help: "Whether a vertex can be in several.", isAdvanced: true },
        choices: [
          ["edges", "Allowed"],
          ["vertices", "None"],
        ],
      },
    ],
  },
  {
    name: "modularity",
    title: "Broad communities",
    help: "Puts each vertex in one community, and finds their number by itself. Good for the main topics.",
    fields: [
      { option: "resolution", label: "Resolution", help: "Higher gives more and smaller clusters.", usual: "1" },
      {
        ...{ option: "objective", label: "A hyperedge counts", help: "For the cluster that holds most of it." },
        choices: [
          ["linear", "By its share inside"],
          ["majority", "If most is inside"],
          ["strict", "If all is inside"],
          ["degree-independent", "If all is, size by size"],
        ],
      },
      restarts("by size"),
      seed,
    ],
  },
  {
    name: "spectral",
    title: "A set number of parts",
    help: "Cuts the vertices into as many parts as you ask for, with few ties between them.",
    fields: [
      count,
      {
        ...{ option: "recursive", label: "Cut", help: "Halving again and again also gives a tree." },
        choices: [
          [false, "All at once"],
          [true, "By halving"],
        ],
      },
      seed,
    ],
  },
  {
    name: "multilevel",
    title: "Balanced parts",
    help: "Also cuts into a set number of parts, but avoids tiny ones. Made for protein networks.",
    fields: [
      count,
      {
        option: "levels",
        label: "Levels",
        help: "How often the input is first coarsened.",
        usual: "3",
        isAdvanced: true,
      },
      seed,
    ],
  },
  {
    name: "fuzzy",
    title: "Soft clusters by type",
    help: "Clusters each column by itself, with shares in several clusters, and shows how those are linked.",
    fields: [
      {
        ...{ option: "scan", label: "Numbers of clusters", help: "A scan takes a run for each number." },
        choices: [
          [false, "As given here"],
          [true, "Scan for them"],
        ],
      },
      restarts("1"),
      seed,
    ],
  },
];

const MOST_PIECES = 50;

/** Few enough to take in at a glance. */
function usualCount(size: number): string {
  return String(Math.min(size, Math.max(2, Math.min(10, Math.round(Math.sqrt(size / 2))))));
}

/** The cuts give each unconnected piece a cluster before they look inside the largest. */
function countOf({ vertexCount, components }: Description): Field {
  const usual = usualCount(vertexCount);
  if (components === 1) return { ...count, usual };
  const pieces = `The data falls into ${components.toLocaleString("en")} unconnected pieces`;
  if (components > MOST_PIECES) return { ...count, usual, help: `${pieces}, so “Broad communities” suits it better.` };
  const enough = Math.min(Number(usual) + components - 1, Math.max(components, Math.ceil(vertexCount / 3)));
  return { ...count, usual: String(enough), help: `${pieces}, and each takes a cluster.` };
}

/** With the defaults that depend on the input. */
export function fieldsOf({ name, fields }: MethodForm, entries: Entries, description?: Description): Field[] {
  const usual = description && usualCount(description.vertexCount);
  const parts = name === "fuzzy" && !entries.scan ? (description?.fuzzyParts ?? []) : [];
  const countFor = ({ name, size }: Part, place: number): Field => ({
    ...{ option: `k${place}`, label: `Clusters of ${name || "vertices"}`, help: "" },
    usual: String(Math.min(Number(usual), Math.ceil(size / 2))),
  });
  return [
    ...fields.map((field) => (field === count && description ? countOf(description) : field)),
    ...parts.map(countFor),
  ];
}

/** Only what differs from the library's defaults. Text that is no number is passed on, for the library to refuse. */
export function optionsOf(form: MethodForm, entries: Entries, description?: Description): Options {
  const options: Options = {};
  const counts: unknown[] = [];
  for (const { option, choices, usual = "" } of fieldsOf(form, entries, description)) {
    const entry = entries[option];
    const text = String(entry ?? "").trim() || (option.startsWith("k") ? usual : "");
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
    if (text === "" || option === "scan" || (entry === choices?.[0][0] && choices)) continue;
    if (/^k\d/.test(option)) counts.push(value);
    else options[option] = choices ? entry : value;
  }
  if (form.name === "fuzzy") return { k: counts.length > 0 ? counts : "auto", ...options };
  if (form.name === "spectral") return { ...options, embedding: true };
  return form.name === "modularity" ? { ...options, hierarchy: true } : options;
}

const READING_LABELS: Partial<Record<string, string>> = {
  columns: "Vertices",
  weight: "Weight",
  lists: "List",
  explode: "List, a row each",
  listSeparator: "Between list items",
  header: "Header",
  format: "Format",
  separator: "Separator",
  encoding: "Encoding",
  decimal: "Decimal mark",
  sheet: "Sheet",
  foldCase: "Upper and lower case",
  graph: "Columns of a graph",
  transpose: "Transpose",
  nameColumns: "Columns of id and name",
  backend: "Compute on",
};

/** What the page calls one of the library's options. */
export function labelOfOption(option: string): string {
  const field = METHODS.flatMap(({ fields }) => fields).find((each) => each.option === option);
  return READING_LABELS[option] ?? field?.label ?? flagOf(option);
}
