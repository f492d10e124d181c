// From dropped files to a run: what each file is for, and that no choice is lost or outlives its file.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { read } from "../../dist/node.js";
import {
  button,
  choose,
  commandOn,
  download,
  drop,
  goToStep,
  pickMethod,
  rowsOf,
  run,
  unfold,
} from "../support/app.js";
import { sheetOf, workbookOf } from "../support/files.js";
import { execute, hyperclust } from "../support/command.js";
import { RECIPES, ROOT, scratch } from "../support/folders.js";
import { eventually, usePages, violationsOn } from "../support/pages.js";

const open = usePages({ webgpu: false });
const lines = (count, lineAt) => Array.from({ length: count }, (_, at) => `${lineAt(at)}\n`).join("");
const countsOn = (page) => page.getByLabel("What was read").innerText();
const setUse = (page, column, label) => page.getByLabel(`Use of ${column}`).selectOption({ label });

/** The file of names is the larger, and the users have some of the films' ids. */
function films() {
  const folder = join(scratch(), "films");
  mkdirSync(folder);
  const files = {
    "tags.csv": `userId,movieId,tag\n${lines(40, (at) => `${1 + (at % 5)},${1 + (at % 8)},tag${at % 3}`)}`,
    "movies.csv": `movieId,title,genres\n${lines(200, (at) => `${at + 1},Film ${at + 1},Drama`)}`,
    "README.txt": "Some words about the data.\n",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return { folder, tags: join(folder, "tags.csv"), movies: join(folder, "movies.csv") };
}

test("files are told apart by their columns, can be swapped, and names for an ignored column go unused", async () => {
  const [page, { folder, tags, movies }] = [await open(), films()];
  const isNamed = async () => {
    await page.getByText('names for 8 of the 8 vertices of type "movieId"').waitFor();
    expect(await commandOn(page)).toContain(" tags.csv --names movies.csv ");
  };
  await drop(page, tags, movies);
  await isNamed();
  await button(page, "Use movies.csv as the data").click();
  await eventually(() => commandOn(page)).toMatch(/ (topics|communities) movies\.csv /);

  await drop(page, tags);
  await eventually(() => commandOn(page)).toContain("topics tags.csv --backend");
  await drop(page, movies);
  await isNamed();
  await drop(page, folder);
  await page.getByText("Not read, as they hold no data: README.txt").waitFor();
  await isNamed();

  await setUse(page, "movieId", "Ignore");
  await page.getByText('they are for the column "movieId", which is ignored').waitFor();
  expect(await commandOn(page)).not.toContain("--names");
  await pickMethod(page, "dense");
  await run(page);
  expect((await rowsOf(page)).join()).not.toContain("Film");
});

test("a second edge list gives no names unless asked, and a remedy shows in the field that it clears", async () => {
  const page = await open();
  const edgesOf = (name, count) => ({ name, text: lines(count, (at) => `p${at % 7}\tp${(at % 7) + 1 + (at % 4)}`) });
  await choose(page, "data", edgesOf("all.tsv", 28), edgesOf("some.tsv", 14));
  await button(page, "Use it as names").waitFor();
  expect(await commandOn(page)).toContain(" all.tsv --backend");
  await button(page, "Use some.tsv as the data").click();
  await eventually(() => commandOn(page)).toContain(" some.tsv --backend");
  await button(page, "Use it as names").click();
  await page.getByText(/names for 7 of the/).waitFor();

  await choose(page, "data", RECIPES);
  await page.getByRole("heading", { name: /recipes/ }).waitFor();
  await unfold(page, "Filters");
  await page.getByLabel("Only rows where").fill("yeer>2020");
  await button(page, "Clear “Only rows where”").click();
  await eventually(() => page.getByLabel("Only rows where").inputValue()).toBe("");
  expect(await commandOn(page)).not.toContain("--where");
});

test("an edge list has a control for its weights, a remedy is one click, and a graph stays one", async () => {
  const page = await open();
  const edges = "A B 4.82\nB C 1.5\nC A 2.25\nC D 0.75\nD E 3.5\nE A 1.25\n";
  await choose(page, "data", { name: "edges.txt", text: edges });
  await button(page, "Set Weight: column 3").click();
  await eventually(() => countsOn(page)).toMatch(/weighted hyperedges\s+6\s+vertices\s+5$/);
  await setUse(page, "Column 3", "Ignore");
  await eventually(() => countsOn(page)).toMatch(/^hyperedges\s+6\s+vertices\s+5$/);
  await setUse(page, "Column 3", "Weight");
  await eventually(() => countsOn(page)).toMatch(/weighted hyperedges\s+6\s+vertices\s+5$/);

  await choose(page, "data", { name: "named.csv", text: `item,tag,weight\n${edges.replaceAll(" ", ",")}` });
  await eventually(() => countsOn(page)).toMatch(/item\s+5\s+tag\s+5$/);
  await setUse(page, "weight", "Ignore");
  await unfold(page, "Reading options");
  await page.getByLabel("Columns of a graph").selectOption({ label: "Share their names" });
  await setUse(page, "weight", "Weight");
  await eventually(() => countsOn(page)).toMatch(/weighted hyperedges\s+6\s+vertices\s+5$/);
  expect(await commandOn(page)).toContain("--graph");

  await choose(page, "data", { name: "gaps.csv", text: "user,item,tag\na,b,c\na,c,d\nb,,c\n" });
  await button(page, "Set Rows with missing values: Skip").click();
  await eventually(() => countsOn(page)).toMatch(/^hyperedges\s+2\s/);
});

test("a result says what its options left out, and another file starts without them", async () => {
  const page = await open();
  await choose(page, "data", RECIPES);
  await pickMethod(page, "dense");
  await unfold(page, "More options");
  await page.getByLabel("Keep only the best").fill("all");
  await page.getByRole("combobox", { name: "Recursion" }).selectOption({ label: "No" });
  expect(await commandOn(page)).toContain("dense recipes.csv --no-recursion --backend");
  await page.getByLabel("Keep only the best").fill("3");
  await run(page);
  await page.getByText(/“Keep only the best” 3 left out [\d,]+ of the 1,644 hyperedges/).waitFor();

  await drop(page, films().tags);
  await page.getByRole("heading", { name: "tags.csv" }).waitFor();
  await pickMethod(page, "dense");
  expect(await commandOn(page)).toContain("dense tags.csv --backend");
});

test("choices stay with their columns, and a sheet is picked from a list", async () => {
  const page = await open();
  await choose(page, "data", { name: "a.csv", text: readFileSync(RECIPES, "utf8").replace("dish", "entrée") });
  await pickMethod(page, "fuzzy");
  for (const [type, count] of Object.entries({ user: "3", entrée: "4", tag: "5" }))
    await page.getByLabel(`Clusters of ${type}`).fill(count);
  await setUse(page, "user", "Ignore");
  await eventually(() => commandOn(page)).toContain("--columns 'entrée,tag' --k 4,5 ");
  await unfold(page, "Reading options");
  await page.getByLabel("Encoding").selectOption({ label: "windows-1252" });
  await eventually(() => countsOn(page)).toMatch(/^hyperedges\s+1,644\s+entrÃ©e\s+\d+\s+tag\s+\d+$/);

  const taggings = (length) =>
    sheetOf([["item", "tag"], ...Array.from({ length }, (_, at) => [`i${at}`, `t${at % 2}`])]);
  const workbook = workbookOf({ Draft: taggings(4), Final: taggings(9) });
  await choose(page, "data", { name: "book.xlsx", text: Buffer.from(workbook) });
  await page.getByRole("combobox", { name: "Sheet" }).selectOption({ label: "Final" });
  await eventually(() => countsOn(page)).toMatch(/^hyperedges\s+9\s/);
});

test("filters count as they are typed, a result is updated, and the shown command does the same in a clone", async () => {
  const [page, folder] = [await open(), scratch()];
  expect(await violationsOn(page)).toEqual([]);
  await choose(page, "data", RECIPES);
  await unfold(page, "Filters");
  await page.getByLabel("Only rows where").fill("date<=2023");
  await page.getByText("removed 1,130 of 1,644 rows").waitFor();
  await run(page);
  const zip = await download(page, "Result");
  writeFileSync(join(folder, zip.name), zip.bytes);
  expect(await hyperclust(["report", join(folder, zip.name)])).toMatchObject({ status: 0 });
  expect(existsSync(join(folder, "recipes-topics.html"))).toBe(true);

  await goToStep(page, "Method");
  await page.getByLabel("Only rows where").fill("date<=2024");
  await page.getByLabel("Leave out").fill("street food\nbread");
  await page.getByLabel("Least count of each tag").fill("9999");
  await page.getByText("The filters cannot be applied").waitFor();
  const [notice, card] = [page.getByRole("alert"), page.getByRole("region", { name: "Run" })];
  const edgeOf = (part, side) => part.evaluate((element, side) => element.getBoundingClientRect()[side], side);
  await eventually(async () => (await edgeOf(card, "top")) - (await edgeOf(notice, "bottom"))).toBeGreaterThan(0);
  await page.getByLabel("Least count of each tag").fill("4");
  const filters = { where: "date<=2024", exclude: ["street food", "bread"], minCount: { tag: 4 } };
  const { edgeCount } = await read(RECIPES, filters);
  await eventually(() => countsOn(page)).toContain(edgeCount.toLocaleString("en"));
  await choose(page, "earlier", { name: zip.name, text: zip.bytes });
  await page.getByLabel("Check stability").fill("2");
  for (const title of ["Reading options", "The published methods", "More options"]) await unfold(page, title);
  expect(await violationsOn(page)).toEqual([]);
  const command = await commandOn(page);
  await run(page);
  await page.getByText(/Stability: [\d.]+ over 2 resampled runs/).waitFor({ state: "attached" });

  writeFileSync(join(folder, "recipes.csv"), readFileSync(RECIPES));
  const script = `ln -s "$0" dist\n${command} --json`;
  const { stdout } = await execute("sh", ["-c", script, join(ROOT, "dist")], { cwd: folder });
  const { edges, update } = JSON.parse(stdout);
  expect(edges).toBe(edgeCount);
  await page.getByText(`${update.moved} moved, ${update.added} came and ${update.removed} went`).waitFor();
});
