import type { Platform } from "../../compute/platform.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { FuzzyOptions, FuzzyResult } from "./public.js";

export declare function fuzzyOn(
  platform: Platform,
  hypergraph: Hypergraph,
  options: FuzzyOptions,
): Promise<FuzzyResult>;
