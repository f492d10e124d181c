// Every method on every awkward shape keeps to a memory limit, and stops at Ctrl-C.

import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, test } from "vitest";
import { hyperclust, withPeak } from "../support/command.js";
import { randomOf, range } from "../support/hypergraphs.js";
import { METHOD_LINES, SHAPES, shapeCommand } from "../support/shapes.js";

const LIMIT = 150;
const folder = mkdtempSync(join(tmpdir(), "hyperclust-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const limited = (args, megabytes) => withPeak([...args, "--max-memory", String(megabytes)]);

/** Interrupts a command a while after it has read its input. */
async function interrupted(args, delay) {
  const run = hyperclust(args);
  await once(run.child.stderr, "data");
  await sleep(delay);
  const asked = performance.now();
  run.child.kill("SIGINT");
  return { ...(await run), seconds: (performance.now() - asked) / 1000 };
}

const shapes = Object.keys(SHAPES);

describe.each(METHOD_LINES.map((line, seed) => [line, seed]))("%s", (line, seed) => {
  test.each(shapes)(`finishes within ${LIMIT} MB on: %s`, async (shape) => {
    const size = shape === "huge hyperedge" ? 4000 : 1500;
    const { status, stderr, megabytes } = await limited(shapeCommand(folder, line, { shape, size, seed }), LIMIT);
    expect(status, stderr).toBe(0);
    expect(megabytes).toBeLessThan(LIMIT);
  });

  test("is refused before it begins where it would not fit", async () => {
    const { status, stderr } = await limited(shapeCommand(folder, line, { shape: "mesh", size: 30_000, seed: 0 }), 110);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^Read .*\nhyperclust: this run needs about \d+ MB .*--max-memory is 110 MB.*\n$/),
    });
  });

  test.skipIf(process.platform === "win32")("stops within a second of Ctrl-C on every shape", async () => {
    const random = randomOf(seed);
    const statuses = [];
    for (const shape of shapes) {
      const args = shapeCommand(folder, line, { shape, size: 30_000, seed: 0 });
      const { status, seconds } = await interrupted(args, 100 * random());
      expect(seconds, shape).toBeLessThan(1);
      statuses.push(status);
    }
    // The quickest runs may have ended by then.
    expect(statuses).toContain(130);
  });
});

describe("what would outgrow its input is refused before it is built", () => {
  const pairsOf = (firsts, seconds) => firsts.flatMap((a) => seconds.map((b) => `v${a} v${b}`));
  const listed = (kind) => range(3000).map((at) => kind + at);
  const files = {
    "star.txt": pairsOf([4000], range(4000)),
    "complete.txt": pairsOf(range(70), range(70)),
    "chain.txt": range(8000).map((at) => `v${at} v${at + 1}`),
    "from-first.txt": pairsOf([0], range(8001)),
    "ballots.txt": [range(300), range(300).reverse()].map((order) => order.map((at) => `c${at}`).join(" ")),
    "points.txt": range(6000).map((at) => `${at} ${(at % 3) * at}`),
    "lists.csv": ["item,tag", `${listed("i").join("|")},${listed("t").join("|")}`],
  };
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), `${lines.join("\n")}\n`);

  test.each([
    "motifs star.txt --motif 021D --k 3",
    "align complete.txt complete.txt --map complete.txt",
    "paths chain.txt --pairs from-first.txt",
    "rankings ballots.txt",
    "subspaces points.txt --dimension 1 --k 3",
    "topics lists.csv --format table --header --lists item,tag --list-separator |",
  ])("%s", async (line) => {
    const args = line.split(" ").map((word) => (word in files ? join(folder, word) : word));
    const { status, stderr, megabytes } = await limited(args, LIMIT);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining(`MB of memory or more, and --max-memory is ${LIMIT} MB`),
    });
    expect(megabytes).toBeLessThan(LIMIT);
  });
});

test.each(["spectral", "multilevel"])(
  "%s counts the pairs that incidence weights need before it builds them",
  async (method) => {
    const input = join(folder, "weighted.csv");
    writeFileSync(
      input,
      `edge,vertex,weight\n${range(4000)
        .map((at) => `e,v${at},${100 + (at % 7)}\n`)
        .join("")}`,
    );
    const { status, stderr, megabytes } = await limited([method, input, "--format", "incidence", "--k", "8"], LIMIT);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(`--max-memory is ${LIMIT} MB`) });
    expect(megabytes).toBeLessThan(LIMIT);
  },
);

test("the estimate of spectral covers its peak where the vertices outweigh the allowance for garbage", async () => {
  const line = "spectral --k 8 --max-iterations 1 --restarts 1";
  const args = shapeCommand(folder, line, { shape: "path", size: 400_000, seed: 0 });
  const needed = Number(/needs about (\d+) MB/.exec((await limited(args, LIMIT)).stderr)[1]);
  const { status, megabytes } = await limited(args, needed);
  expect(status).toBe(0);
  expect(megabytes).toBeLessThan(needed);
});
