// The findings as sentences and tables, alike for the terminal and the app.

import type { ShaderTime } from "../compute/gpu/timer.js";
import { grouped } from "../core/text.js";
import type { Findings } from "./examine.js";
import type { RunTiming } from "./timings.js";

export interface Table {
  title: string;
  header: string[];
  rows: string[][];
}

/** The size of the timed runs, by the kind of adapter. */
export const USUAL_TRIPLES = { hardware: 1_000_000, software: 1000 };

export function verdictOf({ problem, checks }: Findings): string {
  return problem ?? `gpu agrees with reference in all ${checks.length} kernels`;
}

export function autoChoiceOf({ autoFromPins }: Findings): string {
  return autoFromPins === null ? "uses cpu" : `uses gpu from about ${grouped(autoFromPins)} pins, and cpu below that`;
}

export function tablesOf({ checks, timings }: Findings, isSoftware: boolean): Table[] {
  const faults = checks.flatMap(({ kernel, fault }) => (fault === null ? [] : [[kernel, fault]]));
  const tables: Table[] = [{ title: "Failed checks", header: ["check", "first fault"], rows: faults }];
  if (timings) {
    const { triples, copy, shaders, runs } = timings;
    const untimed = copy ? "" : ". The adapter has no timestamp queries, so its shaders were not timed";
    tables.push(
      {
        title: `Whole runs on ${grouped(triples)} generated triples, with the shaders compiled${untimed}`,
        header: [
          "method",
          "gpu seconds",
          "cpu seconds",
          "gpu's speed",
          "both scores",
          "host seconds",
          "dispatches",
          "readbacks",
        ],
        rows: runs.map((run) => runRow(run, isSoftware)),
      },
      {
        title: "Shaders in those runs, by timestamp queries",
        header: ["shader", "dispatches", "ms", "GB/s", "of a copy's"],
        rows: copy ? [{ ...copy, shader: "a plain copy" }, ...shaders].map((time) => shaderRow(time, copy)) : [],
      },
    );
  }
  return tables.filter(({ rows }) => rows.length > 0);
}

function runRow(run: RunTiming, isSoftware: boolean): string[] {
  if ("error" in run) return [run.method, `failed: ${run.error}`, "", "", "", "", "", ""];
  const { gpu, cpu } = run;
  const { hostSeconds = 0, dispatches = 0, readbacks = 0 } = gpu.gpu ?? {};
  return [
    run.method,
    ...[gpu, cpu].map(({ seconds }) => seconds.toFixed(2)),
    isSoftware ? "not a GPU's" : `${(cpu.seconds / gpu.seconds).toFixed(2)} times`,
    [gpu, cpu].map(({ score }) => score.toPrecision(5)).join(", "),
    hostSeconds.toFixed(2),
    ...[dispatches, readbacks].map(grouped),
  ];
}

function shaderRow(time: ShaderTime, copy: ShaderTime): string[] {
  const rateOf = ({ bytes, seconds }: ShaderTime) => bytes / seconds / 1e9;
  // A coarse clock may see none of a few short dispatches.
  const isTimed = time.seconds > 0 && copy.seconds > 0;
  const rates = isTimed ? [rateOf(time).toFixed(2), `${((100 * rateOf(time)) / rateOf(copy)).toFixed(0)}%`] : ["", ""];
  return [time.shader, grouped(time.dispatches), (1000 * time.seconds).toFixed(2), ...rates];
}

/** With aligned columns, so that it also reads well as plain text. */
export function markdownOf({ title, header, rows }: Table): string[] {
  const cells = [header, ...rows].map((row) => row.map((cell) => cell.replaceAll("|", "\\|")));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const lines = cells.toSpliced(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return [
    title,
    "",
    ...lines.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`),
  ];
}
