// Runs serve.js under Deno, whose WebGPU is wgpu, for the length of a test file.

import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, beforeAll } from "vitest";
import { ROOT } from "../support/folders.js";

const HERE = join(ROOT, "test/wgpu");

/** `bundled` gives the code of the module to serve. Returns the function that sends a call of serve.js. */
export function inDeno(bundled) {
  let deno, answers, folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "hyperclust-wgpu-"));
    const script = [join(HERE, "serve.js"), join(folder, "served.js")];
    writeFileSync(script[1], await bundled());
    const flags = ["--unstable-webgpu", "--allow-read", "--allow-env", "--no-config", "--no-lock", "--no-remote"];
    deno = spawn(process.execPath, [join(HERE, "node_modules/deno/bin.cjs"), "run", ...flags, ...script], {
      cwd: ROOT,
      env: {
        ...(process.platform === "linux" && { DENO_WEBGPU_BACKEND: "vulkan" }),
        ...process.env,
        DENO_DIR: folder,
        DENO_NO_UPDATE_CHECK: "1",
      },
      stdio: ["pipe", "pipe", "inherit"],
    });
    deno.stdin.on("error", () => {});
    answers = createInterface({ input: deno.stdout })[Symbol.asyncIterator]();
  });
  afterAll(async () => {
    deno?.stdin.end();
    await answers?.next();
    rmSync(folder, { recursive: true, force: true });
  });

  return async function call(...line) {
    deno.stdin.write(`${JSON.stringify(line)}\n`);
    const { done, value: answer } = await answers.next();
    if (done) throw new Error("Deno has ended; see its message above. `npm run test:wgpu` installs it");
    const { value, error } = JSON.parse(answer);
    if (error) throw new Error(error);
    return value;
  };
}
