import { expect, test } from "vitest";
import { multilevel } from "../../src/node.ts";
import { hypergraphOf, partitionOf, plantedEdges, range } from "../support/hypergraphs.js";

test("large hyperedges on few vertices are merged as they are expanded", async () => {
  const edges = [...plantedEdges({ seed: 1, groups: 4, size: 200 }), ...range(430).map(() => range(800))];
  expect((await multilevel(hypergraphOf(edges), { k: 4, procedure: "paper" })).clusters).toHaveLength(4);
});

test("groups that only large hyperedges hold together are found", async () => {
  const groups = range(4).map((group) => range(1000).map((at) => 4 * at + group));
  const { vertexCluster } = await multilevel(hypergraphOf([...groups, range(400)]), { k: 4 });
  expect(partitionOf(vertexCluster)).toEqual(groups);
});
