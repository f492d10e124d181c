// Graphs as people and programs write them: with lists, signs, years, loops, and weights that cannot be used.

import { describe, expect, test } from "vitest";
import { modularity, read, readGroups, readNames } from "../../src/node.ts";
import { range, spell } from "../support/hypergraphs.js";
import { expectRefusal, readAs } from "../support/reading.js";

const rowsOf = (count, rowAt) => `${range(count).map(rowAt).join("\n")}\n`;
const recordsOf = (...records) => JSON.stringify(records);

describe("columns of lists that share their names", () => {
  test.each([
    ["source", "target"],
    ["sources", "targets"],
    ["tail", "head"],
    ["reactants", "products"],
  ])("%s and %s are the sides of directed hyperedges", async (from, to) => {
    const text = recordsOf({ [to]: ["c"], [from]: ["a", "b"], weight: 2 }, { [from]: "c", [to]: ["a"], weight: 1 });
    const hypergraph = await readAs("a.json", text);
    expect([spell(hypergraph), hypergraph.input.warnings]).toEqual([["a b | c > 2", "c | a > 1"], []]);
    expect(spell(await readAs("a.json", text, { graph: true }))).toEqual(["a b c > 2", "c a > 1"]);
  });

  test("a hyperedge that lacks a side is left out, and keeps its position", async () => {
    const text = recordsOf({ source: ["x"], target: [] }, { source: ["a"], target: ["b"] });
    const { names, edgePositions, input } = await readAs("a.json", text);
    expect([names, [...edgePositions]]).toEqual([["a", "b"], [2]]);
    expect(input.warnings).toEqual([expect.stringMatching(/lacks sources or targets/)]);
  });

  test("a list beside an edge's ends does not part their names", async () => {
    const text = recordsOf({ source: "a", target: "b", tags: ["x"] }, { source: "b", target: "c", tags: ["y"] });
    expect(spell(await readAs("a.json", text))).toEqual(["a b", "b c"]);
  });
});

test.each([
  ["1 2 2001\n2 3 2003\n", /years/, ["1 2", "2 3"]],
  ["1999 a b\n2003 b c\n", /years/, ["a b", "b c"]],
  ["1 2 20010304\n2 3 20031231\n", /years or dates/, ["1 2", "2 3"]],
  ["ann rye 2001\nbob rye 2003\n", /years/, ["1:ann 2:rye", "1:bob 2:rye"]],
  ["0,1\n5,6\n6,7\n", /pandas/, ["5 6", "6 7"]],
  ["0,1\n0,1\n0,2\n1,2\n", /pandas/, ["0 1", "0 2", "1 2"]],
  ["0,1\n1,2\n1,3\n2,3\n", /pandas/, ["1 2", "1 3", "2 3"]],
  ["0\t1\t2\n7\t8\t9\n8\t9\t10\n", /pandas/, ["7 8 9", "8 9 10"]],
  ["a -- b\nb -- c\n", /"--" is read as a vertex/, ["a b", "b c"]],
  ["a - b\nb - c\n", /"-" is read as a vertex/, ["a b", "b c"]],
  ["1\t→\t2\n", /"→" is read as a vertex/, ["1 2"]],
  ["source,target\na|b,c\nc,a|d\n", /read as one name/, ["a b c", "c a d"]],
  ["from,to,correlation,pvalue\na,b,0.5,0.01\nb,c,1,0.02\n", /correlation is left out/, ["a b > 0.5", "b c > 1"]],
  ["from,to,correlation,pvalue\na,b,-0.5,0.01\nb,c,1,0.02\n", /correlation is left out/, ["a b", "b c"]],
  ["from,to,kind,pvalue,mi\na,b,x,0.1,0.5\nb,c,y,0.2,1.5\n", /mi is left out/, ["a b > 0.5", "b c > 1.5"]],
  ...["na", ".", "n.a."].map((mark) => [`user,tag\nann,${mark}\nbob,x\ncy,${mark}\n`, /missing/, ["user:bob tag:x"]]),
  [
    "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 mi 0.4 ] ]",
    /attribute "mi" is left out/,
    ["1 2 > 0.4"],
  ],
])("%j gets a warning whose remedy mends it", async (text, warning, edges) => {
  const { input } = await readAs("a.txt", text);
  expect(input.warnings).toEqual([expect.stringMatching(warning)]);
  const mended = await readAs("a.txt", text, input.remedies[0].options);
  expect([spell(mended), mended.input.warnings]).toEqual([edges, []]);
});

test.each([
  ["a -- b;\nb -- c;\n", /"--" is read as a vertex/],
  ["New York -- Boston\nBoston -- Salem\n", /"--" is read as a vertex/],
  ["1: 2 3\n2: 1\n3: 1\n", /with its colon/],
  ["edge,vertex,loading\ne,a,0.5\ne,b,0.3\n", /loading is left out/],
  ["source,target,weight\na,b,NaN\nb,c,NaN\nc,a,2\n", /weight is left out/],
  [recordsOf({ from: ["a"], to: ["b"], weight: null }, { from: ["b"], to: ["c"], weight: 2 }), /weight is left out/],
  ["source,target\n1.0,2\n2.0,3\n", /"2" and "2.0" are read as two/],
  ["1.0 2\n2.0 3\n", /"2" and "2.0" are read as two/],
  ["7 8\n*Vertices 2\n*Edges\n1 2\n", /above \*Vertices/],
])("%j gets a warning", async (text, warning) => {
  expect((await readAs("a.txt", text)).input.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  "0,1\n0,2\n1,2\n",
  "0,1\n2,3\n0,2\n",
  "0,1\n1,2\n1,3\n",
  "0,1,2\n3,4,5\n0,3,6\n",
  "1990 1995 2001\n1991 1996 2003\n",
  "source,target\nmiR-22|+1,DCAF7\nmiR-30|+1,BBX\n",
  "source,target\n1.0,2.0\n2.0,3.0\n",
  "Na+ Cl- > 2\nNa+ K+ > 1\n",
  "from,to,kind,p_value,lat\na,b,x,0.1,51.5\nb,c,y,0.2,48.1\n",
  `user,tag\n${rowsOf(400, (row) => `u${row % 7},${row < 3 ? "na" : `t${row % 5}`}`)}`,
])("a clean file gets no warning (%#)", async (text) => {
  expect((await readAs("a.txt", text)).input.warnings).toEqual([]);
});

test("a graph's header may stand behind a # and below a title", async () => {
  const text = "Interactions\n\n#Row\tInteractor A\tInteractor B\tAliases\n7\ta\tb\tx|y|z\n9\tb\tc\t-\n";
  const hypergraph = await readAs("a.txt", text);
  expect([spell(hypergraph), hypergraph.input.warnings]).toEqual([["a b", "b c"], []]);
});

test.each(["1 -> 2\n2 -> 3\n", "a->b\nb->c\n", "a <-> b\n", "a + b => c\n"])("the arrows in %j are refused", (text) =>
  expectRefusal(readAs("a.txt", text), 1, /written with "<?[-=]>".*write \| between/),
);

describe.each([
  ["a.gml", (weight) => `graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight ${weight} ] ]`],
  [
    "a.graphml",
    (weight) =>
      `<graphml><graph><node id="1"/><node id="2"/><edge source="1" target="2"><data key="weight">${weight}</data></edge></graph></graphml>`,
  ],
  ["a.net", (weight) => `*Vertices 2\n*Edges\n1 2 ${weight}\n`],
  ["a.mtx", (weight) => `%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 ${weight}\n2 2 0.0\n`],
  ["out.a", (weight) => `% sym weighted\n1 2 ${weight}\n`],
  ["a.txt", (weight) => `1 2 {'weight': ${weight}}\n`],
])("the weights of %s", (name, textWith) => {
  test.each(["-1.5", "NaN", "3"])("can be ignored: %s", async (weight) => {
    const hypergraph = await readAs(name, textWith(weight), { ignoreWeights: true });
    expect([spell(hypergraph), hypergraph.input.warnings]).toEqual([["1 2"], []]);
  });

  test.each(["-1.5", "NaN"])("name only options that it takes: %s", async (weight) => {
    const outcome = await readAs(name, textWith(weight)).catch((error) => error);
    const remedy = outcome.remedy ?? outcome.input.remedies[0].options;
    const isRows = name === "a.txt" && weight === "NaN";
    expect(remedy).toEqual(isRows ? { skipIncomplete: true } : { ignoreWeights: true });
  });
});

test.each([
  ["a.csv", ",a,b,c\na,0,-2,0\nb,-2,0,3\nc,0,3,0\n", ["a b", "b c"]],
  ["a.csv", "source,target,weight\na,b,-1\nb,c,NaN\nc,a,2\n", ["a b", "b c", "c a"]],
  ["a.net", "*Vertices 2\n*Matrix\n0 -1\n0.0 0\n", ["1 | 2"]],
  ["a.csv", "edge,vertex,weight\ne,a,-1\ne,b,2\n", ["a b"]],
  ["a.json", '{"incidences":[{"edge":1,"node":"a"}],"edges":[{"edge":1,"weight":-1}]}', ["a"]],
  ["a.hgr", "1 2 1\n5 1 2\n", ["1 2"]],
])("%s without its weights: %j", async (name, text, edges) => {
  const hypergraph = await readAs(name, text, { ignoreWeights: true });
  expect([spell(hypergraph), hypergraph.pinWeights, hypergraph.input.warnings]).toEqual([edges, undefined, []]);
});

describe("a loop adds 2 to a degree", () => {
  // Two triangles that an edge joins, and a loop. Its modularity is 7/8 - (9² + 7²)/16².
  const links = ["2 1", "3 1", "3 2", "4 3", "5 4", "6 4", "6 5", "1 1"];
  const each = (line) => rowsOf(links.length, (link) => line(links[link]));

  test.each([
    ["a.net", `*Vertices 6\n*Edges\n${each(String)}`],
    ["a.net", `*Vertices 6\n*Arcs\n${each(String)}`],
    ["a.mtx", `%%MatrixMarket matrix coordinate pattern symmetric\n6 6 8\n${each(String)}`],
    ["out.a", `% sym unweighted\n${each(String)}`],
    ["out.a", `% asym unweighted\n${each(String)}`],
    ["a.txt", each((link) => `${link} {}`)],
    ["a.csv", `Source,Target,Type\n${each((link) => `${link.replace(" ", ",")},Directed`)}`],
  ])("in %s (%#)", async (name, text) => {
    const { summary } = await modularity(await readAs(name, text), { backend: "reference" });
    expect(summary.score).toBeCloseTo(7 / 8 - 130 / 256, 12);
  });

  test.each([
    ["a.net", "*Vertices 4 2\n*Edges\n1 3\n1 4\n2 4\n"],
    ["a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n1 2\n2 2\n"],
  ])("but a hyperedge of one vertex in %s is none", async (name, text) => {
    expect((await readAs(name, text)).hasLoops).toBeUndefined();
  });
});

test.each(["a.net", "a.txt"])("prose above a Pajek network in %s is skipped", async (name) => {
  const hypergraph = await readAs(name, '*** Mills, 2003 ***\r\nby hand\r\n*Vertices 2\r\n1 "a"\r\n*Edges\r\n1 2\r\n');
  expect([spell(hypergraph), hypergraph.input.warnings]).toEqual([["a 2"], []]);
  expect(hypergraph.input.assumed).toMatch(/down to line 2 skipped/);
});

describe("a side file", () => {
  const network = () => read(new Blob(['*Vertices 3\n1 "3"\n2 "ash"\n3 "1"\n*Edges\n1 2\n2 3\n']));
  const partition = "% by hand\n*Partition p\n*Vertices 3\r\n  5\r\n  5\r\n  0\r\n";

  test("may be a Pajek partition, which follows the order of the network's file", async () => {
    const { groups } = await readGroups(new Blob([partition]), await network());
    expect(Object.fromEntries(groups)).toEqual({ 5: [0, 1], 0: [2] });
  });

  test("may be a Pajek partition of numbered vertices", async () => {
    const { groups } = await readGroups(new Blob([partition]), await readAs("a.txt", "3 2\n2 1\n"));
    expect(Object.fromEntries(groups)).toEqual({ 5: [2, 1], 0: [0] });
  });

  test.each([
    ["*Vertices 3\n1\n2\n", 1, /declares 3 vertices and has 2/],
    ["*Vertices 2\n1\n2\n", undefined, /not that network/],
    ["*Vertices 3\n1\n2 x\n1\n", 3, /no cluster's number/],
  ])("%j is refused", async (text, line, message) =>
    expectRefusal(readGroups(new Blob([text]), await network()), line, message),
  );

  test.each(['{"ash": 0}', '{\n "ash": 0,\n "1": 1\n}', '[["ash"], ["1"]]', "[0, 0, 1]"])(
    "in JSON is refused by that name: %j",
    async (text) => {
      for (const reader of [readGroups, readNames])
        await expectRefusal(reader(new Blob([text]), await network()), undefined, /JSON.*save it as CSV/);
    },
  );
});
