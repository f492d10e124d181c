// Where a result folder may be written, and what it replaces.

import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../core/errors.js";
import type { Pieces } from "../formats/io/pieces.js";
import { upgradeSummary } from "../result/folder/upgrade.js";
import { resultFileNames } from "../result/folder/write.js";
import type { Summary } from "../result/summary.js";
import { checkWritable, exists, isBeingWritten, undoKilledWrites, writeAllOrNone } from "./write-files.js";

type Files = Map<string, Pieces>;

const [LOOKS, LOOK_MS] = [3, 20];

export function inFolder(folder: string, files: Files): Files {
  return new Map([...files].map(([name, text]) => [join(folder, name), text]));
}

/** Brings back the earlier result, if a run was killed while it replaced it. */
export function mendResultFolder(folder: string): void {
  undoKilledWrites(folder, "summary.json");
}

/**
 * Refuses a folder that cannot be written, or in which these files would replace any that are not a result's.
 * Returns the paths of the result that is there now.
 */
export async function checkResultFolder(folder: string, names: string[]): Promise<string[]> {
  mendResultFolder(folder);
  const paths = names.map((name) => join(folder, name));
  for (const path of paths) await checkWritable(path);
  for (let look = 1; ; look++) {
    const earlier = (await earlierFiles(folder)).map((name) => join(folder, name));
    const foreign = paths.find((path) => exists(path) && !earlier.includes(path));
    if (foreign === undefined) return earlier;
    // Another run's result may have arrived since its summary was looked for.
    if (look < LOOKS) await sleep(LOOK_MS);
    else if (isBeingWritten(folder))
      throw new InputError(`another run is writing to ${folder}; wait for it to end, or choose another folder`);
    else
      throw new InputError(
        `${foreign} exists, and is not part of a hyperclust result; move it, or choose another folder`,
      );
  }
}

/** By folder: the latest write that this process has begun. */
const writes = new Map<string, Promise<unknown>>();

/** Calls for the same folder take turns, so the result of the last is the one that stays. */
export async function writeResultFolder(folder: string, files: Files): Promise<void> {
  const key = resolve(folder);
  const write = Promise.allSettled([writes.get(key)]).then(async () =>
    writeAllOrNone(inFolder(folder, files), { obsolete: await checkResultFolder(folder, [...files.keys()]) }),
  );
  writes.set(key, write);
  await write.finally(() => writes.get(key) === write && writes.delete(key));
}

async function earlierFiles(folder: string): Promise<string[]> {
  try {
    const summary = JSON.parse(await readFile(join(folder, "summary.json"), "utf8")) as Summary;
    return "formatVersion" in summary && "method" in summary ? resultFileNames(upgradeSummary(summary)) : [];
  } catch {
    return [];
  }
}
