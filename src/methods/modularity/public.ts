// The public types of `modularity`.

export type { ModularityResult } from "./modularity.js";
export type { ModularityOptions, ModularitySettings } from "./options.js";
