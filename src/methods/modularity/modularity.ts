import type { Platform } from "../../compute/platform.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { ModularityOptions, ModularityResult } from "./public.js";

export declare function modularityOn(
  platform: Platform,
  hypergraph: Hypergraph,
  options?: ModularityOptions,
): Promise<ModularityResult>;
