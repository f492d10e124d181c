// The methods, bound to a platform. Those with heavy dependencies are loaded when first called.

import type { Platform } from "../compute/platform.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { denseOn, type DenseResult } from "./dense/dense.js";
import type { DenseOptions } from "./dense/options.js";
import type { FuzzyOptions, FuzzyResult } from "./fuzzy/public.js";
import type { ModularityOptions, ModularityResult } from "./modularity/public.js";
import type { MultilevelResult } from "./multilevel/multilevel.js";
import type { MultilevelOptions } from "./multilevel/options.js";
import type { Clustering, ScoreOptions, Scores } from "./score.js";
import type { SpectralOptions } from "./spectral/options.js";
import type { SpectralResult } from "./spectral/spectral.js";

export interface Methods {
  /** Partitions the hyperedges into dense clusters, by Perron vectors. */
  dense: (hypergraph: Hypergraph, options?: DenseOptions) => Promise<DenseResult>;
  /** Partitions the vertices into k clusters of low normalised cut, under any costs of splitting a hyperedge. */
  spectral: (hypergraph: Hypergraph, options: SpectralOptions) => Promise<SpectralResult>;
  /** Partitions the vertices into clusters of low MinMaxCut, by coarsening, dividing and refining. */
  multilevel: (hypergraph: Hypergraph, options: MultilevelOptions) => Promise<MultilevelResult>;
  /** Finds overlapping clusters in each vertex type, and the backbone that links them. */
  fuzzy: (hypergraph: Hypergraph, options: FuzzyOptions) => Promise<FuzzyResult>;
  /** Partitions the vertices into communities of high hypergraph modularity. */
  modularity: (hypergraph: Hypergraph, options?: ModularityOptions) => Promise<ModularityResult>;
  /** Computes every score of a clustering. */
  score: (hypergraph: Hypergraph, clustering: Clustering, options?: ScoreOptions) => Promise<Scores>;
}

export function methodsOn(platform: Platform): Methods {
  return {
    dense: (...given) => denseOn(platform, ...given),
    spectral: async (...given) => (await import("./spectral/spectral.js")).spectralOn(platform, ...given),
    multilevel: async (...given) => (await import("./multilevel/multilevel.js")).multilevelOn(platform, ...given),
    fuzzy: async (...given) => (await import("./fuzzy/fuzzy.js")).fuzzyOn(platform, ...given),
    modularity: async (...given) => (await import("./modularity/modularity.js")).modularityOn(platform, ...given),
    score: async (...given) => (await import("./score.js")).scoreClustering(...given),
  };
}
