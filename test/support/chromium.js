// A Chromium page on localhost that can import the built library from /library.js, and the kernel checks from /checks.js.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { assemblyScript } from "../../scripts/assemblyscript.mjs";
import { launchChromium } from "./app.js";

/** As an application's bundler would. It fails if anything needs a module of Node's. */
async function bundle(path) {
  const lib = { entry: fileURLToPath(new URL(path, import.meta.url)), formats: ["es"] };
  const options = { write: false, minify: false, lib, rolldownOptions: { output: { codeSplitting: false } } };
  const [{ output }] = await build({
    configFile: false,
    plugins: [assemblyScript()],
    logLevel: "warn",
    build: options,
  });
  if (output[0].code.includes("browser-external")) throw new Error(`${path} imports a module of Node's`);
  return output[0].code;
}

/** `files` maps further paths to their content. */
export async function openPage(files = {}) {
  const scripts = { "/checks.js": await bundle("gpu-checks.js"), "/library.js": await bundle("../../dist/index.js") };
  const served = { "/": '<!doctype html><meta charset="utf-8"><title>test</title>', ...scripts, ...files };
  const server = createServer(({ url }, response) => {
    const body = served[url];
    response.writeHead(body ? 200 : 404, { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await launchChromium();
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
