// Results as the views get them.

import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { resultFiles } from "../../src/node.ts";
import { readFolder } from "../../src/views/data/folder.ts";

/** Names that would act if a page, a picture or a shell took them for anything but text. */
export const MARKUP = [
  "<img src=x onerror=alert(1)>",
  "</script><script>alert(2)</script>",
  "<!--<script>",
  "]]></text><a>&amp;",
  "$& $' {{script}}",
  "url(#x) \u0007\u2028",
  "__proto__",
];

export function textsOf(hypergraph, result) {
  return Object.fromEntries([...resultFiles(hypergraph, result)].map(([name, pieces]) => [name, [...pieces].join("")]));
}

export const readTexts = (texts) => readFolder((name) => (name in texts ? new Blob([texts[name]]) : undefined));

/** The folders in released/ were written by the first release, and stay as they are. */
export const RELEASED = ["dense", "directed", "spectral", "multilevel"];

export function releasedFiles(name) {
  return unzipSync(readFileSync(new URL(`released/${name}.zip`, import.meta.url)));
}
