// The options of `fuzzy`, their defaults and their checks.

import { InputError } from "../../core/errors.js";
import { checkedSettings, type OptionsOf, type Schema, type SettingsOf } from "../../core/options.js";
import { integerFrom, numberAbove, numberFrom, oneOf, orNull, ruleFor } from "../../core/rules.js";
import { COMMON_OPTIONS, RESTARTS_FIELD, someCategories } from "../shared/options.js";
import { FROM_OPTION } from "../update/options.js";

/** The dense products grow with the square of a count, and the spectral start with its cube. */
export const MOST_CLUSTERS = 1000;

const aCount = integerFrom(1, MOST_CLUSTERS);
const someCounts = ruleFor<readonly number[] | "auto">(
  `auto, or a list with a count for each type, each ${aCount.expected}`,
  (value) => value === "auto" || (Array.isArray(value) && [...(value as unknown[])].every(aCount.accepts)),
  {
    value: "n,n,…|auto",
    parse: (text) => (/^ *\d+ *(, *\d+ *)*$/.test(text) ? text.split(",").map(Number) : /^auto$/.exec(text)?.[0]),
    expected: "auto, or a whole number for each type, such as 5,8",
  },
);

export const FUZZY_OPTIONS = {
  k: {
    rule: someCounts,
    help: "a number of clusters for each type, or auto to scan for drops in the cost",
    required: true,
    field: { label: "Numbers of clusters", help: "A scan takes a run for each number.", suggests: "count by type" },
  },
  maxK: {
    rule: orNull(integerFrom(2, MOST_CLUSTERS - 1)),
    help: "where the scan of auto ends, as a count for the first type",
    default: null,
    defaultText: "the root of half that type's size",
  },
  model: {
    rule: oneOf(["auto", "types", "hyperedges"]),
    help: "link the types with each other, or hyperedges with their vertices",
    default: "auto",
    flag: { value: "what" },
  },
  rule: {
    rule: oneOf(["free", "multiplicative", "printed"]),
    help: "free normalises the memberships at the end; multiplicative is free without coordinate descent; printed normalises after every update, as the paper does",
    default: "free",
  },
  start: {
    rule: oneOf(["spectral", "random"]),
    help: "where the factors start from",
    default: ({ rule }: { rule?: string }) => (rule === "printed" ? "random" : "spectral"),
    defaultText: "spectral, or random under the printed rule",
  },
  restarts: {
    rule: integerFrom(1),
    help: "runs from different starts, of which the best is kept",
    default: 1,
    field: RESTARTS_FIELD,
  },
  tolerance: {
    rule: numberFrom(0, 1),
    help: "end a run when its relative cost changes by less, ten times in a row",
    // An update that followed every slow drift would take as long as a new run, and end as far away.
    default: ({ from }: { from?: unknown }) => (from === undefined ? 1e-6 : 1e-4),
    defaultText: "0.000001, or 0.0001 with `from`",
  },
  maxIterations: { rule: integerFrom(1), help: "the most iterations of one run", default: 1000 },
  sharedAt: {
    rule: numberAbove(0, 0.5),
    help: "a vertex with two memberships of at least this is shared",
    default: 0.3,
  },
  annotations: {
    rule: someCategories,
    help: "the vertices of each category; adds profiles and the significance test",
    flag: { file: "groups" },
  },
  rewirings: {
    rule: integerFrom(0),
    help: "the rewired networks that the significance test clusters; 0 leaves it out",
    default: 100,
  },
  ...FROM_OPTION,
  ...COMMON_OPTIONS,
} satisfies Schema;

/** The options of `fuzzy`. */
export type FuzzyOptions = OptionsOf<typeof FUZZY_OPTIONS>;
/** The options that a run of `fuzzy` used, with the defaults filled in. */
export type FuzzySettings = SettingsOf<typeof FUZZY_OPTIONS>;

export function fuzzySettings(options: Partial<FuzzyOptions> = {}): FuzzySettings {
  const settings = checkedSettings(options, FUZZY_OPTIONS);
  const { k, maxK } = settings;
  if (maxK && k !== "auto") throw new InputError("`maxK` ends a scan, and there is none; set `k` to auto, or drop it");
  return { ...settings, k: k === "auto" ? k : [...k] };
}
