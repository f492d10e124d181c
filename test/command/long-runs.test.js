import { once } from "node:events";
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, cpSync, mkdirSync, symlinkSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { CLI, execute, hyperclust } from "../support/command.js";
import { BOOKMARKS, contentOf, ROOT, scratch } from "../support/folders.js";

const script = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

test("after a kill at any rename, the folder mends to the earlier result or holds the new one", async () => {
  const cwd = scratch();
  const tables = (folder) => ({
    ...contentOf(join(cwd, folder)),
    "summary.json": JSON.parse(contentOf(join(cwd, folder))["summary.json"]).options,
  });
  await Promise.all([
    hyperclust(["dense", BOOKMARKS, "--out", "earlier"], { cwd }),
    hyperclust(["dense", BOOKMARKS, "--top", "1", "--out", "later"], { cwd }),
  ]);
  // Five files leave and five arrive; then the old ones are removed.
  for (const [step, nth] of [
    ["renameSync", 1],
    ["renameSync", 2],
    ["renameSync", 7],
    ["renameSync", 10],
    ["rmSync", 2],
  ]) {
    const out = `${step}${nth}`;
    cpSync(join(cwd, "earlier"), join(cwd, out), { recursive: true });
    const killer = script(`import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
      const real = fs.${step}; let count = 0;
      fs.${step} = (...given) => (++count === ${nth} && process.kill(process.pid, "SIGKILL"), real(...given));
      syncBuiltinESMExports();`);
    expect(
      (
        await execute(process.execPath, ["--import", killer, CLI, "dense", BOOKMARKS, "--top", "1", "--out", out], {
          cwd,
        })
      ).status,
    ).toBe(null);
    // Whatever opens the folder mends it first.
    expect(await hyperclust(["report", out, "--out", "report.html"], { cwd })).toMatchObject({ status: 0 });
    expect(tables(out), out).toEqual(tables(step === "rmSync" ? "later" : "earlier"));
  }
});

test("on a large input, Ctrl-C ends even a step that never yields, and a crash is explained", async () => {
  const input = join(scratch(), "large.txt");
  writeFileSync(input, `a b\n${`#${" ".repeat(9999)}\n`.repeat(1700)}`);
  const inChild = (code) =>
    execute(process.execPath, ["--import", script(`if (process.send) { ${code} }`), CLI, "dense", input]);
  const stuck = inChild('process.on("SIGINT", () => {}); console.error("stuck"); for (;;);');
  await once(stuck.child.stderr, "data");
  await sleep(100);
  stuck.child.kill("SIGINT");
  expect(await stuck).toMatchObject({ status: 130, stderr: "stuck\nhyperclust: interrupted\n" });
  expect(await inChild('process.kill(process.pid, "SIGKILL");')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/ended by SIGKILL; if memory ran out/),
  });
  expect(await hyperclust(["dense", input])).toMatchObject({ status: 0, stdout: expect.stringContaining("1 cluster") });
});

test.skipIf(process.platform === "win32")(
  "a supervised command reads a pipe, and clears its drafts away when it is stopped by a message",
  async () => {
    const cwd = scratch();
    const piped = await execute("bash", [
      "-c",
      '"$0" "$1" dense <(cat "$2") --format table',
      process.execPath,
      CLI,
      BOOKMARKS,
    ]);
    expect(piped).toMatchObject({ status: 0, stdout: expect.stringContaining("6 clusters") });

    // The signal goes to the parent alone, so the child hears of it as it would on Windows.
    const slowDisk = script(`import fs from "node:fs/promises"; import { syncBuiltinESMExports } from "node:module";
    const { open } = fs;
    fs.open = async (path, mode) => {
      const file = await open(path, mode);
      if (mode === "wx" && process.send) await new Promise((go) => (console.log("drafting"), process.once("message", go), setTimeout(go, 5000)));
      return file;
    };
    syncBuiltinESMExports();`);
    const args = ["--import", slowDisk, CLI, "dense", "-", "--out", "result"];
    const run = execute(process.execPath, args, { cwd, input: readFileSync(BOOKMARKS) });
    await once(run.child.stdout, "data");
    await sleep(100);
    run.child.kill("SIGINT");
    expect((await run).status).toBe(130);
    expect(readdirSync(cwd)).toEqual([]);
  },
);

test("a file that is read as standard input is not replaced", () => {
  const path = join(scratch(), "tags.csv");
  cpSync(BOOKMARKS, path);
  for (const args of [
    ["dense", "-", "--export", path],
    ["convert", "-", path],
  ]) {
    const input = openSync(path);
    const { status, stderr } = spawnSync(process.execPath, [CLI, ...args], { stdio: [input], encoding: "utf8" });
    closeSync(input);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("is the input") });
  }
  expect(readFileSync(path)).toEqual(readFileSync(BOOKMARKS));
});

test
  .runIf(process.platform === "linux")
  .each([[["dense", BOOKMARKS, "--json", "--quiet"]], [["convert", BOOKMARKS, "-", "--to", "hif", "--quiet"]]])(
  "a full standard output is told in one line (%#)",
  (args) => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = spawnSync(process.execPath, [CLI, ...args], {
      stdio: ["ignore", full],
      encoding: "utf8",
    });
    closeSync(full);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^hyperclust: cannot write to standard output \(ENOSPC.*\n$/),
    });
  },
);

test("a thousand calls leak no threads and no memory, and the process exits by itself", async () => {
  const code = `import * as library from "${pathToFileURL(join(ROOT, "dist/node.js"))}";
    const input = await library.read(new Blob(["a b c\\nb c d\\nd e\\ne f g\\nf g h\\n"]));
    const calls = [["dense", {}], ["spectral", { k: 3, restarts: 1 }], ["multilevel", { k: 2, restarts: 1 }], ["fuzzy", { k: [2, 2], maxIterations: 10 }], ["modularity", { restarts: 1 }]];
    const marks = [];
    for (let call = 1; call <= 1000; call++) {
      const [method, options] = calls[call % calls.length];
      await library[method](input, { ...options, threads: call % 99 ? 1 : 3 });
      if (call % 500) continue;
      gc();
      await new Promise((resolve) => setTimeout(resolve, 50));
      gc();
      marks.push({ ...process.memoryUsage(), threads: process.report.getReport().workers.length });
    }
    console.log(JSON.stringify(marks));`;
  const { status, stdout, stderr } = await execute(process.execPath, [
    "--expose-gc",
    "--input-type=module",
    "--eval",
    code,
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [half, end] = JSON.parse(stdout);
  expect(end.threads).toBe(0);
  expect(end.heapUsed - half.heapUsed).toBeLessThan(2e6);
  expect(end.rss - half.rss).toBeLessThan(40e6);
});

test("without BullMQ, only --queue is missed", async () => {
  const folder = scratch();
  cpSync(join(ROOT, "dist"), join(folder, "dist"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => !/bullmq|ioredis/.test(name))) {
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  }
  const run = (...flags) => execute(process.execPath, [join(folder, "dist/cli.js"), "dense", BOOKMARKS, ...flags]);
  expect((await run("--checkpoint", join(folder, "kept"))).status).toBe(0);
  expect(await run("--queue", "redis://127.0.0.1:1")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("npm install bullmq ioredis"),
  });
});
