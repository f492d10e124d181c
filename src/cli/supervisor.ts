// On a large input a single step can take many seconds, in which no signal handler runs. So the command then runs
// in a child process, and this one stays free to end it, and to say why the system did.

import { statSync } from "node:fs";
import { EXIT_STATUS, interruptedText } from "./interruption.js";

/** Below this, steps are short, and a second process would be a noticeable part of the run. */
const LARGE_BYTES = 16e6;
/** From 100 clusters, the dense algebra on the host is slow whatever the input. */
const LARGE_K = /(--k[ =]| k=)[\d,]*\d{3}/;
const COMPRESSED = /\.(gz|parquet|xlsx)$/i;
/** The child's time to clear away after itself. */
const GRACE_MS = 600;
const MARK = "HYPERCLUST_SUPERVISED";

/** True if a child has taken over. */
export function superviseIfLarge(): boolean {
  if (process.env[MARK]) {
    process.on("disconnect", () => process.exit(1));
    process.channel?.unref();
    return false;
  }
  const [, script, ...args] = process.argv;
  // A child would not inherit the pipe of a shell's <(…).
  if (args.some((path) => /\/(dev|proc\/self)\/fd\//.test(path))) return false;
  if (args.reduce((sum, path) => sum + expandedSize(path), 0) < LARGE_BYTES && !LARGE_K.test(args.join(" ")))
    return false;

  const { fork } = process.getBuiltinModule("node:child_process");
  const child = fork(script, args, { env: { ...process.env, [MARK]: "1" } });
  let asked: number | undefined;
  for (const [name, status] of Object.entries(EXIT_STATUS)) {
    process.on(name, () => {
      asked = status;
      child.kill(name as NodeJS.Signals);
      setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
    });
  }
  child.on("exit", (code, signal) => {
    const remedy = "if memory ran out, cluster a part of the input, or use a larger machine";
    if (signal)
      process.stderr.write(asked ? interruptedText() : `hyperclust: the run was ended by ${signal}; ${remedy}\n`);
    process.exitCode = code ?? asked ?? 1;
  });
  return true;
}

function expandedSize(path: string): number {
  try {
    return (statSync(path, { throwIfNoEntry: false })?.size ?? 0) * (COMPRESSED.test(path) ? 4 : 1);
  } catch {
    return 0;
  }
}
