// A Vite plugin: importing a file that ends in .as gives the bytes of its WebAssembly module.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const FLAGS =
  "-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536";
const { version } = createRequire(import.meta.url)("assemblyscript/package.json");
/** The compiler takes seconds to load, so its output is kept. */
const CACHE = new URL("../node_modules/.cache/assemblyscript/", import.meta.url);

async function compile(source) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(["input.ts", "--outFile", "output.wasm", ...FLAGS.split(" ")], {
    readFile: (name) => (name === "input.ts" ? source : null),
    writeFile: (_, content) => void (binary = content),
    listFiles: () => [],
  });
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return binary;
}

export function assemblyScript() {
  return {
    name: "assemblyscript",
    async load(path) {
      if (!path.endsWith(".as")) return null;
      const source = readFileSync(path, "utf8");
      const cached = new URL(
        createHash("sha256")
          .update(version + FLAGS + source)
          .digest("hex"),
        CACHE,
      );
      if (!existsSync(cached)) {
        const partial = new URL(`${cached}.${process.pid}`);
        mkdirSync(CACHE, { recursive: true });
        writeFileSync(partial, await compile(source));
        renameSync(partial, cached);
      }
      return `export default Uint8Array.from(atob("${readFileSync(cached, "base64")}"), (byte) => byte.charCodeAt(0));`;
    },
  };
}
