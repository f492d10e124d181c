// The public types of `fuzzy`.

export type { CommonOptions as FuzzyOptions } from "../common.js";
export type { Result as FuzzyResult } from "../result.js";
