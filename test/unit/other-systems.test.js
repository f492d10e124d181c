// What differs on systems that the tests do not run on, with the system given as data.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { needsSupervisor } from "../../src/cli/supervisor.ts";
import { loadFaultOf, thisSystem } from "../../src/node/dawn-faults.ts";
import { sleepAfter } from "../../src/node/host-thread.ts";
import { ROOT } from "../support/folders.js";

const LINUX = { platform: "linux", arch: "x64", release: "6.1.0", glibc: "2.36" };
const failure = (code, message) => Object.assign(new Error(message), { code });
const unloadable = (message) => failure("ERR_DLOPEN_FAILED", message);

test.each([
  [{ glibc: "2.31" }, unloadable("libc.so.6: version `GLIBC_2.34' not found"), /glibc 2.34, and this system has 2.31/],
  [{ glibc: undefined }, unloadable("Error loading shared library ld-linux-x86-64.so.2"), /Alpine/],
  [{ glibc: "2.34" }, unloadable("libstdc++.so.6: version `GLIBCXX_3.4.30' not found"), /libstdc\+\+ of GCC 12/],
  [{ platform: "darwin", arch: "arm64", release: "23.6.0" }, unloadable("Symbol not found"), /macOS 26/],
  [{ platform: "win32" }, unloadable("Das angegebene Modul wurde nicht gefunden."), /Visual C\+\+ Redistributable/],
  [{ arch: "s390x" }, failure("MODULE_NOT_FOUND", "Cannot find module"), /no build for linux on s390x/],
  [{ platform: "darwin", release: "25.0.0" }, unloadable("not a mach-o file"), /damaged/],
  [{}, unloadable("file too short"), /damaged/],
])("an installed webgpu that cannot load has its cause named (%#)", (system, error, cause) => {
  const fault = loadFaultOf(error, { ...LINUX, ...system });
  expect(fault).toMatch(cause);
  expect(fault).toContain(error.message);
  expect(fault).not.toContain("npm install webgpu");
});

test("only a missing webgpu is to be installed", () => {
  const error = failure("ERR_MODULE_NOT_FOUND", "Cannot find package 'webgpu'");
  expect(loadFaultOf(error, thisSystem())).toContain("npm install webgpu");
});

test("waiting for the GPU adds at most a sixteenth, also where sleeps round up to 15.6 ms", () => {
  for (const waited of [0.5, 5, 100, 249, 250, 5000]) {
    expect(15.6 * Math.ceil(sleepAfter(waited, "win32") / 15.6)).toBeLessThanOrEqual(waited / 16);
    expect(sleepAfter(waited, "linux")).toBeLessThanOrEqual(waited / 16);
  }
  expect(sleepAfter(5000, "win32")).toBeGreaterThan(0);
});

test("the npm scripts use nothing that cmd.exe lacks", () => {
  const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const command of Object.values(scripts).flatMap((script) => script.split(" && ")))
    expect(command).toMatch(/^(node|npm|vite|vitest|tsc|eslint|prettier)( [\w ./:-]+)?$/);
});

test.each([
  ["dense tags.csv", 3e6, false],
  ["dense tags.csv", 2e7, true],
  ["dense -", Infinity, true],
  ["multilevel tags.csv --k 8", 38e3, true],
  ["fuzzy tags.csv --k 4,100", 10, true],
  ["fuzzy tags.csv --k 4,90", 4e5, true],
  ["fuzzy tags.csv --k auto", 4e5, true],
  ["fuzzy tags.csv --k 12,4,19", 4e5, false],
  ["topics tags.csv --scan=k=8,40", 4e5, true],
  ["generate planted", 0, true],
  ["motifs tags.csv --motif clique-8", 2e3, true],
  ["worker --queue redis://head", Infinity, false],
])("whether %s computes in a child process, at %d bytes", (line, bytes, expected) => {
  expect(needsSupervisor(line.split(" "), (path) => (/^(tags.csv|-)$/.test(path) ? bytes : 0))).toBe(expected);
});
