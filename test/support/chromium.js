// A Chromium page on localhost that can import the built library from /dist/, and the kernel checks from /checks.js.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { build } from "vite";
import { findChromium } from "../../scripts/find-chromium.mjs";

async function bundleChecks() {
  const lib = { entry: fileURLToPath(new URL("gpu-checks.js", import.meta.url)), formats: ["es"] };
  const [{ output }] = await build({
    configFile: false,
    logLevel: "warn",
    build: { write: false, minify: false, lib },
  });
  return output[0].code;
}

/** `files` maps further paths to their content. */
export async function openPage(files = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium was not found; run npm test, or set CHROME_PATH");
  const served = { "/": "<!doctype html><title>test</title>", "/checks.js": await bundleChecks(), ...files };
  const server = createServer(async ({ url }, response) => {
    const built =
      /^\/dist\/[\w-]+\.js$/.test(url) && (await readFile(new URL(`../..${url}`, import.meta.url)).catch(() => {}));
    const body = served[url] ?? built;
    response.writeHead(body ? 200 : 404, { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  // Dawn's choice of driver is not meant for the browser.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("VK_")));
  const browser = await chromium.launch({ executablePath, env, args: ["--enable-unsafe-webgpu", "--disable-quic"] });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  // As text, because the test runner rewrites the `import` in a function.
  await page.evaluate("globalThis.load = (path) => import(path)");
  return {
    page,
    async close() {
      await browser.close();
      server.close();
    },
  };
}
