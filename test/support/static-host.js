// A plain web server for a built page.

import { preview } from "vite";

export const ISOLATING_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export async function hostFolder(folder, { headers = {}, base = "/" } = {}) {
  const server = await preview({
    ...{ root: folder, base, configFile: false, appType: "mpa", logLevel: "silent" },
    build: { outDir: "." },
    preview: { host: "127.0.0.1", port: 0, headers },
  });
  return { address: server.resolvedUrls.local[0], stop: () => server.close() };
}
