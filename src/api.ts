// The part of the public API that is the same in a browser and in Node.

export type { AdapterInfo, BackendName, GpuUsage } from "./compute/backend.js";
export { DeviceLostError, HyperclustError, InputError, LimitError, NoGpuError } from "./errors.js";
export type { Column, Format, ReadOptions } from "./formats/options.js";
export type { ReadHypergraph } from "./formats/read.js";
export { type Files, resultFiles } from "./formats/result-folder.js";
export { schypeFiles } from "./formats/schype.js";
export type { Source } from "./formats/source.js";
export { type HypergraphFile, hypergraphFile, type WriteOptions } from "./formats/write/file.js";
export { type EdgeData, type HypergraphData, hypergraphOf, type HypergraphOptions } from "./hypergraph/from-data.js";
export type { Hypergraph } from "./hypergraph/hypergraph.js";
export { type HypergraphInfo, info } from "./hypergraph/info.js";
export type { CommonOptions, Progress, Summary } from "./methods/common.js";
export type { DenseCluster } from "./methods/dense/clusters.js";
export type { DenseResult } from "./methods/dense/dense.js";
export type { DenseOptions, DenseSettings } from "./methods/dense/options.js";
export * from "./methods/fuzzy/public.js";
export { type Member, type Members, membersOf } from "./methods/members.js";
export type { GroupOptions, VertexGroups } from "./formats/groups.js";
export { labelsOf } from "./formats/groups.js";
export type * from "./methods/modularity/public.js";
export type { MultilevelCluster, MultilevelResult } from "./methods/multilevel/multilevel.js";
export type { MultilevelOptions, MultilevelSettings } from "./methods/multilevel/options.js";
export type { CostFunction } from "./methods/projection/options.js";
export type { Cluster, Embedding, Result, Table } from "./methods/result.js";
export type { Clustering, ScoreOptions, Scores } from "./methods/score.js";
export type { SpectralOptions, SpectralSettings } from "./methods/spectral/options.js";
export type { SpectralCluster, SpectralResult } from "./methods/spectral/spectral.js";
