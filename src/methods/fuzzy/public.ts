// The public API of `fuzzy`, besides the call itself.

export { combine } from "../../hypergraph/combine.js";
export type { Backbone, FuzzyCluster } from "./clusters.js";
export type { FuzzyResult } from "./fuzzy.js";
export type { FuzzyOptions, FuzzySettings } from "./options.js";
