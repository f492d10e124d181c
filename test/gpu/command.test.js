import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { create } from "webgpu";
import { hyperclust } from "../support/command.js";
import { BOOKMARKS, contentOf, scratch } from "../support/folders.js";

const dawn = create([]);
// Where Dawn finds no driver, the command takes Chromium's SwiftShader.
const vendor = (await dawn.requestAdapter({ powerPreference: "high-performance" }))?.info.vendor ?? "google";

describe("the command", () => {
  test("writes the same tables with one thread and with two, and names its adapter", async () => {
    const folders = [join(scratch(), "one"), join(scratch(), "two")];
    for (const [at, out] of folders.entries()) {
      const flags = ["--backend", "gpu", "--threads", `${at + 1}`, "--out", out];
      expect((await hyperclust(["dense", BOOKMARKS, ...flags])).status).toBe(0);
    }
    const [one, two] = folders.map(contentOf);
    expect({ ...one, "summary.json": "" }).toEqual({ ...two, "summary.json": "" });
    const { backend, adapter, gpu } = JSON.parse(one["summary.json"]);
    expect({ backend, vendor: adapter.vendor }).toEqual({ backend: "gpu", vendor });
    expect(Object.keys(gpu)).toEqual([
      "dispatches",
      "readbacks",
      "peakBytes",
      "hostSeconds",
      "submits",
      "bytesMoved",
      "bytesTransferred",
    ]);
    expect(Math.min(...Object.values(gpu))).toBeGreaterThan(0);
  });

  test("doctor shows the adapter, its limits and its checks, and --bench its times", async () => {
    const { status, stdout } = await hyperclust(["doctor", "--bench"]);
    expect(status).toBe(0);
    expect(stdout).toContain(vendor);
    expect(stdout).toMatch(/maxStorageBufferBindingSize +[\d,]{11}/);
    expect(stdout).toMatch(/gpu agrees with reference in all \d+ kernels/);
    const rows = stdout.split("\n").map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
    for (const method of ["dense", "topics", "communities", "spectral", "fuzzy"]) {
      const [onGpu, onCpu] = rows.find(([name]) => name === method)[4].split(", ");
      expect(onGpu / onCpu, method).toBeCloseTo(1, 1);
    }
    for (const shader of ["a plain copy", "matrix/gram", "topics/match"]) {
      const [, dispatches, milliseconds] = rows.find(([name]) => name === shader);
      expect(Math.min(parseFloat(dispatches), milliseconds), shader).toBeGreaterThan(0);
    }
  });

  // Only on Linux can the drivers be hidden.
  test.runIf(process.platform === "linux")("without any driver, Chromium's SwiftShader is found", async () => {
    const folder = scratch();
    const hidden = Object.fromEntries(["XDG_DATA_DIRS", "XDG_CONFIG_DIRS"].map((name) => [name, folder]));
    const env = { ...hidden, VK_ICD_FILENAMES: undefined, VK_DRIVER_FILES: undefined };
    const { stdout } = await hyperclust(["doctor", "--no-checks", "--json"], { env });
    expect(JSON.parse(stdout)).toMatchObject({ adapter: { vendor: expect.any(String) }, problem: null });
  });

  test.runIf(process.platform === "linux")(
    "without an adapter, gpu fails clearly and doctor says what to do",
    async () => {
      const folder = scratch();
      const env = { VK_ICD_FILENAMES: join(folder, "none.json"), VK_DRIVER_FILES: join(folder, "none.json") };
      const run = await hyperclust(["dense", BOOKMARKS, "--backend", "gpu", "--out", join(folder, "out")], { env });
      expect(run).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringMatching(/no WebGPU adapter.*--backend to cpu/),
      });
      expect(contentOf(folder)).toEqual({});
      const { stdout } = await hyperclust(["doctor", "--json"], { env });
      expect(JSON.parse(stdout)).toMatchObject({ adapter: null, problem: expect.stringContaining("apt-get install") });
    },
  );
});
