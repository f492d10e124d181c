import { describe, expect, test } from "vitest";
import { fuzzy, read, readGroups } from "../../dist/node.js";
import { withPeak } from "../support/command.js";
import { shared } from "../support/data.js";
import { range } from "../support/hypergraphs.js";

describe("CORUM at (19, 22)", () => {
  async function run(options) {
    const corum = await read(shared("data/corum/corum.tsv"));
    const { groups } = await readGroups(shared("data/corum/corum-funcat.tsv"), corum);
    return (await fuzzy(corum, { k: [19, 22], annotations: groups, rewirings: 0, ...options })).summary;
  }

  test.each([
    ["cpu", 10],
    ["gpu", 3],
  ])("the default on %s explains 0.17 of the variance of FunCat, over %i seeds", async (backend, seeds) => {
    let mean = 0;
    for (const seed of range(seeds)) mean += (await run({ backend, seed })).annotations.types[0].explained / seeds;
    expect(mean).toBeGreaterThanOrEqual(0.17);
  });

  test("the printed rule explains about 0.11, and its cost does rise", async () => {
    const { annotations, costs, score } = await run({ rule: "printed" });
    expect(annotations.types[0].explained).toBeCloseTo(0.11, 1);
    expect(score).toBeGreaterThan(0.898);
    expect(score).toBeLessThan(0.939);
    expect(costs.some((cost, at) => cost > costs[at - 1] + 1e-6)).toBe(true);
  });
});

test("all of Last.fm at 32 clusters a type reaches the same cost on cpu and gpu, within 500 MB", async () => {
  const costs = [];
  for (const backend of ["cpu", "gpu"]) {
    const flags = `--k 32,32,32 --max-iterations 20 --backend ${backend} --json --quiet`.split(" ");
    const { stdout, megabytes } = await withPeak(["fuzzy", shared("data/lastfm/user_taggedartists.dat"), ...flags]);
    expect(megabytes).toBeLessThan(500);
    costs.push(JSON.parse(stdout).costs);
  }
  expect(costs[0].at(-1)).toBeLessThan(0.8 * costs[0][0]);
  expect(costs[1].at(-1)).toBeCloseTo(costs[0].at(-1), 1);
});
