// The thread that drives a device: how long it has computed, and how it waits.

import { openSync, readSync } from "node:fs";
import type { HostThread } from "../compute/gpu/host-thread.js";

/** Each sleep lasts this share of the wait so far, so that short waits stay short. */
const SLEEP_SHARE = 1 / 16;
const LONGEST_SLEEP_MS = 4;
/** Windows rounds every sleep up to the tick of its clock. */
const WINDOWS_TICK_MS = 15.6;

export const hostThread: HostThread = { seconds, waitFor };

/** Kept open, since it is read twice for every wait. */
let schedstat: number | undefined;
const line = Buffer.alloc(64);

/** CPU time: a software adapter's threads share the cores, so elapsed time would say too much. */
function seconds(): number {
  if (process.platform !== "linux") return performance.now() / 1000;
  try {
    // This makes Linux bring the count up to date, which it otherwise does once a tick.
    process.cpuUsage();
    schedstat ??= openSync("/proc/thread-self/schedstat", "r");
    const nanoseconds = parseInt(line.toString("latin1", 0, readSync(schedstat, line, 0, line.length, 0)));
    if (nanoseconds > 0) return nanoseconds / 1e9;
  } catch {
    // The file may be hidden, as in some sandboxes.
  }
  return performance.now() / 1000;
}

/** On Windows it polls without sleeping until a whole tick is a small share of the wait. */
export function sleepAfter(waitedMs: number, platform = process.platform): number {
  if (platform === "win32" && SLEEP_SHARE * waitedMs < WINDOWS_TICK_MS) return 0;
  return Math.min(SLEEP_SHARE * waitedMs, LONGEST_SLEEP_MS);
}

const unchanging = new Int32Array(new SharedArrayBuffer(4));

/** Dawn polls on every turn of the event loop, which takes a whole core unless the turns are slowed. */
async function waitFor(outcome: Promise<void>): Promise<void> {
  const started = performance.now();
  let turn = setImmediate(function sleep() {
    Atomics.wait(unchanging, 0, 0, sleepAfter(performance.now() - started));
    turn = setImmediate(sleep);
  });
  try {
    await outcome;
  } finally {
    clearImmediate(turn);
  }
}
