// A result folder may gain files, columns and keys. Those of the release keep their values, and its folders still open.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hyperclust } from "../support/command.js";
import { readTable, scratch } from "../support/folders.js";
import { STORED_RUNS } from "./cases.js";
import { storedFolder } from "./recorded.js";
import { withExamples } from "./surface.js";

const textOf = (folder, file) => readFileSync(join(folder, file), "utf8");
const summaryOf = (folder) => JSON.parse(textOf(folder, "summary.json"));
const columnsOf = (folder, file) => textOf(folder, file).split("\n")[0].split("\t");

/** What a run costs is no part of its answer. */
const COSTS = { seconds: expect.any(Number), memory: { hostBytes: expect.any(Number), deviceBytes: 0 } };

/** Versions of Node differ in the last bits of some functions of Math. */
const near = (number) => expect.closeTo(number, 9 - Math.log10(Math.max(1, Math.abs(number))));

/** A pattern for `toMatchObject`, in which every fraction may be off by rounding. */
function allowingRounding(value) {
  if (typeof value === "number") return Number.isInteger(value) ? value : near(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(allowingRounding);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, allowingRounding(member)]));
}

function rowsOf(folder, file) {
  const valueOf = (cell) => (/^-?\d+(\.\d+(e[-+]\d+)?|e[-+]\d+)$/.test(cell) ? Number(cell) : cell);
  return readTable(join(folder, file)).map((row) =>
    Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, column === "path" ? cell : valueOf(cell)])),
  );
}

async function folderOf(line) {
  const cwd = withExamples(scratch());
  expect(await hyperclust([...line.split(" "), "--out", "result"], { cwd })).toMatchObject({ status: 0 });
  return join(cwd, "result");
}

test.each(["fuzzy", "fuzzy-cpu"])(
  "%s by descent has the released options and labels, at no more cost",
  async (name) => {
    const [stored, fresh] = [storedFolder(name), await folderOf(STORED_RUNS[name])];
    const labelsIn = (folder) => {
      const strongestLast = rowsOf(folder, "vertices.tsv").toReversed();
      return Object.fromEntries(strongestLast.map(({ vertex, cluster }) => [vertex, cluster]));
    };
    expect(summaryOf(fresh).options).toMatchObject(summaryOf(stored).options);
    expect(labelsIn(fresh)).toEqual(labelsIn(stored));
    expect(summaryOf(fresh).costs.at(-1)).toBeLessThanOrEqual(summaryOf(stored).costs.at(-1));
  },
);

describe.each(Object.entries(STORED_RUNS))("%s", (name, line) => {
  test("gives the released files, summary, default options and tables", async () => {
    // The iterations that the release made by default are a rule of their own.
    const isFuzzy = line.startsWith("fuzzy");
    const [stored, fresh] = [storedFolder(name), await folderOf(isFuzzy ? `${line} --rule multiplicative` : line)];
    const released = summaryOf(stored);
    if (isFuzzy) released.options.rule = "multiplicative";

    expect(readdirSync(fresh)).toEqual(expect.arrayContaining(readdirSync(stored)));
    // A warning's wording may improve.
    const warnings = released.warnings.map(() => expect.any(String));
    expect(summaryOf(fresh)).toMatchObject({ ...allowingRounding(released), ...COSTS, warnings });
    for (const file of readdirSync(stored).filter((file) => file.endsWith(".tsv"))) {
      // Scripts also pick columns by position, so new ones come last.
      const columns = columnsOf(stored, file);
      expect(columnsOf(fresh, file).slice(0, columns.length), file).toEqual(columns);
      expect(rowsOf(fresh, file), file).toMatchObject(allowingRounding(rowsOf(stored, file)));
    }
  });

  test("report opens the released folder", async () => {
    const stored = storedFolder(name);
    expect(await hyperclust(["report", stored])).toMatchObject({ status: 0, stderr: "" });
    const report = textOf(stored, "report.html");
    const names = readTable(join(stored, "vertices.tsv")).map(({ vertex }) => JSON.stringify(vertex));
    expect(names.filter((name) => report.includes(name))).toEqual(names);
  });
});
