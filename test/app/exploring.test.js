// The map and the other views of a result, by pointer, keyboard and history, and on a narrow page.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { button, choose, download, openTab, pickMethod, rowsOf, run, savedText } from "../support/app.js";
import { hyperclust } from "../support/command.js";
import { BOOKMARKS, readTable, RECIPES, scratch } from "../support/folders.js";
import { eventually, heading, tour, usePages, violationsOn } from "../support/pages.js";

const open = usePages({ webgpu: false });
const selected = (page) => page.getByRole("region", { name: "Selected" });
const discsOn = (page) => page.locator(".discs .node");
const tabOn = (page) => page.getByRole("tab", { selected: true }).innerText();

async function reportOf(command, options) {
  const folder = scratch();
  expect(await hyperclust([...command, "--out", folder])).toMatchObject({ status: 0 });
  await hyperclust(["report", folder]);
  const table = (name) => readTable(join(folder, `${name}.tsv`));
  return { folder, table, page: await open(pathToFileURL(join(folder, "report.html")).href, options) };
}

function inputOf(text, name = "input.tsv") {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

test("a report opens on the map, with the themes, relations and weak marks of its topics", async () => {
  const { page, table } = await reportOf(["topics", RECIPES, "--k", "16"]);
  const topics = table("clusters");
  await eventually(() => discsOn(page).count()).toBe(topics.length);
  const discs = await discsOn(page).evaluateAll((all) =>
    all.map((disc) => ["r", "fill", "stroke-dasharray"].map((name) => disc.getAttribute(name))),
  );
  topics.forEach(({ share, theme, weak }, at) => {
    const [radius, fill, dashes] = discs[at];
    expect((radius / discs[0][0]) ** 2).toBeCloseTo(share / topics[0].share, 1);
    expect([fill, dashes !== null]).toEqual([`var(--theme-${theme})`, weak !== ""]);
  });
  const svg = await savedText(page, page.getByRole("button", { name: /as SVG$/ }));
  for (const { label } of [topics[0], ...table("themes")]) expect(svg).toContain(label.split(", ")[0]);
  expect(svg).not.toContain("var(");

  await discsOn(page).first().click();
  const related = table("relations").filter(({ cluster }) => cluster === "0");
  await eventually(() => selected(page).getByRole("group", { name: "Related" }).locator("bdi").allInnerTexts()).toEqual(
    related.map((row) => topics[row.related].label.split(", ")[0]),
  );
  const weak = topics.find((topic) => topic.weak);
  await page.getByRole("searchbox").fill(`#${weak.cluster}`);
  await page.getByText("In 1 topic;").waitFor();
  await page.keyboard.press("Enter");
  await selected(page).getByText("Weak:").waitFor();

  await button(page, "Close").click();
  await button(page, "Fit the whole map").click();
  const widthOf = async () => (await discsOn(page).first().boundingBox()).width;
  const before = await widthOf();
  await discsOn(page).first().hover();
  await page.mouse.wheel(0, -500);
  await eventually(widthOf).toBeGreaterThan(1.5 * before);
  await openTab(page, "Tree");
  await page.locator(".fork text", { hasText: table("themes")[0].label }).waitFor();
  await tour(page, async (_, view) => expect(await violationsOn(page), view).toEqual([]));
});

test("unconnected pairs take no theme's colour, and those that vanish in an update are not counted", async () => {
  const ring = Array.from({ length: 300 }, (_, at) => `v${at} v${(at + 1) % 300} v${(at + 2) % 300}\n`).join("");
  const pairs = (count) => Array.from({ length: count }, (_, at) => `a${at} b${at}\n`).join("");
  const earlier = scratch();
  await hyperclust(["communities", inputOf(ring + pairs(6)), "--out", earlier]);
  const { page, table } = await reportOf(["communities", inputOf(ring + pairs(4)), "--from", earlier]);
  const filled = table("clusters").filter(({ vertices }) => vertices > 0);
  const empty = table("clusters").length - filled.length;
  expect(empty).toBeGreaterThan(1);
  await eventually(() => discsOn(page).count()).toBe(filled.length);
  const fills = await discsOn(page).evaluateAll((all) => all.map((disc) => disc.getAttribute("fill")));
  expect(fills.map((fill) => /--theme-\d/.test(fill))).toEqual(filled.map(({ vertices }) => vertices > 2));
  expect(await page.locator(".totals dd").first().innerText()).toBe(String(filled.length));
  await openTab(page, "Clusters");
  await page.getByText(`${filled.length} clusters and ${empty} empty rows`).waitFor();
  await openTab(page, "Scores and sizes");
  await eventually(() => page.locator("[aria-label=dot] > *").count()).toBe(filled.length);
});

test("Back and Forward move through the steps and the selection, and a reload asks first", async () => {
  const page = await open();
  const dialogs = [];
  page.on("dialog", (dialog) => dialogs.push(dialog.type()));
  await page.getByRole("button", { name: "Recipes" }).click();
  await run(page);
  for (const cluster of [0, 1]) await discsOn(page).nth(cluster).dispatchEvent("click");
  await selected(page).getByRole("button", { name: "curry", exact: true }).click();
  await eventually(() => heading(page)).toBe("curry tag");
  expect(await page.getByLabel("Similar names").locator("bdi").allInnerTexts()).toContain("indian");
  expect(await violationsOn(page)).toEqual([]);
  for (const text of ["#1 ·", "#0 ·"]) {
    await page.goBack();
    await selected(page).getByText(text).waitFor();
  }
  expect(await violationsOn(page)).toEqual([]);
  await page.goBack();
  await selected(page).waitFor({ state: "detached" });
  await page.goBack();
  await button(page, "Find clusters").waitFor();
  await page.goForward();
  await eventually(() => tabOn(page)).toBe("Map");

  await page.reload();
  expect(dialogs).toEqual(["beforeunload"]);
  await page.getByRole("button", { name: "Bookmarks" }).click();
  await run(page);
  await download(page, "Result");
  await page.reload();
  expect(dialogs).toHaveLength(1);
});

test("whole names come first or alone, and ids behind names do not match", async () => {
  const page = await open();
  const rows = ["u1,71,i1", "u1,71,i2", "u1,71,i3", "u2,72,i4", "u2,72,i5", "u3,73,i6"];
  const names = 'tagID,name\n71,punk rock\n72,rock\n73,"rock, paper"\n';
  await choose(
    page,
    "data",
    { name: "a.csv", text: `user,tag,item\n${rows.join("\n")}\n` },
    { name: "n.csv", text: names },
  );
  await pickMethod(page, "dense");
  await run(page);
  await openTab(page, "Clusters");
  const found = async () => (await rowsOf(page)).map((row) => /^#\d/.exec(row)[0]);
  await page.getByRole("searchbox").fill("rock");
  await eventually(found).toEqual(["#1", "#0", "#2"]);
  await page.getByRole("switch", { name: "Whole names only" }).check();
  await eventually(found).toEqual(["#1"]);
  await page.getByRole("searchbox").fill("Rock, paper");
  await eventually(found).toEqual(["#2"]);
  await page.getByRole("searchbox").fill("72");
  await page.getByText("No cluster matches").waitFor();
});

test("each click on a point opens it, as does Enter, and forks stand in the order of their splits", async () => {
  const input = inputOf(`${readFileSync(BOOKMARKS, "utf8")}nobody,nowhere,nothing,2026-03-01\n`, "input.csv");
  const { page, folder } = await reportOf(["spectral", input, "--k", "5", "--recursive"]);
  for (const place of [1, 2, 3]) {
    await openTab(page, "Scores and sizes");
    const point = page.locator("[aria-label=dot] > *").nth(place);
    if (place < 3) await point.click({ force: true });
    else {
      await page.locator("[aria-label=dot] > [tabindex='0']").focus();
      for (const key of ["Home", "ArrowRight", "ArrowRight", "Shift+Tab", "Tab", "ArrowRight", "Enter"])
        await page.keyboard.press(key);
    }
    await eventually(() => heading(page)).toMatch(`Cluster ${place} `);
    expect(await page.locator(".reading").first().textContent()).toBe("");
  }

  await openTab(page, "Tree");
  await page.getByText("A dashed fork separates parts that nothing links").waitFor();
  await page.locator(".fork").first().waitFor();
  const forks = await page
    .locator(".fork")
    .evaluateAll((all) => all.map((fork) => [fork.getCTM().e, Number(fork.querySelector("text").textContent)]));
  const { splits } = JSON.parse(readFileSync(join(folder, "preview.json"), "utf8"));
  expect(forks.sort(([a], [b]) => a - b).map(([, cost]) => cost)).toEqual(
    splits.map(({ cost }) => Number(cost.toPrecision(2))),
  );
  await openTab(page, "Embedding");
  await page.getByText("by two eigenvectors of the largest connected part").waitFor();
  expect(await page.getByText("near a line").count()).toBe(0);
});

test("an embedding that is a line and was too large to improve says so, and its remedy works", async () => {
  const recipes = readFileSync(RECIPES, "utf8");
  const rows = recipes.slice(recipes.indexOf("\n") + 1);
  const stray = rows.split("\n")[0].replace(/[a-z]+/gi, "stray");
  const command = ["spectral", inputOf(`${recipes}${rows.repeat(21)}${stray}\n`, "input.csv"), "--k", "2"];
  for (const [flags, text] of [
    [[], "near a line. Run it again with --embedding"],
    [["--embedding"], "by two eigenvectors of the largest connected part"],
  ]) {
    const { page } = await reportOf([...command, ...flags]);
    await openTab(page, "Embedding");
    await page.getByText(text).waitFor();
  }
});

test("many notices fold, an update names only its first new clusters, and no labels touch at 375 px", async () => {
  const pairs = Array.from({ length: 120 }, (_, at) => `a${at} b${at}\n`);
  const earlier = scratch();
  await hyperclust(["communities", inputOf(pairs.slice(0, 5).join("")), "--out", earlier]);
  const checks = ["--stability", "2", "--null", "2"];
  const { page } = await reportOf(["communities", inputOf(pairs.join("")), "--from", earlier, ...checks]);
  expect(await page.getByRole("note").count()).toBe(1);
  expect(await violationsOn(page)).toEqual([]);
  await page.getByText(/\d more notices: .*stability, chance/).click();
  await page.getByText("New clusters: #5, #6, #7, #8, #9, #10 and 109 more. Vanished: none.").waitFor();

  // Equal discs, many of them a little narrower than their names.
  const nameOf = (at) => String(at).padStart(5 + ((at >> 1) % 4), "n");
  const named = Array.from({ length: 90 }, (_, at) => `${nameOf(2 * at)} ${nameOf(2 * at + 1)}\n`);
  const { page: narrow } = await reportOf(["communities", inputOf(named.join(""))], {
    viewport: { width: 375, height: 700 },
  });
  await narrow.locator(".labels text").first().waitFor();
  const boxes = await narrow
    .locator(".labels > g")
    .evaluateAll((all) =>
      all.flatMap((label, disc) =>
        [...label.children].map((line) => ({ disc, ...line.getBoundingClientRect().toJSON() })),
      ),
    );
  const touch = (a, b) =>
    a.disc < b.disc && a.left < b.right + 1 && b.left < a.right + 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  expect(boxes.length).toBeGreaterThan(20);
  expect(boxes.filter((a) => boxes.some((b) => touch(a, b)))).toEqual([]);
});

test("fuzzy's counts agree, its weak links are readable, and at 375 px all is in reach", async () => {
  const narrow = { viewport: { width: 375, height: 700 } };
  const { page, table, folder } = await reportOf(["fuzzy", RECIPES, "--k", "3,4,4"], narrow);
  const members = table("vertices");
  const isInSight = async (locator) => {
    const { y } = await locator.boundingBox();
    return y >= -1 && y < 540;
  };
  await discsOn(page).first().click();
  await eventually(() => isInSight(selected(page))).toBe(true);

  await openTab(page, "Clusters");
  const strongest = (name) => Math.max(...members.filter(({ vertex }) => vertex === name).map((row) => row.membership));
  const counts = ({ vertex, membership }) => membership >= Math.min(0.3, strongest(vertex));
  const sizeOf = (wanted) => members.filter((row) => row.cluster === wanted && counts(row)).length;
  const { cluster, vertices } = table("clusters").find((row) => sizeOf(row.cluster) > row.vertices);
  const row = page.getByRole("listbox").getByRole("option").nth(Number(cluster));
  expect(await row.innerText()).toContain(`${vertices} vertices + ${sizeOf(cluster) - vertices} shared`);
  await row.click();
  await page.getByText(`It has ${sizeOf(cluster)} members: the ${vertices} that are strongest here`).waitFor();
  await eventually(() => isInSight(page.getByRole("article"))).toBe(true);

  await openTab(page, "Vertices");
  const { vertex } = members.find((row) => row.type === "tag" && !counts(row));
  await page.getByRole("searchbox").fill(vertex);
  const count = members.filter((row) => row.vertex === vertex && counts(row)).length;
  await page.getByText(new RegExp(`a member of ${count} clusters?\\. It has a slight share in`)).waitFor();
  expect((await rowsOf(page))[0]).toMatch(new RegExp(`^${vertex}\\s+tag\\s+${count} cluster`));

  await openTab(page, "Backbone");
  const cells = page.locator("[aria-label=cell]").first().locator("> *");
  await cells.first().focus();
  await page.keyboard.press("ArrowDown");
  const fourth = (await cells.nth(4).textContent()).replaceAll("\n", " · ");
  await eventually(() => page.locator(".reading").first().textContent()).toBe(fourth);
  const weights = table("backbone")
    .slice(0, 12)
    .map(({ weight }) => Number(weight));
  const numbered = await page.locator("[aria-label=text]").first().locator("text").count();
  expect(numbered).toBeGreaterThanOrEqual(weights.filter((weight) => weight > 1e-4 * Math.max(...weights)).length);
  await tour(page, async (_, view) => {
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(375);
    if (["Backbone", "Memberships"].includes(view)) expect(await violationsOn(page), view).toEqual([]);
  });

  const text = readFileSync(join(folder, "vertices.tsv"), "utf8");
  const app = await open();
  const lastRows = members.filter((row) => row.vertex === members.at(-1).vertex).length;
  for (const [end, message] of [
    [200, "summary.json counts"],
    [-1 - lastRows, "summary.json counts"],
    [-2, "vertices.tsv"],
  ]) {
    writeFileSync(join(folder, "vertices.tsv"), `${text.split("\n").slice(0, end).join("\n")}\n`);
    await app.reload();
    await choose(app, "folder", folder);
    await eventually(() => app.getByRole("alert").innerText()).toContain(message);
  }
});

test("Arabic names are not overprinted, and long addresses stay whole and apart", async () => {
  const urls = ["first", "second"].map((word) => `https://example.org/${"a".repeat(140)}/${word}/${"b".repeat(140)}`);
  const tags = ["موسيقى عربية", "كتب ومكتبات", "تاريخ", "سفر"];
  const rows = tags.flatMap((tag, at) => [
    `${urls[at % 2]}\t${tag}\n`,
    `page${at}\t${tag}\n`,
    `page${at >> 1}\t${tag}\n`,
  ]);
  const { page } = await reportOf(["spectral", inputOf(`url\ttag\n${rows.join("")}`), "--k", "3", "--recursive"]);
  await openTab(page, "Tree");
  const ends = page.getByRole("tabpanel").locator(".node");
  await ends.first().waitFor();
  const gaps = await ends.evaluateAll((all) =>
    all.map((end) => {
      const [label, size] = [...end.querySelectorAll("text")].map((text) => text.getBoundingClientRect());
      return size.left - label.right;
    }),
  );
  expect(Math.min(...gaps)).toBeGreaterThan(2);
  await openTab(page, "Vertices");
  await page.getByRole("searchbox").fill("example.org");
  await eventually(async () => new Set(await rowsOf(page)).size).toBe(2);
  await page.getByRole("searchbox").fill("/second/");
  await eventually(() => heading(page)).toBe(`${urls[1]} url`);
  await openTab(page, "Embedding");
  await page.locator("[aria-label=dot] > *").first().waitFor();
  expect(await violationsOn(page)).toEqual([]);
});

test("a report that leaves members out still counts a vertex's clusters truly", async () => {
  // Each of 120 stars has leaves of its own, with long names, and one hyperedge to the vertex that all share.
  const star = (hub) =>
    Array.from({ length: 40 }, (_, leaf) => `hub${hub}\t${hub}-${leaf}-${"x".repeat(900)}\n`).join("");
  const stars = Array.from({ length: 120 }, (_, hub) => `${star(hub).repeat(2)}hub${hub}\thub${hub + 1}\tshared\n`);
  const folder = scratch();
  await hyperclust(["communities", inputOf(stars.join("")), "--no-header", "--restarts", "1", "--out", folder]);
  const [clusters, path] = [readTable(join(folder, "clusters.tsv")), join(folder, "vertices.tsv")];
  const [header, ...rows] = readFileSync(path, "utf8").trimEnd().split("\n");
  const own = rows.find((row) => row.startsWith("shared\t")).split("\t");
  const column = (name) => header.split("\t").indexOf(name);
  const further = clusters
    .filter(({ cluster }) => cluster !== own[2])
    .map(({ cluster }) =>
      own
        .with(2, cluster)
        .with(column("rank"), cluster < 3 ? 0 : 999)
        .join("\t"),
    );
  writeFileSync(path, `${[header, ...further, ...rows].join("\n")}\n`);
  await hyperclust(["report", folder]);
  const page = await open(pathToFileURL(join(folder, "report.html")).href);
  await page.getByText("To stay small").waitFor();
  await openTab(page, "Vertices");
  await page.getByText("too short to tell similar names").waitFor();
  await page.getByText(new RegExp(`a member of ${clusters.length} clusters\\. [1-4] of them are listed`)).waitFor();
  expect((await rowsOf(page))[0]).toMatch(new RegExp(`^shared\\s+${clusters.length} clusters`));
});
