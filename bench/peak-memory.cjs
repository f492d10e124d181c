// Preloaded into each timed process: reports its peak resident memory, in kilobytes, on file descriptor 3.
// On a large input the command computes in a child process, which leaves its own peak in a file to be added.

const { existsSync, readFileSync, rmSync, writeFileSync, writeSync } = require("node:fs");

const fileOf = (pid) => require("node:path").join(require("node:os").tmpdir(), `hyperclust-peak-${pid}`);

if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => {
    const own = process.resourceUsage().maxRSS;
    if (process.send) return writeFileSync(fileOf(process.ppid), String(own));
    const file = fileOf(process.pid);
    writeSync(3, String(own + (existsSync(file) ? Number(readFileSync(file, "utf8")) : 0)));
    rmSync(file, { force: true });
  });
}
