// The worker's side of the app. It holds the hypergraph and the result, so the page never has more than a screenful.

import { describeAdapter } from "../../compute/gpu/adapter.js";
import { InputError, messageOf } from "../../core/errors.js";
import type { Stage } from "../../core/progress.js";
import type { Hypergraph, Progress, Result } from "../../index.js";
import { callMethod } from "../../methods/call.js";
import { implementationOf } from "../../methods/implementations.js";
import { withTellingEmbedding } from "../../methods/spectral/picture.js";
import { readResultFiles } from "../../result/folder/read-files.js";
import type { AdapterInfo } from "../../result/summary.js";
import { type AsyncCatalogue, Catalogue } from "../../views/data/catalogue.js";
import { type Overview, overviewOf } from "../../views/data/overview.js";
import { reportHtml } from "../../views/data/report-data.js";
import { type ResultView, viewOf, viewOfStored } from "../../views/data/result-view.js";
import { collectGarbageOf } from "../../web/garbage.js";
import type { Input, Job, Reading } from "../job.js";
import { zipOf } from "./archive.js";
import { arrange } from "./arrange.js";
import { checkGpu } from "./check-gpu.js";
import { compare, type Comparison } from "./compare.js";
import { OutgoingFiles } from "./outgoing.js";
import { describe, type Description, filtered, load, type Loaded, readingOf } from "./reading.js";
import { sampleOf } from "./sample.js";
import * as library from "../../index.js";

const PROGRESS_MS = 80;

export type Step = Omit<Progress, "stage"> & { stage: Stage | "start" | "views" | "open"; backend?: string };
export interface Graphics {
  adapter?: AdapterInfo;
  /** Why there is none. */
  reason?: string;
}

type OnStep = (step: Step) => void;

/** What the latest filters left of the input. */
interface Part {
  key: string;
  loaded: Loaded;
}

/** A result, as the views and the downloads need it. */
interface Held {
  view: ResultView;
  catalogue: Catalogue;
  /** Unless it was reopened. */
  computed?: { hypergraph: Hypergraph; result: Result };
}

export class Session {
  /** Keeps the requests for a reading in their order. */
  private lastAsked: Promise<Input["reading"]> = Promise.resolve({});
  private reading?: { key: string; controller: AbortController; loaded: Promise<Loaded>; part?: Part };
  private running?: AbortController;
  private lastRun: Promise<unknown> = Promise.resolve();
  private found?: Held;
  private shown?: Held;
  private readonly outgoing = new OutgoingFiles();

  async graphics(): Promise<Graphics> {
    if (!isSecureContext) return { reason: "WebGPU needs HTTPS or localhost, and this page has neither" };
    if (!("gpu" in navigator)) return { reason: "this browser has no WebGPU; a current Chrome or Edge has" };
    try {
      const adapter = await navigator.gpu.requestAdapter({ powerPreference: "high-performance" });
      if (adapter) return { adapter: describeAdapter(adapter.info) };
      return {
        reason: "the browser offers no WebGPU adapter; graphics acceleration may be off, as chrome://gpu tells",
      };
    } catch (error) {
      return { reason: messageOf(error) };
    }
  }

  /** Loads the code of the usual methods while the user is still choosing a file. */
  async prepare(): Promise<void> {
    await Promise.all(["topics", "communities"].map(implementationOf));
  }

  arrange(...given: Parameters<typeof arrange>) {
    return arrange(...given);
  }

  checkGpu(...given: Parameters<typeof checkGpu>) {
    return checkGpu(...given);
  }

  generate(name: string, triples: number): File {
    return new File([...library.folksonomyText({ triples })], name);
  }

  async sample(input: Input) {
    return sampleOf(input.file, await readingOf(input));
  }

  /** An error that has a remedy is returned, since a thrown one reaches the page as its message alone. */
  async describe(
    input: Input,
    onStep: OnStep,
  ): Promise<{ description?: Description; error?: string; remedy?: Reading }> {
    try {
      return { description: describe(await this.load(input, sparingly(onStep)), input) };
    } catch (error) {
      if (error instanceof InputError && error.remedy) return { error: error.message, remedy: error.remedy };
      throw error;
    }
  }

  /** The last result stays in place until `accept`, since the page may cancel just as this one is found. */
  run(job: Job, onStep: OnStep) {
    const { signal } = (this.running = new AbortController());
    // A cancelled run first gives back its memory.
    const outcome = this.lastRun.then(() => this.compute(job, signal, sparingly(onStep)));
    this.lastRun = outcome.catch(() => undefined);
    return outcome;
  }

  accept(): void {
    this.shown = present(this.found);
    this.found = undefined;
  }

  cancel(): void {
    this.running?.abort();
    this.found = undefined;
  }

  /** Takes a result folder's files, or one zip of them. */
  async open(files: File[]): Promise<Overview> {
    const view = viewOfStored(await readResultFiles(files, { brief: true }));
    this.shown = { view, catalogue: new Catalogue(view) };
    return overviewOf(view);
  }

  lookUp(name: keyof AsyncCatalogue, given: unknown[]): unknown {
    const { catalogue } = present(this.shown);
    return (catalogue[name] as (...given: unknown[]) => unknown).call(catalogue, ...given);
  }

  /** The name's ending says what to make. `nextBlock` then gives the content. */
  openFile(name: string, title: string, template: string): { file: number; warnings: string[] } {
    const { view, computed } = present(this.shown);
    if (name.endsWith(".html"))
      return { file: this.outgoing.add([new TextEncoder().encode(reportHtml(template, view, title))]), warnings: [] };
    const { hypergraph, result } = present(computed);
    const { pieces, warnings } = name.endsWith(".zip")
      ? { pieces: zipOf(library.resultFiles(hypergraph, result)), warnings: [] }
      : library.exportFile(hypergraph, result, name);
    return { file: this.outgoing.add(pieces), warnings };
  }

  nextBlock(file: number) {
    return this.outgoing.nextBlock(file);
  }

  closeFile(file: number): void {
    this.outgoing.close(file);
  }

  private async compute(
    { input, method, options: given, earlier, backends }: Job,
    signal: AbortSignal,
    report: OnStep,
  ) {
    const { hypergraph } = await this.load(input, report);
    const options = earlier ? { ...given, from: await readResultFiles(earlier.files, { brief: true }) } : given;
    const results: Result[] = [];
    for (const backend of backends) {
      const onProgress = (progress: Step) => {
        report({ ...progress, backend });
      };
      onProgress({ stage: "start", done: 0, total: 0 });
      await collectGarbageOf(hypergraph);
      results.push(await callMethod(method, hypergraph, { ...options, backend, signal, onProgress }));
    }
    report({ stage: "views", done: 0, total: 0 });
    await collectGarbageOf(hypergraph);
    const result = await withTellingEmbedding(hypergraph, results[0], { isAsked: true, signal });
    signal.throwIfAborted();
    const comparison: Comparison | undefined = results.length > 1 ? compare(hypergraph, results) : undefined;
    const view = viewOf(hypergraph, result);
    const overview = overviewOf(view);
    this.found = { view, catalogue: new Catalogue(view), computed: { hypergraph, result } };
    return { overview, comparison };
  }

  /** The same input is read once, whatever its filters. Another ends the reading of the last. */
  private async load(given: Input, onStep: OnStep): Promise<Loaded> {
    const reading = (this.lastAsked = this.lastAsked.then(() => readingOf(given)));
    const input = { ...given, reading: await reading, needsTable: undefined, suggests: undefined, filters: undefined };
    const key = JSON.stringify(input, (_, value: unknown) =>
      value instanceof File ? [value.name, value.size, value.lastModified] : value,
    );
    if (this.reading?.key !== key) {
      this.reading?.controller.abort();
      const controller = new AbortController();
      this.reading = { key, controller, loaded: load(input, controller.signal, onStep) };
    }
    const own = this.reading;
    const [whole, filterKey] = [await own.loaded, JSON.stringify(given.filters ?? {})];
    if (own.part?.key !== filterKey) own.part = { key: filterKey, loaded: filtered(whole, given) };
    return own.part.loaded;
  }
}

function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("the result is no longer in memory; run the method again");
  return value;
}

function sparingly(onStep: OnStep): OnStep {
  let last = { stage: "", at: 0 };
  return (step) => {
    if (step.stage === last.stage && performance.now() - last.at < PROGRESS_MS) return;
    last = { stage: step.stage, at: performance.now() };
    onStep(step);
  };
}
