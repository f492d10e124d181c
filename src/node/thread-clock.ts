// The CPU time of the calling thread. A software adapter's threads share its cores, so elapsed time would say too much.

import { readFileSync } from "node:fs";

/** In seconds. Where the system does not tell it, elapsed time stands in. */
export function threadSeconds(): number {
  try {
    // This makes Linux bring the count up to date, which it otherwise does once a tick.
    process.cpuUsage();
    const nanoseconds = parseInt(readFileSync("/proc/thread-self/schedstat", "latin1"));
    if (nanoseconds > 0) return nanoseconds / 1e9;
  } catch {
    // Not Linux.
  }
  return performance.now() / 1000;
}
