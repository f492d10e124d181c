// Formats the tables of large results on several threads. This one cuts the batches, and formats those for which the
// others have no time.

import type { Pieces } from "../formats/io/pieces.js";
import type { Spellings } from "../formats/text/tsv.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { type Batch, type BatchFormatter, batchFormatter } from "../result/folder/rows/batches.js";
import { type Vocabulary, vocabularyOf } from "../result/folder/rows/vocabulary.js";
import { type Part, resultParts } from "../result/folder/write.js";
import type { Result } from "../result/result.js";
import { usualThreads } from "./threads.js";

/** The built thread, beside the built chunks. */
const THREAD_FILE = "./table-thread.js";
/** Below this many members, starting a thread costs more than it saves. */
const THREADS_WORTH_ROWS = 500_000;
/** More would wait for the one that cuts the batches. */
const MOST_THREADS = 3;
/** The batches that wait for a thread: enough to keep it busy while this one takes a long step. */
const BACKLOG = 24;
/** The pieces of a file that may wait for an earlier one. */
const MOST_AHEAD = 32;
const NOT_STARTED = -1;

type Piece = string | Uint8Array;

/** Calls `write` with the files of each result. They can be read until it ends. */
export async function withResultFiles(
  hypergraph: Hypergraph,
  results: Result[],
  threads = usualThreads(),
  write: (folders: Map<string, Pieces>[]) => Promise<void>,
): Promise<void> {
  const folders = results.map((result) => [...resultParts(hypergraph, result)]);
  const rows = results.reduce((sum, { members }) => sum + members.vertex.length, 0);
  const count = rows < THREADS_WORTH_ROWS ? 0 : Math.min(threads, MOST_THREADS) - 1;
  const others = Array.from({ length: count }, () => new TableThread());
  let formatHere: BatchFormatter | undefined;

  function begin(): BatchFormatter {
    const vocabulary = count > 0 ? inSharedMemory(vocabularyOf(hypergraph)) : vocabularyOf(hypergraph);
    for (const other of others) other.learn(vocabulary);
    return batchFormatter(vocabulary);
  }

  function pieceOf(part: Part): Piece | Promise<Piece> {
    if (typeof part === "string") return part;
    formatHere ??= begin();
    const idlest = others.toSorted((a, b) => a.backlog - b.backlog).at(0);
    return idlest && idlest.backlog < BACKLOG ? idlest.format(part) : formatHere(part);
  }

  async function* pieces(parts: () => Iterable<Part>) {
    const waiting: (Piece | Promise<Piece>)[] = [];
    for (const part of parts()) {
      waiting.push(pieceOf(part));
      while (waiting.length > MOST_AHEAD || (waiting.length > 0 && !(waiting[0] instanceof Promise)))
        yield await waiting.splice(0, 1)[0];
    }
    for (const piece of waiting) yield await piece;
  }

  try {
    await write(folders.map((files) => new Map(files.map(([name, parts]) => [name, pieces(parts)]))));
  } finally {
    await Promise.all(others.map((other) => other.stop()));
  }
}

function inSharedMemory({ names, displayNames, types, vertexType }: Vocabulary): Vocabulary {
  const copyOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) => {
    const copy = new Uint8Array(new SharedArrayBuffer(byteLength));
    copy.set(new Uint8Array(buffer, byteOffset, byteLength));
    return copy.buffer;
  };
  const shared = ({ start, bytes }: Spellings) => ({
    start: new Uint32Array(copyOf(start)),
    bytes: new Uint8Array(copyOf(bytes)),
  });
  return {
    names: shared(names),
    displayNames: displayNames && shared(displayNames),
    types,
    vertexType: new Uint16Array(copyOf(vertexType)),
  };
}

class TableThread {
  /** How many batches it has formatted. In shared memory, since its messages arrive only when this thread pauses. */
  private readonly answers = new Int32Array(new SharedArrayBuffer(4)).fill(NOT_STARTED);
  private readonly worker = new (process.getBuiltinModule("node:worker_threads").Worker)(
    new URL(THREAD_FILE, import.meta.url),
    // The caller's flags, such as --input-type, may be ones that a worker refuses.
    { workerData: this.answers, execArgv: [] },
  );
  private readonly waiting: { resolve(bytes: Uint8Array): void; reject(error: Error): void }[] = [];
  private sent = 0;

  constructor() {
    this.worker.on("message", (bytes: Uint8Array) => this.waiting.shift()?.resolve(bytes));
    // A thread that cannot start, as in a bundle that lacks the file, never gets a batch.
    this.worker.on("error", (error) => {
      Atomics.store(this.answers, 0, NOT_STARTED);
      for (const each of this.waiting.splice(0)) each.reject(error);
    });
  }

  get backlog(): number {
    const answers = Atomics.load(this.answers, 0);
    return answers === NOT_STARTED ? BACKLOG : this.sent - answers;
  }

  learn(vocabulary: Vocabulary): void {
    this.worker.postMessage(vocabulary);
  }

  /** The batch is used up. */
  format(batch: Batch): Promise<Uint8Array> {
    const buffers = Object.values(batch).flatMap((value) => (ArrayBuffer.isView(value) ? [value.buffer] : []));
    this.worker.postMessage(batch, buffers as ArrayBuffer[]);
    this.sent++;
    const bytes = new Promise<Uint8Array>((resolve, reject) => this.waiting.push({ resolve, reject }));
    // A failure is told when its turn comes.
    bytes.catch(() => undefined);
    return bytes;
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}
