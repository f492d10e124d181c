// What pandas, databases and collections of networks add to their files, and must not become vertices in silence.

import { expect, test } from "vitest";
import { range, spell } from "../support/hypergraphs.js";
import { expectRefusal, readAs } from "../support/reading.js";

const rowsOf = (count, rowAt) => `${range(count).map(rowAt).join("\n")}\n`;
const tagging = (row) => `${["ann", "bob", "cy"][row % 3]},p${row % 7},t${row % 5}`;
const ends = (row) => [1 + (row % 13), 1 + ((row + 1 + (row % 4)) % 13)];

test.each([
  ["0,1\nann,x\nbob,x\n", {}, ["0:ann 1:x", "0:bob 1:x"]],
  ["0,1\na,b\nb,c\nc,a\n", {}, ["a b", "b c", "c a"]],
  ["0,1,2\na,b,c\nb,c,\nc,a,\n", {}, ["a b c", "b c", "c a"]],
  ["0,1\n1,2\n2,3\n", {}, ["0 1", "1 2", "2 3"]],
  ["user,tag\n----,---\nann,x\n", {}, ["user:ann tag:x"]],
  ["user|item|tag\nann|p|x\n", {}, ["user:ann item:p tag:x"]],
  ["user|tag\nann|x\nbob|x\n", {}, ["user:ann tag:x", "user:bob tag:x"]],
  ["order,item1,item2,item3\nA7,rye,oat,jam\nB2,oat,jam,\n", {}, ["rye oat jam", "oat jam"]],
  ["Item(s),Item 1,Item 2,Item 3\n2,rye,oat,\n3,rye,oat,jam\n2,oat,jam,\n", {}, ["rye oat", "rye oat jam", "oat jam"]],
  ["user\ttags\nann\t{'x', 'y'}\nbob\t('x',)\n", { lists: [2] }, ["user:ann tags:x tags:y", "user:bob tags:x"]],
  ["user\ttags\nann\t{x,y}\nbob\t(none)\n", { lists: [2] }, ["user:ann tags:x tags:y", "user:bob tags:(none)"]],
])("%j with %j", async (text, options, edges) => {
  const hypergraph = await readAs("a.txt", text, options);
  expect([spell(hypergraph), hypergraph.input.warnings]).toEqual([edges, []]);
});

test.each([
  ["friends", `userID,friendID\n${rowsOf(30, ends)}`, /share most/, [13, 30]],
  ["Neo4j's ends", `:START_ID,:END_ID\n${rowsOf(30, ends)}`, /share most/, [13, 30]],
  ["numbered ends", `,0,1\n${rowsOf(30, (row) => [row, ...ends(row)])}`, /share most/, [13, 30]],
  ["shuffled row numbers", rowsOf(30, (row) => `${(row * 7 + 5) % 31},${tagging(row)}`), /row numbers/, [15, 30]],
  ["times", rowsOf(60, (row) => [500 + 20 * (row >> 1), ...ends(row)].join(" ")), /rising numbers/, [13, 60]],
  ["counts on top", `13 30\n${rowsOf(30, (row) => ends(row).join(" "))}`, /counts the vertices/, [13, 30]],
  ["sets", `user\ttag\n${rowsOf(6, (row) => `u${row}\t{'a', 'b${row % 2}'}`)}`, /`lists` or `explode`/, [9, 6]],
  ...["?", "-", "#VALUE!", "(null)", "NaT"].map((marker) => [
    marker,
    `user,item,tag\n${rowsOf(30, tagging)}${rowsOf(3, (row) => `ann,p${row},${marker}`)}`,
    /marks a missing value/,
    [15, 30],
  ]),
])("%s get a warning whose remedy mends the reading", async (_, text, warning, counts) => {
  const { input } = await readAs("a.txt", text);
  expect(input.warnings).toEqual([expect.stringMatching(warning)]);
  const mended = await readAs("a.txt", text, input.remedies[0].options);
  expect([mended.vertexCount, mended.edgeCount, mended.input.warnings]).toEqual([...counts, []]);
});

test.each([
  ["a rare dash", `user,item,tag\n${rowsOf(400, tagging)}ann,p1,-\nbob,p1,-\ncy,p1,-\n`],
  ["users and items with the same numbers", `userID,itemID\n${rowsOf(30, ends)}`],
  ["a term called All", ",rye,oat,All\nd,1,0,1\ne,0,1,1\n"],
])("%s: no warning", async (_, text) => {
  expect((await readAs("a.txt", text)).input.warnings).toEqual([]);
});

test.each([
  ["a.sif", "Gene1 Interaction Gene2\na pp b\nb pp c\n"],
  ["a.sif", "source\ttarget\tinteraction\na\tb\tpp\nb\tc\tpp\n"],
  [
    "a.sif",
    "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tPUBMED_ID\na\tbinds\tb\t7\nb\tbinds\tc\t\n\n" +
      "PARTICIPANT\tPARTICIPANT_TYPE\tPARTICIPANT_NAME\na\tProtein\tash\n",
  ],
  ["a.sif", "a\t0.5\tb\nb\t0.7\tc\n"],
])("%s: %j is a path", async (name, text) => {
  const hypergraph = await readAs(name, text);
  expect([hypergraph.names, spell(hypergraph), hypergraph.input.warnings]).toEqual([
    ["a", "b", "c"],
    ["a b", "b c"],
    [],
  ]);
});

test("an edge list that is called SIF gets a warning, and its remedy mends it", async () => {
  const text = "a\tb\t0.5\nb\tc\t0.7\nc\ta\t0.9\n";
  const [{ warning, options }] = (await readAs("a.sif", text)).input.remedies;
  expect(warning).toMatch(/both a kind of interaction and a vertex/);
  expect(spell(await readAs("a.sif", text, options))).toEqual(["a b", "b c", "c a"]);
});

test.each(["SRC pp DST\nDST pp EGF\n", "gene1 interaction gene2\ngene2 interaction gene3\n"])(
  "the SIF %j has no header",
  async (text) => {
    expect((await readAs("a.sif", text)).edgeCount).toBe(2);
  },
);

test.each(["user,tag\nann,x\ntag,user\ny,bob\n", "source,target\na,b\ntarget,source\nc,b\n"])(
  "the reordered header in %j gets a warning",
  async (text) => {
    expect((await readAs("a.csv", text)).input.warnings).toContainEqual(expect.stringMatching(/like another header/));
  },
);

test("a missing weight in GML is refused without naming an option that GML lacks", async () => {
  const text = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight NaN ] ]";
  await expectRefusal(readAs("a.gml", text), 1, /fill it in; to let all weigh 1, use `ignoreWeights`$/);
});

test("KONECT may have commas", async () => {
  expect(spell(await readAs("a.edges", "% sym posweighted\n1,2,5\n2,3,1\n"))).toEqual(["1 2 > 5", "2 3 > 1"]);
});

test("from and to after a table's own columns do not make it a graph", async () => {
  const { types } = await readAs("a.csv", "user,tag,from,to\nann,x,1999,2003\nbob,y,2001,2004\n");
  expect(types).toEqual(["user", "tag", "from", "to"]);
});

test("a graph's weights that are no plain numbers are not left out in silence", async () => {
  const { input } = await readAs("a.csv", "source,target,weight\na,b,50%\nb,c,20%\n");
  expect(input.warnings).toEqual([expect.stringMatching(/column weight is left out/)]);
});

test("the margins of a pivot table get a warning", async () => {
  const { input } = await readAs("a.csv", "user,rye,oat,jam,All\nann,1,0,0,1\nbob,0,1,0,1\ncy,0,0,0,0\nAll,1,1,0,2\n");
  expect(input.warnings).toContainEqual(expect.stringMatching(/"All" is read as data/));
});

test("sets without spaces are refused, as those with spaces are", async () => {
  await expectRefusal(readAs("a.txt", "{1,2,3}\n{3,4}\n"), undefined, /Python's lists, sets or tuples/);
});
