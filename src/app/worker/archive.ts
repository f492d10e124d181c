// A result folder as a zip file.

import type { Files } from "../../result/folder/write.js";

export async function zipOf(files: Files): Promise<Blob> {
  const { Zip, ZipDeflate } = await import("fflate");
  const parts: BlobPart[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Uint8Array(bytes));
  });
  const encoder = new TextEncoder();
  for (const [name, pieces] of files) {
    const entry = new ZipDeflate(name, { level: 3 });
    zip.add(entry);
    for (const piece of pieces) entry.push(encoder.encode(piece));
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}
