// The client's calls have the library's types, with handles in place of large values. It is never run.

import { createClient } from "hyperclust/client";

const client = createClient();
const tags = await client.read(new Blob(["a b c"]));
const result = await client.dense(tags, { minSize: 2, onProgress: ({ stage }) => stage.length });
export const count: number = tags.edgeCount + result.summary.clusters;
export const score: number = (await client.clusters(result, 0, 1))[0].score;
export const labels: Int32Array = await client.get(result, "edgeCluster");
export const files: Map<string, Blob> = await client.resultFiles(tags, result);
export const members = await client.membersOf(tags, result, 0);
const { hypergraph: part } = await client.filter(tags, { largestComponent: true });
await client.topics(part, { k: 3, from: await client.withNames(tags, await client.topics(tags, { k: 3 })) });
await client.release(tags, result);

// @ts-expect-error: The arrays stay in the worker.
export const pins = tags.pins;
// @ts-expect-error: A result is no hypergraph.
await client.dense(result);
// @ts-expect-error: There is no such option.
await client.dense(tags, { minSise: 2 });
