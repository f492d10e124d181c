// A client's worker. It makes the library's calls, and keeps their large values.

import { InputError, shown } from "../core/errors.js";
import * as library from "../index.js";
import { collectGarbageOf } from "../web/garbage.js";
import { faultOf, isPlain, type Reply, type Request } from "./protocol.js";
import { Store } from "./store.js";

const store = new Store();
const running = new Map<number, AbortController>();

async function blobOf(pieces: Iterable<string> | library.ExportFile["pieces"]): Promise<Blob> {
  const parts: Blob[] = [];
  // The browser keeps each part, so that the file is never in this thread's memory whole.
  for await (const piece of pieces) parts.push(new Blob([piece]));
  return new Blob(parts);
}

async function withContent({ pieces, warnings }: library.ExportFile) {
  return { content: await blobOf(pieces), warnings };
}

async function blobsOf(files: library.Files): Promise<Map<string, Blob>> {
  const blobs = new Map<string, Blob>();
  for (const [name, pieces] of files) blobs.set(name, await blobOf(pieces));
  return blobs;
}

const CALLS = {
  ...library,
  resultFiles: (...given: Parameters<typeof library.resultFiles>) => blobsOf(library.resultFiles(...given)),
  schypeFiles: (...given: Parameters<typeof library.schypeFiles>) => blobsOf(library.schypeFiles(...given)),
  exportFile: (...given: Parameters<typeof library.exportFile>) => withContent(library.exportFile(...given)),
  hypergraphFile: (...given: Parameters<typeof library.hypergraphFile>) =>
    withContent(library.hypergraphFile(...given)),
  clusters: ({ clusters }: library.Result, first = 0, count = Infinity) => clusters.slice(first, first + count),
  withNames: (vertices: library.Hypergraph, result: library.Result) => ({ ...result, vertices }),
  get(value: Record<string, unknown>, field?: string) {
    if (field === undefined) return value;
    if (typeof field === "string") return value[field];
    throw new InputError(`the name of a field must be text, not ${shown(field)}`);
  },
} as unknown as Record<string, (...given: unknown[]) => unknown>;

function reply(message: Reply): void {
  postMessage(message);
}

async function answer({ call, name, given, hasSignal, hasProgress }: Extract<Request, { name: string }>) {
  if (name === "release") {
    for (const handle of given) store.release(handle);
    return undefined;
  }
  const values = given.map((each) => store.forLibrary(each));
  const options = values.at(-1) as library.CommonOptions;
  if (hasSignal) options.signal = running.get(call)?.signal;
  if (hasProgress)
    options.onProgress = (progress) => {
      reply({ call, progress });
    };
  const value = await CALLS[name](...values);
  if (name === "get") return value;
  if (isPlain(value) && value.members && value.summary && isPlain(values[0]) && values[0].pinStart)
    await collectGarbageOf(values[0] as unknown as library.Hypergraph);
  return store.forPage(value);
}

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  const { call } = request;
  if ("abort" in request) {
    running.get(call)?.abort();
    return;
  }
  running.set(call, new AbortController());
  void answer(request)
    .then((value) => {
      reply({ call, value });
    })
    .catch((error: unknown) => {
      reply({ call, fault: faultOf(error) });
    })
    .finally(() => running.delete(call));
});
