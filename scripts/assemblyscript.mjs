// A Vite plugin: importing a file that ends in .as gives the bytes of its WebAssembly module.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve, sep } from "node:path";

const FLAGS =
  "-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536";
const { version } = createRequire(import.meta.url)("assemblyscript/package.json");
/** The compiler takes seconds to load, so its output is kept. */
const CACHE = new URL("../node_modules/.cache/assemblyscript/", import.meta.url);

/** By its path with the ending that the compiler expects: the text of a file, and of all that it imports. */
function sourcesOf(path, found = new Map()) {
  const name = `.${path.replaceAll(sep, "/").replace(/^\w:|\.as$/g, "")}.ts`;
  if (found.has(name)) return found;
  found.set(name, readFileSync(path, "utf8"));
  for (const [, other] of found.get(name).matchAll(/ from "(\.[^"]+)"/g))
    sourcesOf(resolve(dirname(path), `${other}.as`), found);
  return found;
}

async function compile(sources) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main([[...sources.keys()][0], "--outFile", "output.wasm", ...FLAGS.split(" ")], {
    readFile: (name) => sources.get(`./${name.replace(/^\.\//, "")}`) ?? null,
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
      const sources = sourcesOf(path);
      const cached = new URL(
        createHash("sha256")
          .update(version + FLAGS + [...sources.values()].join(""))
          .digest("hex"),
        CACHE,
      );
      if (!existsSync(cached)) {
        const partial = new URL(`${cached}.${process.pid}`);
        mkdirSync(CACHE, { recursive: true });
        writeFileSync(partial, await compile(sources));
        renameSync(partial, cached);
      }
      return `export default Uint8Array.from(atob("${readFileSync(cached, "base64")}"), (byte) => byte.charCodeAt(0));`;
    },
  };
}
