// No signal handler runs during a long step. So wherever steps may be long, the command runs in a child process, and
// this one stays free to end it, and to say why the system did.

import type { StdioOptions } from "node:child_process";
import { fstatSync, statSync } from "node:fs";
import { EXIT_STATUS, interruptedText, type StopRequest } from "./interruption.js";

/**
 * By command: the bytes of input below which its steps are short whatever the shape, and a second process would be a
 * noticeable part of the run. In the commands that are not listed, steps can grow faster than the input.
 */
const SMALL_BYTES: Record<string, number | undefined> = {
  ...{ dense: 8e6, info: 8e6, convert: 8e6 },
  ...{ topics: 2e6, communities: 1e6, modularity: 1e6, fuzzy: 5e5 },
};
const TINY_BYTES = 4e3;
/** They compute nothing, or have a child of their own. */
const NEVER = /^(ui|worker|doctor|help|-.*|)$/;
/** Steps grow with the square of k, so from 20 clusters the input's size says too little. `auto` may try as many. */
const LARGE_K = /(--k[ =]|[ =]k=)(auto|[\d,]*([2-9]\d|\d{3}))/;
/** Their work is set by flags, lies in a folder, or is on a hypergraph that a few lines of input can make huge. */
const ALWAYS = /^(generate|report|show|compare|align|paths|motifs|rankings|subspaces)$/;
/** How many times larger a packed file is taken to be. */
const [COMPRESSED, PACKING] = [/\.(t?gz|zip|parquet|xlsx)$/i, 20];
/** The pipe of a shell's <(…). */
const DESCRIPTOR = /\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/;
/** The child's time to clear away after itself. */
const GRACE_MS = 600;
const MARK = "HYPERCLUST_SUPERVISED";

export function needsSupervisor(args: string[], bytesOf = expandedSize): boolean {
  const [command = "", ...rest] = args;
  if (NEVER.test(command) || rest.includes("--help")) return false;
  if (ALWAYS.test(command) || LARGE_K.test(rest.join(" "))) return true;
  return rest.reduce((sum, path) => sum + bytesOf(path), 0) >= (SMALL_BYTES[command] ?? TINY_BYTES);
}

/** True if a child has taken over. */
export function superviseIfNeeded(): boolean {
  const [, script, ...args] = process.argv;
  if (process.env[MARK] || !needsSupervisor(args)) return false;

  const { fork } = process.getBuiltinModule("node:child_process");
  const child = fork(script, args, { env: { ...process.env, [MARK]: "1" }, stdio: descriptorsFor(args) });
  let asked: number | undefined;
  for (const [name, status] of Object.entries(EXIT_STATUS)) {
    process.on(name, () => {
      asked = status;
      // By a message, since on Windows a signal would end the child before it has cleared anything away.
      child.send({ stop: status } satisfies StopRequest, () => undefined);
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

/** The standard streams and the descriptors that the arguments name, each under its own number, and a channel. */
function descriptorsFor(args: string[]): StdioOptions {
  const named = args.map((path) => Number(DESCRIPTOR.exec(path)?.[1] ?? 0));
  const kept = new Set([0, 1, 2, ...named.filter((descriptor) => statOf(descriptor))]);
  return [...Array.from({ length: Math.max(...kept) + 1 }, (_, at) => (kept.has(at) ? at : "ignore")), "ipc"];
}

/** A pipe may hold any amount. */
function expandedSize(argument: string): number {
  // As in --names=tag=names.csv.
  const stats = argument === "-" ? statOf(0) : (statOf(argument) ?? statOf(argument.replace(/^.*=/, "")));
  if (!stats || stats.isDirectory() || stats.isCharacterDevice()) return 0;
  return stats.isFile() ? stats.size * (COMPRESSED.test(argument) ? PACKING : 1) : Infinity;
}

function statOf(file: string | number) {
  try {
    return typeof file === "number" ? fstatSync(file) : statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
