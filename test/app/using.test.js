// Reading, exploring and failing, in a browser without WebGPU.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { dense, membersOf, read } from "../../dist/node.js";
import {
  button,
  choose,
  commandOn,
  downloadFolder,
  goToStep,
  openTab,
  pickMethod,
  rowsOf,
  run,
  savedText,
} from "../support/app.js";
import { hyperclust } from "../support/command.js";
import { BOOKMARKS, readTable, RECIPES, ROOT, scratch } from "../support/folders.js";
import { PACKERS, SAMPLES, zipOf } from "../support/format-samples.js";
import { MARKUP } from "../support/names.js";
import { eventually, heading, tour, usePages } from "../support/pages.js";
import { RELEASED, releasedFiles } from "../support/released.js";

const open = usePages({ webgpu: false });
const alertOf = (page) => page.getByRole("alert").innerText();
const numbersIn = (rows) => rows.map((row) => Number(/^#(\d+)/.exec(row)[1]));

async function openReport(folder) {
  expect(await hyperclust(["report", folder])).toMatchObject({ status: 0, stderr: "" });
  return open(pathToFileURL(join(folder, "report.html")).href, { offline: true });
}

test("a dropped file runs on the CPU, with the reason, and is explored by keyboard", async () => {
  const page = await open();
  await page.getByText("No WebGPU: using the CPU").waitFor();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "recipes.csv"));
      return transfer;
    },
    readFileSync(RECIPES, "utf8"),
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByText("It will run on the CPU, because the browser offers no WebGPU adapter").waitFor();
  await pickMethod(page, "dense");
  await run(page);
  await page.getByText(/dense in .* on the CPU/).waitFor();

  const hypergraph = await read(RECIPES);
  const result = await dense(hypergraph);
  const holding = (name) =>
    [...result.clusters.keys()].filter((at) =>
      membersOf(hypergraph, result, at).some((member) => member.name === name),
    );
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.locator(".discs").waitFor();
  await press("Tab", "Tab", "ArrowRight");
  await page.getByRole("listbox").waitFor();
  await press("Tab");
  await page.keyboard.type("FOCACC");
  await eventually(async () => numbersIn(await rowsOf(page))).toEqual(holding("focaccia"));
  await press("Tab", "Tab", "Tab", "Enter");
  await eventually(async () => numbersIn(await rowsOf(page))).toEqual(holding("focaccia").reverse());
  await press("Tab", "End");
  await eventually(() => heading(page)).toMatch(/^Cluster 0 /);

  await page.getByRole("button", { name: "bread (tag)" }).press("Enter");
  await eventually(() => heading(page)).toBe("bread tag");
  expect(numbersIn(await page.locator(".memberships button").allInnerTexts()).sort()).toEqual(holding("bread").sort());
  await press("ArrowRight");
  const last = result.clusters.length - 1;
  await page.getByRole("button", { name: /^Cluster 0:/ }).focus();
  await press("End", "Enter");
  await eventually(() => heading(page)).toMatch(`Cluster ${last} `);
  await eventually(() => page.getByRole("option", { selected: true, name: `#${last}` }).count()).toBe(1);

  await page.getByRole("searchbox").fill("no such name");
  await page.getByText("No cluster matches").waitFor();
  expect(await page.getByRole("article").count()).toBe(0);
});

test("tagging data is offered topics, and other input communities", async () => {
  const page = await open();
  await choose(page, "data", RECIPES);
  await run(page);
  await page.getByText(/topics in .* on the CPU/).waitFor();
  await openTab(page, "Clusters");
  await eventually(() => heading(page)).toBe("Cluster 0 bread, yeast, baking, overnight, starter");

  await page.reload();
  await choose(page, "data", join(ROOT, "examples/supply.txt"));
  await run(page);
  await page.getByText(/^communities in .* on the CPU/).waitFor();
});

test("columns, a weight and names are chosen on the page", async () => {
  const page = await open();
  const text = "who;what;count;labels\n1;a;2,5;x|y\n1;b;1;x\n2;a;3;y|z\n";
  await choose(page, "data", { name: "plays.csv", text });
  await pickMethod(page, "dense");
  for (const [column, label] of Object.entries({ count: "Weight", what: "Ignore", labels: "List, a row each" })) {
    await page.getByLabel(`Use of ${column}`).selectOption({ label });
    await page.getByLabel("What was read").waitFor();
  }
  await choose(page, "names", { name: "other.tsv", text: "id\tname\n8\tEight\n" });
  await page.getByText("These names go unused").waitFor();
  await button(page, "Remove other.tsv").click();
  await choose(page, "names", { name: "people.tsv", text: "id\tname\n1\tFirst\n2\tSecond\n" });
  await page.getByText('names for 2 of the 2 vertices of type "who"').waitFor();
  expect(await commandOn(page)).toBe(
    "node dist/cli.js dense plays.csv --columns who,labels --weight count --explode labels --names people.tsv --backend cpu --out result",
  );
  await run(page);
  expect((await rowsOf(page)).join()).toContain("Second");
  const { summary } = await downloadFolder(page, scratch());
  expect(summary).toMatchObject({ edges: 5, weighted: true, types: ["who", "labels"] });
});

test("a malformed file, a bad option and a broken result each say what is wrong, and can be put right", async () => {
  const page = await open();
  await choose(page, "zip", { name: "result.zip", text: "PK, and no more" });
  expect(await alertOf(page)).toContain("the zip file is damaged");
  await choose(page, "data", { name: "empty.csv", text: "" });
  expect(await alertOf(page)).toContain("holds no hyperedge");
  await choose(page, "data", { name: "gaps.csv", text: "user,item,tag\na,b,c\na,c,d\nb,,c\n" });
  await eventually(() => alertOf(page)).toContain('line 4: column "item" is empty');
  expect(await button(page, "Find clusters").isDisabled()).toBe(true);
  await page.getByLabel("Use of item").selectOption({ label: "Ignore" });
  await pickMethod(page, "dense");
  await page.getByLabel("Looseness").fill("0");
  await expect(run(page)).rejects.toThrow("“Looseness (p)” must be");
  await pickMethod(page, "communities");
  await eventually(() => page.getByRole("alert").count()).toBe(0);
  await pickMethod(page, "dense");
  await page.getByLabel("Looseness").fill("");
  await page.getByLabel("Least size").fill("100");
  await run(page);
  await page.getByText("There are no clusters").waitFor();
  await tour(page);
});

test.each([
  ["dense", []],
  ["fuzzy", ["--k", "2,2"]],
  ["spectral", ["--k", "3", "--recursive", "--embedding"]],
])("markup in names stays text in the app, the report and the pictures of %s", async (method, flags) => {
  const [folder, input] = [scratch(), join(scratch(), "marked.tsv")];
  const pairs = MARKUP.flatMap((one, at) =>
    MARKUP.filter((_, other) => other <= at && (at < 5 || other > 3)).map((other) => `${one}\t${other}\n`),
  );
  writeFileSync(input, `<b onclick=alert(3)>\t<svg onload=alert(4)>\n${pairs.join("")}`);
  await hyperclust([method, input, "--header", "--separator", "tab", ...flags, "--out", folder]);
  const app = await open();
  await choose(app, "data", input);
  await app.getByText(MARKUP[1]).first().waitFor();
  await goToStep(app, "Data");
  await choose(app, "folder", folder);
  await app.getByRole("tablist").waitFor();

  for (const page of [app, await openReport(folder)]) {
    await openTab(page, "Vertices");
    await eventually(async () => (await rowsOf(page)).length).toBe(2 * MARKUP.length);
    expect(new Set(await page.getByRole("listbox").locator("bdi").allTextContents())).toEqual(new Set(MARKUP));
    const pictures = [];
    await tour(page, async (panel) => {
      const save = panel.getByRole("button", { name: /as SVG$/ }).first();
      if (await save.count()) pictures.push(await savedText(page, save));
    });
    const active = "parsererror, script, img, image, a, foreignObject, [onerror], [onclick], [onload]";
    expect(await page.locator("#page").locator(active).count()).toBe(0);
    const parsed = await page.evaluate(
      ([pictures, active]) =>
        pictures.map((text) => {
          const { documentElement } = new DOMParser().parseFromString(text, "image/svg+xml");
          return { active: documentElement.querySelectorAll(active).length, text: documentElement.textContent };
        }),
      [pictures, active],
    );
    expect(parsed.map(({ active }) => active)).toEqual(pictures.map(() => 0));
    expect(parsed[1].text).toContain("<svg onload=alert(4)>");
    expect(parsed.map(({ text }) => text).join()).toMatch(/<img src=x|<\/script>/);
  }
});

test.each(RELEASED)("the first release's %s result opens whole, as a report and in the app", async (name) => {
  const folder = scratch();
  for (const [file, bytes] of Object.entries(releasedFiles(name))) writeFileSync(join(folder, file), bytes);
  const [clusters, members] = ["clusters", "vertices"].map((file) => readTable(join(folder, `${file}.tsv`)));
  const app = await open();
  await choose(app, "folder", folder);
  for (const page of [app, await openReport(folder)]) {
    await eventually(async () => (await rowsOf(page)).length).toBe(clusters.length);
    for (const { cluster, edges } of clusters) {
      await page.getByRole("listbox").getByRole("option").nth(Number(cluster)).click();
      await eventually(() => heading(page)).toMatch(`Cluster ${cluster} `);
      const expected = members
        .filter((row) => row.cluster === cluster)
        .map(({ vertex }) => vertex)
        .sort();
      expect((await page.getByRole("article").locator(".chip bdi").allInnerTexts()).sort()).toEqual(expected);
      if (edges > 0)
        await page
          .getByRole("group", { name: `Network of cluster ${cluster}` })
          .locator(".node")
          .first()
          .waitFor();
    }
    const views = await tour(page, (panel, view) =>
      expect.poll(() => panel.locator(".empty").allInnerTexts(), { message: view, timeout: 20_000 }).toEqual([]),
    );
    const own = { dense: ["Overlap map"], directed: ["Overlap map"], spectral: ["Tree", "Embedding"] }[name] ?? [];
    expect(views).toEqual(["Map", "Clusters", "Vertices", ...own, "Scores and sizes", "Details"]);
  }
});

test("both themes keep text readable, and a narrow page does not scroll sideways", async () => {
  const page = await open(undefined, { colorScheme: "dark", viewport: { width: 360, height: 740 } });
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(await overflow()).toBe(0);
  await choose(page, "data", BOOKMARKS);
  await page.getByLabel("What was read").waitFor();
  await choose(page, "names", { name: "names.csv", text: "id,name\n1,one\n" });
  await page.getByLabel("Columns of id and name").waitFor();
  expect(await overflow()).toBe(0);
  await run(page);
  await tour(page, async () => expect(await overflow()).toBe(0));

  const luminances = (names) =>
    page.evaluate((names) => {
      const probe = document.body.appendChild(document.createElement("i"));
      return names.map((name) => {
        probe.style.color = `color(from var(--${name}) xyz y y y)`;
        return Number(/[\d.]+(?=\))/.exec(getComputedStyle(probe).color)[0]) + 0.05;
      });
    }, names);
  for (const [label, isDark] of Object.entries({ "System theme": true, Light: false, Dark: true })) {
    await page.getByRole("combobox", { name: "Theme", exact: true }).selectOption({ label });
    const grounds = await luminances(["page", "card", "sunken", "tint"]);
    expect(grounds[0] < 0.5).toBe(isDark);
    for (const ink of await luminances(["text", "quiet", "accent"]))
      for (const ground of grounds) expect(Math.max(ink / ground, ground / ink)).toBeGreaterThan(4.5);
  }
});

test("a zip of data is read, and triples without a header are a table to topics alone", async () => {
  const page = await open();
  const text = zipOf({ "tags.txt": readFileSync(BOOKMARKS, "utf8").replace(/.*\n/, "") });
  await choose(page, "data", { name: "tags.zip", text });
  await page.getByText(/^Read as a comma-separated table with no header.*zip archive/).waitFor();
  expect(await commandOn(page)).toContain(" topics ");
  await pickMethod(page, "communities");
  await page.getByText(/^Read as a hyperedge a line/).waitFor();
  await pickMethod(page, "topics");
  await page.getByText(/^Read as a comma-separated table with no header/).waitFor();
  await run(page);
  expect((await rowsOf(page)).length).toBeGreaterThan(0);
});

test.each([
  [{ "a-simplices.txt": "1\n2\n3\n", "a-nverts.txt": "3\n" }, /^Read as Benson's simplices/],
  [{ "a.graphml": SAMPLES["a.graphml"][1] }, /^Read as GraphML/],
  [
    { "a.tar.gz": await PACKERS["tar.gz"]({ "a.jsonl": SAMPLES["nested.jsonl"][1] }) },
    /^Read as JSON Lines.*tar archive/,
  ],
  [{ "a.csv": "item,tags\nf,a|b\ng,b|c\n" }, /^Read as .*lists in tags/],
])("the readers that load on demand do so in the page (%#)", async (files, assumed) => {
  const page = await open();
  await choose(page, "data", ...Object.entries(files).map(([name, text]) => ({ name, text })));
  await eventually(() => page.getByText(/^Read as /).innerText()).toMatch(assumed);
});
