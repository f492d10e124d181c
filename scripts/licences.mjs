// Collects the licence notices of the packages that end up in a bundle.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export class Licences {
  #folders = new Set();

  /** A Vite plugin. */
  plugin = () => ({
    name: "licences",
    renderChunk: (_, { moduleIds }) => {
      for (const id of moduleIds) {
        const folder = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/"));
        if (folder) this.#folders.add(folder[0]);
      }
    },
  });

  /** Packages that have the same notice share it. */
  text() {
    const byNotice = new Map();
    for (const folder of [...this.#folders].sort()) {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const files = readdirSync(folder).filter((file) => /^(licen[sc]e|notice)/i.test(file));
      const notice = files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n") || license;
      byNotice.set(notice, [...(byNotice.get(notice) ?? []), `${name} ${version}`]);
    }
    const own = readFileSync(new URL("../LICENSE", import.meta.url), "utf8").trim();
    return [[own, ["hyperclust"]], ...byNotice]
      .map(([notice, names]) => `# ${names.join(", ")}\n\n${notice}\n`)
      .join("\n");
  }
}
