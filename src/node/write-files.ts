// Writes a set of files so that either all of them arrive, or nothing changes.

import { constants, fstatSync, lstatSync, readdirSync, renameSync, rmSync } from "node:fs";
import { access, mkdir, open, rmdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../core/errors.js";
import type { Pieces } from "../formats/io/pieces.js";

/**
 * Every file is first written in full under a hidden name; then all are renamed, with nothing else in between.
 * The first file is the first to go and the last to arrive, so whenever it is there, the set is whole.
 * `obsolete` files go in the same step.
 */
export async function writeAllOrNone(
  files: Map<string, Pieces>,
  { signal, obsolete = [] }: { signal?: AbortSignal; obsolete?: string[] } = {},
): Promise<void> {
  const tag = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const hidden = (path: string, state: string) => join(dirname(path), `.${basename(path)}.${tag}.${state}`);
  const paths = [...files.keys()];
  const replaced = [...new Set([...paths, ...obsolete])];
  const madeFolders: string[] = [];
  try {
    for (const path of paths) await makeFolder(resolve(dirname(path)), madeFolders);
    // Side by side, so that one file's wait for the disk is another's time to be formatted.
    const writes = await Promise.allSettled(
      [...files].map(([path, text]) => writeText(hidden(path, "new"), text, signal)),
    );
    for (const write of writes) if (write.status === "rejected") throw write.reason;
    renameAll([
      ...replaced.filter(exists).map((path): Move => [path, hidden(path, "old")]),
      ...paths.toReversed().map((path): Move => [hidden(path, "new"), path]),
    ]);
  } catch (cause) {
    for (const path of paths) if (exists(hidden(path, "new"))) rmSync(hidden(path, "new"));
    for (const folder of madeFolders.toReversed()) await rmdir(folder).catch(() => undefined);
    if (signal?.aborted || cause instanceof InputError) throw cause;
    throw new Error(
      `cannot write to ${[...new Set(paths.map(dirname))].join(" and ")} (${messageOf(cause)}); nothing was changed`,
      { cause },
    );
  }
  for (const path of replaced) rmSync(hidden(path, "old"), { force: true });
}

/** Undoes what a writer that was killed left in a folder. `first` is the name of its set's first file. */
export function undoKilledWrites(folder: string, first: string): void {
  const leftovers = hiddenFilesIn(folder).filter(({ pid }) => !isAlive(pid));
  const unfinished = new Set(
    leftovers.filter(({ name, state }) => name === first && state === "new").map(({ tag }) => tag),
  );
  // The first file comes back last, and its draft goes only then.
  const turnOf = ({ name, state }: (typeof leftovers)[0]) => Number(name === first) + 2 * Number(state === "new");
  for (const { path, name, tag, state } of leftovers.sort((a, b) => turnOf(a) - turnOf(b))) {
    if (state === "old" && unfinished.has(tag)) renameSync(path, join(folder, name));
    else rmSync(path, { force: true });
  }
}

/** Whether a writer that is still alive has drafts in a folder. */
export function isBeingWritten(folder: string): boolean {
  return hiddenFilesIn(folder).some(({ pid }) => isAlive(pid));
}

function hiddenFilesIn(folder: string) {
  return (exists(`${folder}/.`) ? readdirSync(folder) : []).flatMap((hidden) => {
    const [, name, tag, pid, state] = /^\.(.+)\.((\d+)-\w+)\.(new|old)$/.exec(hidden) ?? [];
    return name ? { path: join(folder, hidden), name, tag, pid: Number(pid), state } : [];
  });
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Refuses, before any work is done, a path at which no file can be made. */
export async function checkWritable(path: string): Promise<void> {
  const refuse = (fault: string) => new InputError(`cannot write ${path}: ${fault}; choose another place`);
  const stats = await statOf(path);
  if (stats?.isDirectory()) throw refuse("it is a folder");
  // Files arrive by renaming, which would take the place of a device or a pipe.
  if (stats?.isFile() === false || /^\/(dev\/(?!shm\/)|proc\/)/.test(resolve(path)))
    throw refuse("it is no ordinary file");
  let folder = dirname(resolve(path));
  while (!(await statOf(folder)) && folder !== dirname(folder)) folder = dirname(folder);
  if (!(await statOf(folder))?.isDirectory()) throw refuse(`${folder} is not a folder`);
  await access(folder, constants.W_OK).catch(() => {
    throw refuse(`${folder} is not writable`);
  });
}

/** Also refuses to replace an input, even one that is read as standard input, `-`. */
export async function checkOutputs(paths: string[], inputs: string[]): Promise<void> {
  for (const path of paths) {
    await checkWritable(path);
    for (const input of inputs) {
      if (await isSameFile(path, input))
        throw new InputError(`${path} is the input, and would be replaced; write somewhere else`);
    }
  }
}

async function isSameFile(output: string, input: string): Promise<boolean> {
  const [a, b] = [await statOf(output), input === "-" ? standardInput() : await statOf(input)];
  if (!a || !b) return false;
  // Some network drives give every file the id 0.
  return a.ino === 0n ? resolve(output) === resolve(input) : a.dev === b.dev && a.ino === b.ino;
}

/** As bigints, because the ids of files on Windows have 64 bits, and as numbers those of neighbours round to one. */
function statOf(path: string) {
  return stat(path, { bigint: true }).catch(() => undefined);
}

function standardInput() {
  try {
    return fstatSync(0, { bigint: true });
  } catch {
    return undefined;
  }
}

export function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

async function makeFolder(folder: string, made: string[]): Promise<void> {
  if (exists(folder) || folder === dirname(folder)) return;
  await makeFolder(dirname(folder), made);
  // Another writer may have made it meanwhile.
  if (await mkdir(folder, { recursive: true })) made.push(folder);
}

async function writeText(path: string, text: Pieces, signal: AbortSignal | undefined): Promise<void> {
  const file = await open(path, "wx");
  try {
    for await (const piece of text) {
      signal?.throwIfAborted();
      await file.appendFile(piece);
    }
    await file.datasync();
  } finally {
    await file.close();
  }
}

type Move = [from: string, to: string];

/** Synchronous, so that no signal handler can end the process half-way. Undoes itself on failure. */
function renameAll(moves: Move[]): void {
  let done = 0;
  try {
    for (; done < moves.length; done++) renameSync(...moves[done]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
}
