// The course of every command that clusters: check all that can be checked, load the input, run once or once for each
// value of a scan, write all files or none, and print a report. Methods and applications differ only in how they load.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import { optionsIn, replaceOptionNames, type Schema, without } from "../core/options.js";
import { counted } from "../core/text.js";
import type { Pieces } from "../formats/io/pieces.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { MethodDefinition } from "../methods/definition.js";
import { COMMON_OPTIONS, type CommonOptions } from "../methods/shared/options.js";
import { checkResultFolder, inFolder } from "../node/result-folder.js";
import { withResultFiles } from "../node/table-threads.js";
import { checkOutputs, writeAllOrNone } from "../node/write-files.js";
import { exportFile, exportWriter } from "../result/exports/export.js";
import { SCHYPE_ENDINGS, schypeFiles } from "../result/exports/schype.js";
import { resultFileNames, summaryText } from "../result/folder/write.js";
import type { Result } from "../result/result.js";
import { adapterName } from "../result/summary.js";
import { type InputFlags, sidePaths, splitFlags } from "./flags/input.js";
import { RESULT_FLAGS, type ResultFlags, SCHYPE_FLAG } from "./flags/output.js";
import { addScan, runEach, type Scan, scanTable, variantsOf } from "./flags/scan.js";
import { addGroup } from "./flags/schema.js";
import type { Interruption } from "./interruption.js";
import { print, Status } from "./output/terminal.js";

export type PipelineFlags = InputFlags & ResultFlags & { scan?: Scan };

/** What reading a file needs. */
export interface Reading {
  flags: InputFlags;
  status: Status;
  signal: AbortSignal;
}

/** Files outside the result folder. */
export interface ExtraOutput {
  paths: string[];
  files(hypergraph: Hypergraph, result: Result, status: Status): Map<string, Pieces>;
}

export interface Pipeline<Options, Outcome extends Result> extends Pick<MethodDefinition, "assigns" | "tables"> {
  schema: Schema;
  /** Every file that it reads, so that no output replaces one. */
  inputs: string[];
  /** Refuses bad options before the input is read. */
  check(options: Options): unknown;
  load(reading: Reading): Promise<Loaded<Options, Outcome>>;
  report(hypergraph: Hypergraph, result: Outcome): string[];
  extra?: ExtraOutput;
}

interface Loaded<Options, Outcome> {
  run: (options: Options & CommonOptions) => Promise<Outcome>;
  /** Some applications know their hypergraph only when they have clustered it. */
  hypergraphOf: (result: Outcome) => Hypergraph | Promise<Hypergraph>;
}

/** The flags of a call's options, those that all methods share apart, and then those of its output. */
export function addPipelineFlags(command: Command, schema: Schema, { assigns = "vertices" } = {}) {
  addGroup(command, "Method:", without(schema, ...Object.keys(COMMON_OPTIONS)));
  addGroup(command, "Running:", optionsIn(schema, COMMON_OPTIONS) as unknown as Schema);
  addScan(command, schema);
  return addGroup(command, "Output:", { ...RESULT_FLAGS, ...(assigns === "edges" && SCHYPE_FLAG) });
}

export async function runPipeline<Options extends object, Outcome extends Result>(
  flags: PipelineFlags,
  interruption: Interruption,
  pipeline: Pipeline<Options, Outcome>,
): Promise<void> {
  const { input: inputFlags, rest } = splitFlags(flags);
  const { out, json, quiet, scan, schype, export: exports = [], ...given } = rest;
  const { signal } = interruption;
  const variants = variantsOf(given as Options & CommonOptions, out, scan);
  for (const { options } of variants) pipeline.check(options);
  const optionalTables = tablesAskedFor(given, pipeline.schema, out);
  const extras = [pipeline.extra ?? [], schypeOutput(schype, pipeline.assigns), exports.map(exportOutput)].flat();
  const extraPaths = extras.flatMap(({ paths }) => paths);
  if (scan && extraPaths.length > 0)
    throw new InputError(`\`scan\` gives several results, and ${extraPaths[0]} holds one; write them with \`out\``);
  const obsolete = await checkPlaces({
    folders: variants.flatMap((variant) => variant.out ?? []),
    resultNames: resultFileNames({
      assigns: pipeline.assigns,
      tables: [...(pipeline.tables ?? []), ...optionalTables],
    }),
    extraPaths,
    inputs: [...pipeline.inputs, ...sidePaths(flags)],
  });

  await Status.during(quiet, async (status) => {
    const { run, hypergraphOf } = await pipeline.load({ flags: inputFlags, status, signal });
    const results = await interruption.whileRunning(variants[0].options.queue, () =>
      runEach(variants, { signal, onProgress: status.progress }, run),
    );
    const [result] = results;
    const hypergraph = await hypergraphOf(result);
    if (result.summary.assumed) status.note(replaceOptionNames(`Took ${result.summary.assumed}.`));
    status.warn([...new Set(results.flatMap(({ summary }) => summary.warnings))]);
    noteResumptionAndWorkers(results, status);

    const extraFiles = extras.flatMap((extra) => [...extra.files(hypergraph, result, status)]);
    await withResultFiles(hypergraph, out === undefined ? [] : results, variants[0].options.threads, (folders) => {
      const inFolders = variants.flatMap(({ out }, at) => (out === undefined ? [] : [...inFolder(out, folders[at])]));
      const files = new Map([...inFolders, ...extraFiles]);
      return interruption.cleanlyDuring(() => writeAllOrNone(files, { signal, obsolete }));
    });
    status.clear();

    const summaries = results.map(({ summary }) => summary);
    if (json) process.stdout.write(scan ? `${JSON.stringify(summaries, null, 2)}\n` : summaryText(result));
    else print(scan ? scanTable(scan, results) : pipeline.report(hypergraph, result));
    if (out !== undefined) status.note(`Wrote the ${scan ? "results" : "result"} to ${out}`);
    const staleReports = variants
      .flatMap(({ out }) => (out === undefined ? [] : join(out, "report.html")))
      .filter(existsSync);
    status.warn(
      staleReports.map((path) => `${path} still shows the earlier result; run hyperclust report on that folder again`),
    );
    if (extraPaths.length > 0) status.note(`Wrote ${extraPaths.join(extraPaths.length > 2 ? ", " : " and ")}`);
  });
}

/** The tables that options add to the result folder, which must then be written. */
function tablesAskedFor(options: Record<string, unknown>, schema: Schema, out: string | undefined): string[] {
  return Object.entries(schema).flatMap(([name, { flag }]) => {
    if (!flag || !flag.writes || !options[name]) return [];
    if (out === undefined) throw new InputError(`\`${name}\` writes a file; name its folder with \`out\``);
    return flag.writes;
  });
}

function schypeOutput(prefix: string | undefined, assigns: MethodDefinition["assigns"]): ExtraOutput[] {
  if (prefix === undefined) return [];
  if (assigns !== "edges") throw new InputError("`schype` writes the clusters of dense; drop it");
  const paths = SCHYPE_ENDINGS.map((ending) => prefix + ending);
  return [{ paths, files: (hypergraph, result) => schypeFiles(hypergraph, result, prefix) }];
}

function exportOutput(path: string): ExtraOutput {
  // Refuses an unknown ending now, and not after the run.
  exportWriter(path);
  return {
    paths: [path],
    files(hypergraph, result, status) {
      const { pieces, warnings } = exportFile(hypergraph, result, path);
      status.warn(warnings);
      return new Map([[path, pieces]]);
    },
  };
}

/** Refuses, before any work, what could not be written. Returns the files of the results that will be replaced. */
async function checkPlaces({
  folders,
  resultNames,
  extraPaths,
  inputs,
}: Record<"folders" | "resultNames" | "extraPaths" | "inputs", string[]>) {
  const obsolete: string[] = [];
  for (const folder of folders) obsolete.push(...(await checkResultFolder(folder, resultNames)));
  await checkOutputs([...obsolete, ...extraPaths], inputs);
  const inResult = folders.flatMap((folder) => resultNames.map((file) => resolve(folder, file)));
  const twice = extraPaths.find((path, at) =>
    [...inResult, ...extraPaths.slice(0, at).map((each) => resolve(each))].includes(resolve(path)),
  );
  if (twice !== undefined) throw new InputError(`${twice} would be written twice; give each output its own name`);
  return obsolete;
}

function noteResumptionAndWorkers(results: Result[], status: Status): void {
  if (results.some(({ summary }) => summary.resumed)) status.note("Resumed from the checkpoint.");
  const jobs = new Map<string, number>();
  for (const { worker, backend, adapter, jobs: count } of results.flatMap(({ summary }) => summary.workers ?? [])) {
    const who = `${worker} (${backend}${adapter ? `, ${adapterName(adapter)}` : ""})`;
    jobs.set(who, (jobs.get(who) ?? 0) + count);
  }
  for (const [who, count] of jobs) status.note(`Worker ${who} did ${counted(count, "job")}.`);
}
