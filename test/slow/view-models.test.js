// What the views are given, against plain sets and lists made from the library's result.

import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import { coreEdges } from "../../src/result/core-edges.ts";
import {
  align,
  dense,
  fuzzy,
  generate,
  hypergraphOf,
  InputError,
  membersOf,
  modularity,
  motifs,
  paths,
  rankings,
  read,
  readBallots,
  spectral,
  subspaces,
  topics,
  writeResult,
} from "../../src/node.ts";
import { Catalogue } from "../../src/views/data/catalogue.ts";
import { abridgedApart } from "../../src/views/data/long-names.ts";
import { reportDataOf, escapedJson, listingIn } from "../../src/views/data/report-data.ts";
import { viewOf } from "../../src/views/data/result-view.ts";
import { overviewOf } from "../../src/views/data/overview.ts";
import { readTexts, textsOf } from "../support/result-texts.js";
import { BOOKMARKS, contentOf, readTable, ROOT, scratch, SUPPLY } from "../support/folders.js";
import { MARKUP } from "../support/names.js";

const RECIPES = `${ROOT}examples/recipes.csv`;
const TYPES = ["user", "1", "tag"];
const NAMES = [...MARKUP, "a\tb", "a\\tb", "line\nbreak", "007", "7", "Émile", "emile", "😀", "a".repeat(300)];
const ALL = { search: "", sortBy: "cluster", descending: false };
const triples = fc.array(fc.tuple(...TYPES.map(() => fc.constantFrom(...NAMES))), {
  minLength: 1,
  maxLength: 60,
  size: "max",
});

const holds = (check) =>
  fc.assert(
    fc.asyncProperty(triples, async (rows) => {
      const hypergraph = hypergraphOf(rows, { types: TYPES });
      const result = await dense(hypergraph, { backend: "reference" });
      const members = result.clusters.map((_, cluster) => membersOf(hypergraph, result, cluster));
      await check({ hypergraph, result, members, view: viewOf(hypergraph, result) });
    }),
    { seed: 8, numRuns: 40 },
  );

const asReported = (view) => listingIn(JSON.parse(escapedJson(reportDataOf(view, "title"))));

test("a folder gives back each cluster's members, the leaders in their order", () =>
  holds(async ({ hypergraph, result, members }) => {
    const catalogue = new Catalogue(await readTexts(textsOf(hypergraph, result)));
    members.forEach((own, cluster) => {
      const listed = catalogue.card(cluster, 100, "").kinds.flatMap((kind) => kind.members);
      const expected = TYPES.flatMap((type) => own.filter((member) => member.type === type));
      expect(listed).toMatchObject(expected.map(({ name, type, membership }) => ({ name, type, membership })));
    });
  }));

test("overlaps are the shared vertices over the smaller set's", () =>
  holds(({ members, view }) => {
    const expected = TYPES.map((type) => {
      const sets = members.map((own) => own.filter((member) => member.type === type).map(({ name }) => name));
      const overlap = (a, b) => a.filter((name) => b.includes(name)).length / Math.min(a.length, b.length);
      const pairs = sets.flatMap((one, a) => sets.map((other, b) => [a, b, overlap(one, other)]));
      return pairs.filter(([a, b, value]) => a < b && value > 0);
    });
    const found = overviewOf(view).overlaps?.byType.map(({ links }) => links) ?? [[], [], []];
    for (const threshold of [0, 0.25, 0.5, 0.95]) {
      const above = (byType) =>
        byType.map((links) => links.filter((link) => link[2] > threshold).map(([a, b]) => [a, b]));
      expect(above(found)).toEqual(above(expected));
    }
  }));

test("the list is searched and sorted as a plain array would be, in the app and in a report", () =>
  holds(({ result, members, view }) => {
    const has = (cluster, pattern) => members[cluster].some(({ name }) => pattern.test(name));
    const numbers = [...members.keys()];
    const bySize = numbers.toSorted((a, b) => result.clusters[b].vertices - result.clusters[a].vertices);
    for (const catalogue of [new Catalogue(view), new Catalogue(asReported(view))]) {
      const listed = (query) => catalogue.clusters({ ...ALL, ...query }, 0, 100).items.map(({ cluster }) => cluster);
      expect(listed({ descending: true })).toEqual(numbers.toReversed());
      expect(listed({ search: "#0" })).toEqual([0]);
      const query = { search: " EMILE, 7", sortBy: "vertices", descending: true };
      const partly = bySize.filter((cluster) => has(cluster, /[Ée]mile/) && has(cluster, /7/));
      const whole = partly.filter((cluster) => has(cluster, /^7$/));
      expect(listed(query)).toEqual([...new Set([...whole, ...partly])]);
      expect(listed({ ...query, isWhole: true })).toEqual(whole);
    }
  }));

test("a vertex's clusters are those that list it, and the sizes count every cluster", () =>
  holds(({ result, members, view }) => {
    const catalogue = new Catalogue(view);
    for (const vertex of catalogue.vertices("", 0, 100).items) {
      const isIt = ({ name, type }) => name === vertex.name && type === vertex.type;
      const memberships = catalogue.memberships(vertex, 100).memberships.map(({ cluster }) => cluster);
      expect(memberships.toSorted((a, b) => a - b)).toEqual([...members.keys()].filter((at) => members[at].some(isIt)));
    }
    const { sizes } = overviewOf(view);
    const within = ({ from, to }) =>
      result.clusters.filter(({ vertices }) => vertices >= from && vertices <= to).length;
    expect(sizes.map(({ clusters }) => clusters)).toEqual(sizes.map(within));
    expect(sizes.reduce((sum, { clusters }) => sum + clusters, 0)).toBe(members.length);
  }));

test("the map has a disc for each cluster, as large as its share, and none lies upon another", () =>
  holds(({ hypergraph, result, view }) => {
    const { shapes } = overviewOf(view).map;
    const shares = result.clusters.map(({ edges }) => edges / hypergraph.edgeCount);
    expect(shapes.map(({ r }) => (r / 300) ** 2)).toEqual(shares.map((share) => expect.closeTo(share, 2)));
    const gaps = shapes.flatMap((a, at) =>
      shapes.slice(at + 1).map((b) => Math.hypot(a.x - b.x, a.y - b.y) - a.r - b.r),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(0);
  }));

test("the ties of a partition are the hyperedges that touch both clusters, and tied ones lie near on the map", async () => {
  const hypergraph = await read(RECIPES);
  const result = await modularity(hypergraph);
  const view = await readTexts(textsOf(hypergraph, result));
  const touched = Array.from({ length: hypergraph.edgeCount }, (_, edge) =>
    Array.from(hypergraph.pins.subarray(3 * edge, 3 * edge + 3), (vertex) => result.vertexCluster[vertex]),
  );
  const touching = (...clusters) => touched.filter((own) => clusters.every((each) => own.includes(each))).length;
  expect(view.ties().length).toBeGreaterThan(result.clusters.length);
  for (const [a, b, strength] of view.ties())
    expect(strength).toBeCloseTo(touching(a, b) / Math.sqrt(touching(a) * touching(b)), 3);
  const { shapes } = overviewOf(view).map;
  const meanDistance = (pairs) =>
    pairs.reduce((sum, [a, b]) => sum + Math.hypot(a.x - b.x, a.y - b.y), 0) / pairs.length;
  const all = shapes.flatMap((a, at) => shapes.slice(at + 1).map((b) => [a, b]));
  expect(meanDistance(shapes.map((a) => [a, shapes[a.related[0][0]]]))).toBeLessThan(0.8 * meanDistance(all));
});

test("a core has the hyperedges whose least busy vertex is the busiest", () =>
  holds(({ hypergraph, result }) => {
    const verticesOf = (edge) => [...hypergraph.pins.subarray(3 * edge, 3 * edge + 3)];
    const count = result.clusters.length;
    coreEdges(hypergraph, result, { first: 0, count, limit: 3 }).forEach((core, cluster) => {
      const own = [...result.edgeCluster.keys()].filter((edge) => result.edgeCluster[edge] === cluster);
      const degree = (vertex) => own.filter((edge) => verticesOf(edge).includes(vertex)).length;
      const least = (edge) => Math.min(...verticesOf(edge).map(degree));
      expect(core.toSorted()).toEqual(
        own
          .toSorted((a, b) => least(b) - least(a))
          .slice(0, 3)
          .toSorted(),
      );
    });
  }));

const leavesOf = (branch) => (branch.children.length > 0 ? branch.children.flatMap(leavesOf) : [branch]);

test.each([
  ["dense", RECIPES, dense, {}],
  ["directed dense", SUPPLY, dense, {}],
  ["spectral", RECIPES, spectral, { k: 12, recursive: true }],
  ["modularity", BOOKMARKS, modularity, { hierarchy: true }],
  ["no clusters", BOOKMARKS, dense, { minSize: 1000 }],
])("%s has the same pictures from its folder as from memory", async (_, path, method, options) => {
  const hypergraph = await read(path);
  const result = await method(hypergraph, options);
  const [live, saved] = [viewOf(hypergraph, result), await readTexts(textsOf(hypergraph, result))];
  const plain = (value) => JSON.parse(JSON.stringify(value));
  expect(plain(overviewOf(saved))).toEqual(plain(overviewOf(live)));
  for (const cluster of result.clusters.keys())
    expect(saved.networkAt(cluster).edges).toEqual(live.networkAt(cluster).edges);
  const { tree } = overviewOf(saved);
  expect(tree && leavesOf(tree.root).reduce((sum, { vertices }) => sum + vertices, 0)).toBe(
    options.recursive || options.hierarchy ? hypergraph.vertexCount : undefined,
  );
});

test("each leaf of a tree lies as deep as its path is long, and the embedding holds the result's rows", async () => {
  const hypergraph = await read(RECIPES);
  const result = await spectral(hypergraph, { k: 12, recursive: true, embedding: true });
  const { tree, embedding } = overviewOf(await readTexts(textsOf(hypergraph, result)));
  const depthsIn = ({ cluster, children }, depth) =>
    children.length > 0 ? children.flatMap((child) => depthsIn(child, depth + 1)) : [[cluster, depth]];
  expect(new Map(depthsIn(tree.root, 0))).toEqual(
    new Map(result.clusters.map(({ path }, cluster) => [cluster, path.split(".").length])),
  );
  expect(tree.root.cost).toBe(result.splits[0].cost);
  expect(embedding.points).toHaveLength(hypergraph.vertexCount);
  for (const { label, cluster, values } of embedding.points) {
    const vertex = hypergraph.names.indexOf(label);
    expect([cluster, values[1]]).toEqual([
      result.vertexCluster[vertex],
      expect.closeTo(result.embedding.values[2 * vertex + 1], 3),
    ]);
  }
});

test("the heat maps of fuzzy hold its backbone and its memberships, and each cluster has a network", async () => {
  const hypergraph = await read(RECIPES);
  const result = await fuzzy(hypergraph, { k: [4, 5, 6] });
  const view = await readTexts(textsOf(hypergraph, result));
  const { backbones, memberships } = overviewOf(view);
  expect(backbones.map(({ values }) => values)).toEqual(
    result.backbones.map(({ weights }) => Array.from(weights, (weight) => Number(weight.toPrecision(4)))),
  );
  expect(memberships.map(({ title, columns }) => [title, columns.length])).toEqual([
    ["user", 4],
    ["dish", 5],
    ["tag", 6],
  ]);
  for (const { rows, columns, values } of memberships) {
    const shareOf = (name, column) =>
      membersOf(hypergraph, result, Number(column.slice(1))).find((member) => member.name === name)?.membership ?? 0;
    expect(values).toEqual(rows.flatMap((name) => columns.map((column) => expect.closeTo(shareOf(name, column), 2))));
  }
  for (const cluster of result.clusters.keys()) {
    const own = membersOf(hypergraph, result, cluster).map(({ name }) => name);
    const { nodes, edges } = view.networkAt(cluster);
    expect(edges.length).toBeGreaterThan(0);
    expect(edges.every(({ sources }) => sources.some((node) => own.includes(nodes[node].name)))).toBe(true);
  }
});

/** So many unconnected parts, each with these hyperedges. */
const partsOf = (count, edgesOf) =>
  Array.from({ length: count }, (_, part) => edgesOf((name) => `${name}${part}`)).flat();

test.each([
  ["plain", (named) => [["a", "b", "c"].map(named), ["a", "d"].map(named)]],
  ["directed", (named) => [{ sources: ["a", "b"].map(named), targets: [named("c")] }]],
])("a folder and its report have the %s networks of clusters past the hundredth", async (_, edgesOf) => {
  const hypergraph = hypergraphOf(partsOf(130, edgesOf));
  const result = await dense(hypergraph);
  const [view, stored] = [viewOf(hypergraph, result), await readTexts(textsOf(hypergraph, result))];
  const networksIn = ({ networkAt }) => result.clusters.map((_, cluster) => networkAt(cluster));
  expect(view.networkAt(129).edges.length).toBeGreaterThan(0);
  for (const other of [stored, asReported(stored), asReported(view)])
    expect(networksIn(other)).toEqual(networksIn(view));
});

test("the networks of later clusters are bounded, in a folder and in a report", async () => {
  const hypergraph = hypergraphOf(partsOf(3000, (named) => [["a", "b"].map((name) => named(name.repeat(1000)))]));
  const texts = textsOf(hypergraph, await dense(hypergraph));
  const stored = await readTexts(texts);
  for (const [{ networks, later }, bytes] of [
    [JSON.parse(texts["preview.json"]), 3e6],
    [reportDataOf(stored, ""), 2e6],
  ]) {
    expect(JSON.stringify([networks, later]).length).toBeLessThan(bytes);
    expect(JSON.stringify([networks, later]).length).toBeGreaterThan(0.8 * bytes);
  }
  expect([stored.networkAt(1000).nodes.length, stored.networkAt(2999)]).toEqual([2, undefined]);
});

test.each([
  ["topics", topics, { k: 16 }],
  ["dense", dense, {}],
  ["fuzzy", fuzzy, { k: [4, 5, 6] }],
])("the similar names of %s are the same in the app, in a folder and in a report", async (_, method, options) => {
  const hypergraph = await read(RECIPES);
  const result = await method(hypergraph, options);
  const [view, stored] = [viewOf(hypergraph, result), await readTexts(textsOf(hypergraph, result))];
  const [own, ...others] = [view, stored, asReported(view), asReported(stored)].map((listing) => {
    const catalogue = new Catalogue(listing);
    const { names, types, vertexType } = hypergraph;
    return names.map((name, vertex) => catalogue.similar({ name, type: types[vertexType[vertex]] }));
  });
  expect(own.flat().length).toBeGreaterThan(1000);
  for (const other of others) expect(other).toEqual(own);
});

test("addresses that differ only in their middle are shortened to different labels", () => {
  const address = (middle) => `https://example.org/${"a".repeat(140)}/${middle}/${"b".repeat(140)}`;
  fc.assert(
    fc.property(fc.uniqueArray(fc.stringMatching(/^[a-c]{1,8}$/), { minLength: 2 }), (middles) => {
      const labels = abridgedApart(middles.map(address), 24);
      expect(new Set(labels).size).toBe(middles.length);
      for (const label of labels) expect(label).toMatch(/^https.{1,19}$/);
    }),
    { seed: 8 },
  );
});

const example = (name) => `${ROOT}examples/${name}`;
const networks = (...names) => Promise.all(names.map((name) => read(example(name))));

test.each([
  ["align", async () => align(...(await networks("moss.txt", "fern.txt", "moss-fern.txt")))],
  ["paths", async () => paths(...(await networks("regulation.txt", "knockouts.txt")))],
  ["motifs", async () => motifs(await read(example("pond.txt")), { motif: "fan", k: 3 })],
  ["rankings", async () => rankings(await readBallots(example("desserts.txt")))],
  ["subspaces", async () => subspaces(await generate("lines", { k: 3 }), { dimension: 1, k: 3 })],
])("the folder of %s opens with all its members and tables", async (_, run) => {
  const [out, result] = [scratch(), await run()];
  await writeResult(out, result.hypergraph, result);
  const embedded = reportDataOf(await readTexts(contentOf(out)), "title");
  const { summary, tables } = embedded.overview;
  const { items } = new Catalogue(listingIn(embedded)).clusters(ALL, 0, 1000);
  const listed = items.flatMap(({ kinds }) => kinds).reduce((sum, { count }) => sum + count, 0);
  expect([items.length, listed]).toEqual([summary.clusters, readTable(join(out, "vertices.tsv")).length]);
  expect(tables.map(({ name, total }) => [name, total])).toEqual(
    (summary.tables ?? []).map((name) => [name, readTable(join(out, name)).length]),
  );
});

test.each([
  ["summary.json", () => undefined, "there is no summary.json"],
  ["summary.json", (text) => text.slice(0, 50), "summary.json: it is not JSON"],
  ["summary.json", () => "null", '"formatVersion" is missing'],
  ["summary.json", (text) => text.replace('"formatVersion": 1', '"formatVersion": 2'), "update hyperclust"],
  ["clusters.tsv", (text) => text.replace(/\n5\t.*\n/, "\n"), "it has 5 clusters, and summary.json counts 6"],
  ["clusters.tsv", (text) => text.replace("2.2", "2,2"), "clusters.tsv, line 2: score is not a number"],
  ["clusters.tsv", (text) => text.replaceAll("\t", ";"), "header has no column cluster"],
  ["vertices.tsv", (text) => `${text}x\tuser\t0\tNaN\t0\t1\n`, "membership is not from 0 to 1"],
  ["vertices.tsv", () => "", "header has no column vertex"],
  ["vertices.tsv", (text) => `${text}x\tuser\t6\t1\t0\t1\n`, 'there is no cluster "6"'],
  ["vertices.tsv", (text) => `${text}x\tuser`, "it has 2 cells, and the header has 6"],
  ["vertices.tsv", (text) => text.replace(/.*\n$/, ""), "and clusters.tsv counts"],
  ["vertices.tsv", (text) => Buffer.from(`${text}é`, "latin1"), "it is not UTF-8"],
  ["preview.json", () => '{"clusters":[{"members":[],"edges":[{"size":1,"vertices":[1]}]}]}', "malformed"],
  ["preview.json", () => '{"clusters":[],"later":{"vertices":[],"cores":[{"edges":[[1,[0]]]}]}}', '"later"'],
])("a folder with a damaged %s is refused (%#)", async (name, damage, message) => {
  const hypergraph = await read(BOOKMARKS);
  const { [name]: text, ...others } = textsOf(hypergraph, await dense(hypergraph));
  const error = await readTexts({ ...others, ...(damage(text) !== undefined && { [name]: damage(text) }) }).catch(
    (error) => error,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test("a folder that Windows has saved again is read the same", async () => {
  const hypergraph = await read(SUPPLY);
  const texts = textsOf(hypergraph, await dense(hypergraph));
  const resaved = Object.entries(texts).map(([name, text]) => [name, `\ufeff${text.replaceAll("\n", "\r\n")}\r\n`]);
  expect(reportDataOf(await readTexts(Object.fromEntries(resaved)), "")).toEqual(
    reportDataOf(await readTexts(texts), ""),
  );
});
