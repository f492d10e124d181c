// Serves the app's files on loopback. They are read once, so that no request ever leads to the disk.

import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { InputError, messageOf } from "../core/errors.js";

const USUAL_PORT = 4747;
const LOOPBACK = "127.0.0.1";
const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
]);
const PLAIN = "text/plain; charset=utf-8";
const HEADERS = {
  // The page's own policy does not bind its worker. This one does.
  "content-security-policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' blob:; " +
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  // These two make the page cross-origin isolated, so that its threads may share memory.
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-cache",
};

/** Returns the address. */
export async function serve(folder: string, port: number | undefined): Promise<string> {
  const server = createServer(listenerFor(folder));
  const listen = (at: number) => once(server.listen(at, LOOPBACK), "listening");
  try {
    await listen(port ?? USUAL_PORT);
  } catch (cause) {
    if (port !== undefined)
      throw new InputError(`port ${port} cannot be used (${messageOf(cause)}); give another \`port\`, or none`, {
        cause,
      });
    await listen(0);
  }
  const bound = server.address() as AddressInfo;
  return `http://${bound.address}:${bound.port}/`;
}

function listenerFor(folder: string): RequestListener {
  const files = new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(join(folder, name))]),
  );
  return ({ method, url = "", headers }, response) => {
    const answer = (status: number, body: string | Buffer, type = PLAIN) =>
      response.writeHead(status, { ...HEADERS, "content-type": type, allow: "GET, HEAD" }).end(body);
    const path = url.replace(/\?.*/, "").replace(/^\/$/, "/index.html");
    const file = files.get(path);
    // Another site's name can be made to lead here. A tunnel may change the port.
    if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(headers.host ?? ""))
      answer(403, "Use the address 127.0.0.1.\n");
    else if (method !== "GET" && method !== "HEAD") answer(405, "This server takes nothing in.\n");
    else if (file) answer(200, file, TYPES.get(extname(path)));
    else answer(404, "There is no such file.\n");
  };
}
