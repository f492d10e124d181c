// Runs the built command.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { ROOT } from "./folders.js";

export const CLI = join(ROOT, "dist/cli.js");

/** The promise also carries the child process. */
export function execute(program, args, { input, env, cwd } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(input);
  const done = new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status) => resolve({ status, ...output })),
  );
  return Object.assign(done, { child });
}

export const hyperclust = (args, options) => execute(process.execPath, [CLI, ...args], options);

/** Also gives the peak of its memory. It stays in one process, or that would be the idle parent's. */
export async function withPeak(args) {
  const child = spawn(process.execPath, ["--require", join(ROOT, "bench/support/peak-memory.cjs"), CLI, ...args], {
    env: { ...process.env, HYPERCLUST_SUPERVISED: "1" },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const [[status], stdout, stderr, peak] = await Promise.all([once(child, "exit"), ...child.stdio.slice(1).map(text)]);
  return { status, stdout, stderr, megabytes: (Number(peak) * 1024) / 1e6 };
}
