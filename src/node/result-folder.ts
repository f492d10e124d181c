// Result folders on disk.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../errors.js";
import { type Files, RESULT_FILES } from "../formats/result-folder.js";
import { checkWritable, exists } from "./write-files.js";

export function inFolder(folder: string, files: Files): Files {
  return new Map([...files].map(([name, text]) => [join(folder, name), text]));
}

/** Refuses a folder that cannot be written, or in which a result would replace files that are not a result's. */
export async function checkResultFolder(folder: string): Promise<void> {
  const paths = RESULT_FILES.map((name) => join(folder, name));
  for (const path of paths) await checkWritable(path);
  const taken = paths.find(exists);
  if (taken && !(await holdsResult(folder))) {
    throw new InputError(`${taken} exists, and is not part of a hyperclust result; move it, or choose another folder`);
  }
}

async function holdsResult(folder: string): Promise<boolean> {
  try {
    const summary = JSON.parse(await readFile(join(folder, "summary.json"), "utf8")) as object;
    return "formatVersion" in summary && "method" in summary;
  } catch {
    return false;
  }
}
