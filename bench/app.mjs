// The built app in Chromium beside the command: time and memory from a file to the list and every view, and a long list.

import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import {
  button,
  choose,
  downloadFolder,
  openTab,
  pickMethod,
  rowsOf,
  run,
  startServer,
  visit,
} from "../test/support/app.js";
import { launchChromium } from "../test/support/chromium.js";
import { hyperclust, median, printTable, scratch, shared } from "./support/harness.mjs";
import { hasEqualQuality, qualityOf, readTriples } from "./support/quality.mjs";

const MOST = { timesCommand: 1.25, taskMs: 200, cancelMs: 1000 };
/** For the whole browser without WebGPU, from the file to the list, on up to so many triples. */
const TARGETS = [
  { triples: 5_000_000, megabytes: 1200 },
  { triples: 17_000_000, megabytes: 3000 },
];
/** On less, the time is mostly that of starting and drawing. */
const LEAST_FOR_TARGET = 4_000_000;
/** For all that is done with less than that. */
const MOST_MEGABYTES_IF_SMALL = 1500;
/** Reading the figure takes CPU time from the app, in proportion to its memory. */
const SAMPLE_MS = 500;
const PATIENCE_MS = 300_000;

const program = new Command("npm run bench -- app")
  .option("--triples <n>", "the size of the folksonomy that is generated", Number, 1_000_000)
  .option("--input <file>", "three tab-separated names a line, with no header, in place of that")
  .option("--python <program>", "a Python with numpy, to generate it", "python3")
  .option("--clusters <n>", "the length of the list", Number, 100_000)
  .option("--no-list", "leave out the list")
  .option("--runs <n>", "of the command and the app, in turns", Number, 1)
  .option("--gpu", "run on WebGPU even if its adapter is software, which takes many minutes")
  .option("--no-gpu", "leave out WebGPU")
  .parse();
const { triples, clusters, list, runs, gpu, python } = program.opts();
const input = program.opts().input ?? generated();
if (!existsSync("/proc/self/smaps_rollup")) program.error("the memory is read from /proc, so this needs Linux");

function generated() {
  const path = join(scratch, "triples.tsv");
  const file = openSync(path, "w");
  const { status } = spawnSync(python, [shared("tools/folksonomy.py"), String(triples)], {
    stdio: ["ignore", file, "inherit"],
  });
  closeSync(file);
  if (status !== 0) program.error(`${python} could not generate the triples; name a file with --input`);
  return path;
}

/** Of all the browser's processes, with each shared page counted once. */
async function megabytesOf(devTools) {
  const { processInfo } = await devTools.send("SystemInfo.getProcessInfo");
  const kilobytes = processInfo.map(({ id }) => {
    try {
      return Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))?.[1] ?? 0);
    } catch (error) {
      if (error.code === "ENOENT" || error.code === "ESRCH") return 0;
      throw error;
    }
  });
  return (kilobytes.reduce((sum, each) => sum + each, 0) * 1024) / 1e6;
}

/** In a new browser. Chromium reports only tasks of 50 ms or more. */
async function watched(launching, work) {
  const browser = await launchChromium(launching);
  const devTools = await browser.newBrowserCDPSession();
  const { page, faults } = await visit(browser, server.address);
  await page.evaluate(() => {
    globalThis.tasks = [];
    const observer = new PerformanceObserver((list) => globalThis.tasks.push(...list.getEntries()));
    observer.observe({ type: "longtask", buffered: true });
  });
  const samples = [];
  const timer = setInterval(() => samples.push(megabytesOf(devTools)), SAMPLE_MS);
  const peakSoFar = async () => Math.max(await megabytesOf(devTools), ...(await Promise.all(samples)));
  page.setDefaultTimeout(PATIENCE_MS);
  try {
    const figures = await work(page, peakSoFar);
    clearInterval(timer);
    if (faults.length > 0) throw new Error(faults.join("\n"));
    const taskMs = await page.evaluate(() => Math.max(0, ...globalThis.tasks.map(({ duration }) => duration)));
    const megabytes = await peakSoFar();
    if (taskMs > MOST.taskMs || (rows.count < LEAST_FOR_TARGET && megabytes > MOST_MEGABYTES_IF_SMALL))
      process.exitCode = 1;
    return { ...figures, "peak MB": megabytes.toFixed(0), "longest task, ms": taskMs || "under 50" };
  } finally {
    clearInterval(timer);
    await browser.close();
  }
}

async function hasHardware() {
  const browser = await launchChromium();
  const { page } = await visit(browser, server.address);
  const adapter = await page.locator(".adapter").innerText();
  await browser.close();
  return /^WebGPU/.test(adapter) && !adapter.endsWith("(software)");
}

async function visitEveryView(page) {
  const drawn = ".node, [aria-label=dot] > *, .memberships button, .facts";
  for (const name of await page.getByRole("tab").allInnerTexts()) {
    await openTab(page, name);
    await page.getByRole("tabpanel").locator(drawn).first().waitFor({ state: "attached" });
  }
}

/** Without an adapter there is no choice. */
async function computeOn(page, backend) {
  if (backend === "cpu" && (await page.locator(".adapter").innerText()).startsWith("No")) return;
  await page.getByLabel("Compute on").selectOption({ index: backend === "gpu" ? 0 : 1 });
}

/** From the click until the page has drawn that the run is over. */
async function cancelMs(page) {
  await page.getByRole("navigation").getByRole("button", { name: "Method" }).click();
  await button(page, "Find clusters").click();
  await page.getByRole("progressbar", { name: /Clustering/ }).waitFor({ timeout: 0 });
  return button(page, "Cancel").evaluate(async (cancel) => {
    const started = performance.now();
    cancel.click();
    do await new Promise(requestAnimationFrame);
    while (cancel.textContent === "Cancel");
    return performance.now() - started;
  });
}

/** The whole process, from the file to its result folder. */
function runCommand(folder) {
  const [program, ...args] = hyperclust("dense", input, "--backend", "cpu", "--out", folder);
  const started = performance.now();
  const { status, output } = spawnSync(program, args, { stdio: ["ignore", "ignore", "inherit", "pipe"] });
  if (status !== 0) throw new Error("the command failed");
  return { seconds: (performance.now() - started) / 1000, megabytes: (Number(output[3]) * 1024) / 1e6 };
}

/** In a browser that has no WebGPU at all, for `cpu`. */
function runApp(backend, folder, peer) {
  return watched({ webgpu: backend === "gpu" }, async (page, peakSoFar) => {
    const started = performance.now();
    await choose(page, "data", input);
    await pickMethod(page, "dense");
    await computeOn(page, backend);
    await run(page, { timeout: 0 });
    await rowsOf(page);
    const seconds = (performance.now() - started) / 1000;
    const megabytes = await peakSoFar();
    await visitEveryView(page);
    const { adapter } = (await downloadFolder(page, folder)).summary;
    const withViews = await peakSoFar();
    const cancel = await cancelMs(page);
    const ratio = seconds / peer.seconds;
    const isMissed = backend === "cpu" && target && (ratio > MOST.timesCommand || megabytes > target.megabytes);
    if (isMissed || cancel > MOST.cancelMs) process.exitCode = 1;
    return {
      backend: adapter?.software ? "gpu, software adapter" : backend,
      "command: seconds": peer.seconds.toFixed(1),
      "command: MB": peer.megabytes.toFixed(0),
      "seconds to the list": seconds.toFixed(1),
      "times the command's": adapter?.software ? "not a GPU's time" : ratio.toFixed(2),
      "MB to the list": megabytes.toFixed(0),
      target: backend === "cpu" && target ? (isMissed ? "MISSED" : "met") : "",
      "MB with views and download": withViews.toFixed(0),
      "cancel, ms": cancel.toFixed(0),
    };
  });
}

const server = await startServer();
process.on("exit", server.stop);
const rows = readTriples(input);
const target = rows.count >= LEAST_FOR_TARGET ? TARGETS.find(({ triples }) => rows.count <= triples) : undefined;
const backends = (gpu ?? (await hasHardware())) ? ["cpu", "gpu"] : ["cpu"];
const results = [];
for (let turn = 1; turn <= runs; turn++) {
  console.error(`run ${turn}: the command on ${rows.count} triples`);
  const peerFolder = join(scratch, "command");
  const peer = { ...runCommand(peerFolder), ...qualityOf(rows, peerFolder) };
  for (const backend of backends) {
    console.error(`run ${turn}: the app on ${backend}`);
    const folder = join(scratch, backend);
    const figures = await runApp(backend, folder, peer);
    const quality = qualityOf(rows, folder);
    const isEqual = hasEqualQuality(quality, peer);
    if (!isEqual) process.exitCode = 1;
    results.push({ ...figures, clusters: quality.clusters, "equal quality": isEqual ? "yes" : "NO" });
  }
}
const aim = target ? `; the target is ${MOST.timesCommand} times and ${target.megabytes} MB to the list` : "";
printTable(`dense on ${rows.count} triples, in the app and by the command on cpu${aim}`, results);

/** Runs in the page: scrolls by a wheel's step in each frame, then jumps about, and types. */
async function exerciseList() {
  const [list, search] = ["[role=listbox]", ".list-tools [type=search]"].map((selector) =>
    document.querySelector(selector),
  );
  const frame = () => new Promise(requestAnimationFrame);
  const isFilled = () => {
    const [box, rows] = [list.getBoundingClientRect(), list.querySelectorAll("[role=option]")];
    return (
      rows[0].getBoundingClientRect().top <= box.top + 1 &&
      rows[rows.length - 1].getBoundingClientRect().bottom >= box.bottom - 1
    );
  };
  async function timed(act) {
    const started = performance.now();
    act();
    do await frame();
    while (list.ariaBusy === "true");
    return performance.now() - started;
  }
  const found = { frames: [], unfilled: 0, jumps: [], keys: [] };
  for (let step = 0, last = await frame(); step < 300; step++) {
    list.scrollTop += 100;
    const now = await frame();
    found.frames.push(now - last);
    found.unfilled += Number(!isFilled());
    last = now;
  }
  for (let jump = 1; jump <= 30; jump++)
    found.jumps.push(await timed(() => (list.scrollTop = ((jump * 0.618) % 1) * list.scrollHeight)));
  for (const word of ["tag123", "item4567", "user89, tag"]) {
    for (let length = 1; length <= word.length; length++) {
      search.value = word.slice(0, length);
      found.keys.push(await timed(() => search.dispatchEvent(new Event("input"))));
    }
  }
  return found;
}

async function timeList() {
  console.error(`a list of ${clusters} clusters`);
  const groups = Array.from({ length: clusters }, (_, group) =>
    Array.from({ length: 2 + (group % 3) }, (_, row) => `user${group}\titem${group}-${row}\ttag${group}\n`).join(""),
  );
  writeFileSync(join(scratch, "groups.tsv"), `user\titem\ttag\n${groups.join("")}`);
  const listed = await watched({ webgpu: false }, async (page) => {
    await choose(page, "data", join(scratch, "groups.tsv"));
    await pickMethod(page, "dense");
    await computeOn(page, "cpu");
    await run(page);
    await rowsOf(page);
    const length = await page.getByRole("listbox").getByRole("option").first().getAttribute("aria-setsize");
    const { frames, unfilled, jumps, keys } = await page.evaluate(exerciseList);
    const both = (times) => `${median(times).toFixed(0)} (${Math.max(...times).toFixed(0)})`;
    return {
      clusters: length,
      "frame in a scroll": both(frames),
      "frames with a gap": `${unfilled} of ${frames.length}`,
      "jump to rows": both(jumps),
      "key to matches": both(keys),
    };
  });
  printTable("The list of clusters; ms: median (most)", [listed]);
}

if (list) await timeList();
server.stop();
