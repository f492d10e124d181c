// The part of the public API that is the same in a browser and in Node.

export type { AdapterInfo, BackendName, GpuUsage } from "./compute/backend.js";
export { DeviceLostError, HyperclustError, InputError, LimitError, NoGpuError } from "./errors.js";
export type { Column, Format, ReadOptions } from "./formats/options.js";
export type { ReadHypergraph } from "./formats/read.js";
export { type Files, resultFiles } from "./formats/result-folder.js";
export { schypeFiles } from "./formats/schype.js";
export type { Source } from "./formats/source.js";
export type { Hypergraph } from "./hypergraph/hypergraph.js";
export { type HypergraphInfo, info } from "./hypergraph/info.js";
export type { CommonOptions, Progress, Summary } from "./methods/common.js";
export type { DenseCluster } from "./methods/dense/clusters.js";
export type { DenseResult } from "./methods/dense/dense.js";
export type { DenseOptions, DenseSettings } from "./methods/dense/options.js";
export { type Member, type Members, membersOf } from "./methods/members.js";
