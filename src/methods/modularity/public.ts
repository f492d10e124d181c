// The public types of `modularity`.

export type { CommonOptions as ModularityOptions } from "../common.js";
export type { Result as ModularityResult } from "../result.js";
