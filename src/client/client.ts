// `hyperclust/client`: the library in a worker, for a page that must stay responsive.

import type * as library from "../index.js";
import { Connection } from "./connection.js";

export { DeviceLostError, HyperclustError, InputError, LimitError, NoGpuError } from "../core/errors.js";

type Library = typeof library;

const MIRRORED = [
  "read",
  "readNames",
  "readGroups",
  "readCosts",
  "readResult",
  "readBallots",
  "readPattern",
  "readPoints",
  "hypergraphOf",
  "combine",
  "filter",
  "info",
  "generate",
  "labelsOf",
  "partialLabelsOf",
  "topics",
  "communities",
  "dense",
  "spectral",
  "multilevel",
  "fuzzy",
  "modularity",
  "score",
  "align",
  "paths",
  "motifs",
  "rankings",
  "subspaces",
  "motifCost",
  "buildAlignment",
  "buildPaths",
  "buildMotifs",
  "buildRankings",
  "buildSubspaces",
  "membersOf",
  "clusterByNumber",
  "clustersOfName",
  "similarNames",
  "namedResult",
  "compare",
  "resultFiles",
  "schypeFiles",
  "exportFile",
  "hypergraphFile",
] satisfies (keyof Library)[];

type Mirrored = Exclude<keyof Library, `${string}Error` | "folksonomyText">;

declare const VALUE: unique symbol;

/** Stands for a value that stays in the worker. The same client's calls take it in place of that value. */
export interface Handle<Value> {
  readonly hyperclustHandle: string;
  readonly [VALUE]: Value;
}

/** What the page gets of a value: a hypergraph or a result as a handle with its main facts, and a file as a Blob. */
export type Received<Value> = Value extends library.Hypergraph
  ? Handle<Value> & Pick<Value, Extract<keyof Value, "vertexCount" | "edgeCount" | "types" | "input">>
  : Value extends { summary: unknown; members: unknown }
    ? Handle<Value> & Pick<Value, "summary"> & ReceivedHypergraph<Value>
    : Value extends { hypergraph: library.Hypergraph }
      ? Omit<Value, "hypergraph"> & ReceivedHypergraph<Value>
      : Value extends library.Files
        ? Map<string, Blob>
        : Value extends library.ExportFile
          ? { content: Blob; warnings: string[] }
          : Value extends library.CostFunction
            ? Handle<Value>
            : Value;

type ReceivedHypergraph<Value> = Value extends { hypergraph: infer Graph } ? { hypergraph: Received<Graph> } : unknown;

/** An argument, which may be a handle, or have handles among its items or options. */
export type Sent<Value> = Value | Handle<Value> | { [Key in keyof Value]: Value[Key] | Handle<Value[Key]> };

type InWorker<Call> = Call extends (...given: infer Given) => infer Value
  ? (...given: { [At in keyof Given]: Sent<Given[At]> }) => Promise<Received<Awaited<Value>>>
  : never;

/** The library's functions, each of which returns a promise, and the calls that deal with handles. */
export type Client = { [Name in Mirrored]: InWorker<Library[Name]> } & {
  /** Copies `count` rows of a result's `clusters` to the page, from `first` on. By default, all. */
  clusters<Row>(result: Handle<{ clusters: Row[] }>, first?: number, count?: number): Promise<Row[]>;
  /** A result with the names of its vertices, as `compare` and the option `from` take it. */
  withNames(
    hypergraph: Handle<library.Hypergraph>,
    result: Handle<library.Result>,
  ): Promise<Handle<library.Result & { vertices: library.Hypergraph }>>;
  /** Copies one field of a handle's value to the page. */
  get<Value, Field extends keyof Value>(handle: Handle<Value>, field: Field): Promise<Value[Field]>;
  /** Copies the whole value. The page stands still while it receives many names or clusters. */
  get<Value>(handle: Handle<Value>): Promise<Value>;
  /** Lets the worker free these values. */
  release(...handles: Handle<unknown>[]): Promise<void>;
  /** Ends the worker at once, with its calls and all that it holds. */
  close(): void;
};

/**
 * Starts a worker that holds the library.
 *
 * @example
 * const client = createClient();
 * const tags = await client.read(file);
 * const result = await client.dense(tags, { signal, onProgress });
 * console.log(result.summary.clusters, await client.membersOf(tags, result, 0));
 */
export function createClient(): Client {
  // Bundlers find the file by just this form.
  const connection = new Connection(new Worker(new URL("./library.ts", import.meta.url), { type: "module" }));
  const calls = [...MIRRORED, "clusters", "withNames", "get", "release"].map((name) => [
    name,
    (...given: unknown[]) => connection.call(name, given),
  ]);
  const close = () => {
    connection.close();
  };
  return { ...Object.fromEntries(calls), close } as Client;
}
