// `motifs` through spectral, patterns' files, and the commands of all applications.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildMotifs, generate, motifCost, motifs, read, readCosts, readPattern, spectral } from "../../dist/node.js";
import { hyperclust, readTable, ROOT, scratch } from "../support/command.js";
import { partitionOf, range, spell } from "../support/hypergraphs.js";
import { sum } from "../support/naive-laplacian.js";

const example = (name) => join(ROOT, "examples", name);
const graph = (edges) => read(new Blob([edges.map((edge) => edge.join(" ")).join("\n")]), { header: false });
const groupsOf = ({ hypergraph, vertexCluster }) =>
  partitionOf(vertexCluster)
    .map((group) =>
      group
        .map((vertex) => hypergraph.names[vertex])
        .sort()
        .join(""),
    )
    .sort();
const cliques = (text) =>
  text.split(" ").flatMap((names) => [...names].flatMap((b, at) => [...names.slice(0, at)].map((a) => [a, b])));

test("in geometric graphs of constant density, the best triangle cluster does not grow with the graph", async () => {
  const bestSize = async (vertices, p) => {
    const sizes = [];
    for (const seed of range(4)) {
      const { clusters } = await motifs(await generate("geometric", { vertices, seed }), { p, top: 1 });
      sizes.push(clusters[0].vertices);
    }
    return sum(sizes) / sizes.length;
  };
  const [small, medium, large] = [await bestSize(200, 1), await bestSize(1000, 1), await bestSize(3000, 1)];
  expect(Math.max(medium, large)).toBeLessThan(1.5 * small);
  // At a large p it does grow, so the measure can tell.
  expect(await bestSize(1000, 10)).toBeGreaterThan(3 * (await bestSize(200, 10)));
});

describe("motifs through spectral", () => {
  test("a part counts its motifs afresh, and sets aside the vertices that are in none", async () => {
    // The one triangle of x is cut by the first split.
    const network = await graph(cliques("abcde efghi ijk klmnopq ixk"));
    const result = await motifs(network, { k: 3, recursive: true, split: "largest" });
    expect(groupsOf(result)).toContain("x");
    expect(result.clusters.filter(({ vertices }) => vertices > 1)).toHaveLength(3);
    const { summary } = await motifs(await graph(cliques("abc")), { k: 3, recursive: true });
    expect(summary.warnings).toEqual([expect.stringMatching(/fewer than `k` clusters/)]);
  });

  test.each([4, 20])("the %i levels of a food chain are found and ordered", async (levels) => {
    const name = (level, member) => `${"abcdefghijklmnopqrst"[(7 * level) % 20]}${member}`;
    const edges = range(levels - 1).flatMap((level) =>
      range(9).map((at) => [name(level, at % 3), name(level + 1, Math.floor(at / 3))]),
    );
    const result = await motifs(await graph([[name(3, 0), name(0, 0)], ...edges.toReversed()]), {
      motif: "fan",
      k: levels,
    });
    const levelOf = (vertex) => result.clusters[result.vertexCluster[result.hypergraph.names.indexOf(vertex)]].level;
    expect(range(levels).map((level) => levelOf(name(level, 1)))).toEqual(range(levels).map((level) => level + 1));
    expect(result.summary.flow).toEqual({ edges: edges.length + 1, down: 1 });
  });

  test("projecting one instance for all gives what projecting each does", async () => {
    const network = await generate("planted", { vertices: 30, edges: 260, k: 2, size: 2, mixing: 0.5 });
    const built = await buildMotifs(network, { motif: "fan" });
    const [each, once] = [
      await spectral(built, { k: 3, cost: motifCost(built) }),
      await motifs(network, { motif: "fan", k: 3 }),
    ];
    expect(built.edgeCount).toBeGreaterThan(50);
    expect([once.vertexCluster, once.summary.score]).toEqual([each.vertexCluster, each.summary.score]);
  });

  test.each([
    [{ k: 2, p: 2 }, /`p` is an option of dense/],
    [{ method: "spectral" }, /`k` is missing/],
    [{ k: 3, firstSplit: 3 }, /add `recursive`/],
    [{ k: 2, recursive: true, firstSplit: 3 }, /above `k`/],
    [{ motif: "clique-4" }, /no instance/],
    [{ p: 0 }, /`p` must be/],
  ])("%j is refused", async (options, message) => {
    await expect(motifs(await graph(cliques("abc")), options)).rejects.toThrow(message);
  });
});

describe("a pattern's file", () => {
  test("gives edges and costs", async () => {
    const text =
      "# mine\nArc r a regulation\nedge r b  # either way\nno-arc a r\nno-edge a b\ncost r 1\ncost a 0.5\ncost r a 2\n";
    expect(await readPattern(new Blob([text]))).toEqual({
      edges: [
        { from: "r", to: "a", directed: true, absent: false, layer: "regulation" },
        { from: "r", to: "b", directed: false, absent: false },
        { from: "a", to: "r", directed: true, absent: true },
        { from: "a", to: "b", directed: false, absent: true },
      ],
      costs: [
        { vertices: ["r"], cost: 1 },
        { vertices: ["a"], cost: 0.5 },
        { vertices: ["r", "a"], cost: 2 },
      ],
    });
  });

  test.each([
    ["edeg a b\nedge b c\nedge a c\n", /line 1: it begins with "edeg"/],
    ["edge a b\narc b\n", /line 2: arc takes two vertices/],
    ["edge a b\ncost a 1\ncost b 2\n", /line 3: one split is given the costs 1 and 2/],
    ["edge a b\ncost c 1\n", /line 2: a cost names "c"/],
    ["edge a b\ncost a\n", /line 2: the cost/],
  ])("%j is refused", (text, message) => expect(readPattern(new Blob([text]))).rejects.toThrow(message));
});

describe("the commands", () => {
  const page = readFileSync(join(ROOT, "docs/applications.md"), "utf8");
  const withoutTime = (text) => text.replace(/[\d.]+ s on cpu/, "").replace(/residuals at most \S+/, "");

  test.each([...page.matchAll(/^\$ (hyperclust .*)\n([^`$]*)/gm)].map(([, command, output]) => [command, output]))(
    "the manual's output is that of %s",
    async (command, output) => {
      let stdout = "";
      for (const step of command.split(" | "))
        ({ stdout } = await hyperclust(step.split(" ").slice(1), { cwd: ROOT, input: stdout }));
      expect(withoutTime(stdout)).toBe(withoutTime(output));
    },
  );

  test("align writes its tables, its hypergraph and SCHype's files, and a later run replaces them", async () => {
    const folder = scratch();
    const [out, saved] = [join(folder, "out"), join(folder, "built.json")];
    const inputs = [example("moss.txt"), example("fern.txt"), "--map", example("moss-fern.txt")];
    await hyperclust(["align", ...inputs, "--out", out, "--save-hypergraph", saved, "--schype", join(folder, "s")]);
    expect(readTable(join(out, "matches.tsv"))).toContainEqual({
      cluster: "1",
      first: "valve",
      second: "Valve",
      hyperedges: "1",
    });
    expect(spell(await read(saved))).toContain("moss:pump moss:valve | fern:Pump fern:Valve");
    expect(readdirSync(folder).sort()).toEqual(["built.json", "out", "s.edges.txt", "s.nodes.txt"]);
    await hyperclust(["paths", example("regulation.txt"), "--pairs", example("knockouts.txt"), "--out", out]);
    expect(readdirSync(out).sort().join(" ")).toBe(
      "clusters.tsv edges.tsv pairs.tsv preview.json subnetworks.tsv summary.json vertices.tsv",
    );
  });

  test.each([
    ["rankings", "built.txt"],
    ["rankings", "built.csv"],
    ["rankings", "built.hgr.gz"],
    ["motifs", "built.json"],
  ])("what %s saves as %s gives the same result again", async (name, file) => {
    const saved = join(scratch(), file);
    const given =
      name === "rankings"
        ? [example("desserts.txt"), "--no-recursive"]
        : [example("regulation.txt"), example("binding.txt"), "--motif", example("co-regulated.txt")];
    const { stdout, stderr } = await hyperclust([name, ...given, "--k", "3", "--save-hypergraph", saved, "--json"]);
    const hypergraph = await read(saved);
    const [, costs] = /The costs go to (.*);/.exec(stderr) ?? [];
    const { summary } = await spectral(hypergraph, { k: 3, cost: costs && (await readCosts(costs, hypergraph)) });
    expect(summary.score).toBeGreaterThan(0.1);
    expect(summary.score).toBeCloseTo(JSON.parse(stdout).score, 10);
  });

  test("a scan clusters the same hypergraph under each value", async () => {
    const { stdout } = await hyperclust(["rankings", example("desserts.txt"), "--scan", "k=2,4", "--json"]);
    expect(JSON.parse(stdout).map(({ clusters, application }) => `${application} ${clusters}`)).toEqual([
      "rankings 2",
      "rankings 4",
    ]);
  });

  test("motifs takes layers from a column", async () => {
    const input = "r,regulation,a,0.1\nr,regulation,b,0.2\nb,binding,a,0.3\na,binding,c,0.4\n";
    const flags = ["--columns", "1,3", "--layer", "2", "--motif", example("co-regulated.txt"), "--json"];
    expect(JSON.parse((await hyperclust(["motifs", "-", ...flags], { input })).stdout)).toMatchObject({
      application: "motifs",
      edges: 1,
      built: { layers: 2 },
    });
  });

  test("a planted partition's labels score its clusters", async () => {
    const [edges, labels, out] = ["edges.txt", "labels.tsv", "out"].map((name) => join(scratch(), name));
    await hyperclust([
      "generate",
      "planted",
      "--vertices",
      "60",
      "--edges",
      "400",
      "--k",
      "3",
      "--out",
      edges,
      "--labels",
      labels,
    ]);
    await hyperclust(["spectral", edges, "--k", "3", "--out", out]);
    const { stdout } = await hyperclust(["score", edges, "--clusters", out, "--truth", labels, "--json"]);
    expect(JSON.parse(stdout).truth.ari).toBe(1);
  });

  test("a streamed folksonomy ends when its reader has seen enough", async () => {
    const run = hyperclust(["generate", "folksonomy", "--triples", "1e12"]);
    run.child.stdout.once("data", () => run.child.stdout.destroy());
    expect(await run).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    [["motifs", "IN", "--limit", "1"], 1, /4 instances.*--max-degree.*--limit/],
    [["motifs", "IN", "--save-hypergraph", "IN"], 2, /is the input/],
    [["generate", "rewire", "IN", "--out", "IN"], 2, /is the input/],
    [["paths", "IN", "--pairs", "IN", "--pairs-columns", "1,5"], 2, /--pairs-columns asks for column "5"/],
    [["generate", "planted", "--k", "2"], 2, /--vertices/],
  ])("%j is refused", async (args, status, message) => {
    const input = join(scratch(), "in.txt");
    writeFileSync(
      input,
      cliques("abcd")
        .map((edge) => `${edge.join(" ")}\n`)
        .join(""),
    );
    const run = await hyperclust(args.map((arg) => (arg === "IN" ? input : arg)));
    expect(run).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  });
});

test.each([
  [["generate", "rewire", "IN"], "a b\nc d\n", /taken as undirected.*--directed/],
  [["motifs", "IN"], "a b\nb c\nc\na c\n", /row 3 of the network names only "c"/],
  [["paths", example("regulation.txt"), "--pairs", "IN"], "heat fold1 fold2\n", /line 1: only the first two of its 3/],
])("%j warns of what it leaves out of %j", async (args, text, message) => {
  const input = join(scratch(), "in.txt");
  writeFileSync(input, text);
  const run = await hyperclust(args.map((arg) => (arg === "IN" ? input : arg)));
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
});
