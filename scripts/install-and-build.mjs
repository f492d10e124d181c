// Installs the dependencies if they are missing or stale, and builds. It uses nothing but Node and npm.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const installed =
  changedAt("node_modules/vite") > 0 && changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");
for (const command of [...(installed ? [] : ["npm ci --include=dev --ignore-scripts"]), "npm run --silent build"]) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
