// The `doctor` command: which adapter there is, its limits, whether it computes correctly, and how fast.

import { availableParallelism, cpus } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { describeAdapter, sharesMemory } from "../../compute/gpu/adapter.js";
import { NoGpuError } from "../../core/errors.js";
import { replaceOptionNames } from "../../core/options.js";
import { grouped } from "../../core/text.js";
import type { Findings } from "../../doctor/examine.js";
import { autoChoiceOf, markdownOf, tablesOf, USUAL_TRIPLES, verdictOf } from "../../doctor/tables.js";
import { node } from "../../node/platform.js";
import { type AdapterInfo, adapterName } from "../../result/summary.js";
import { print, Status, twoColumns } from "../output/terminal.js";

const LIMITS = [
  "maxStorageBufferBindingSize",
  "maxBufferSize",
  "maxStorageBuffersPerShaderStage",
  "maxComputeInvocationsPerWorkgroup",
  "maxComputeWorkgroupsPerDimension",
  "maxComputeWorkgroupStorageSize",
] as const;

const LEAST_TRIPLES = 1000;

interface Diagnosis extends Findings {
  node: string;
  platform: string;
  processor: string;
  cores: number;
  adapter: AdapterInfo | null;
  limits: Record<string, number> | null;
}

interface Flags {
  json?: boolean;
  checks: boolean;
  bench?: boolean;
  triples?: number;
}

export function doctorCommand(): Command {
  const { hardware, software } = USUAL_TRIPLES;
  return new Command("doctor")
    .description("show the WebGPU adapter and check its kernels, or say what to install")
    .option("--bench", "also time each shader, and whole runs against cpu")
    .addOption(
      new Option("--triples <n>", `the size of those runs (default: ${hardware}, or ${software} on a software adapter)`)
        .argParser(triplesOf)
        .implies({ bench: true }),
    )
    .addOption(new Option("--no-checks", "only show the adapter").conflicts(["bench", "triples"]))
    .option("--json", "print the findings as JSON")
    .action(async (flags: Flags) => {
      const diagnosis = await diagnose(flags);
      print(flags.json ? JSON.stringify(diagnosis, null, 2).split("\n") : report(diagnosis, flags));
      // Having no adapter is no fault: the cpu backend needs none. One that computes wrongly is.
      const hasFailedRun = diagnosis.timings?.runs.some((run) => "error" in run) ?? false;
      if (diagnosis.adapter && (diagnosis.problem !== null || hasFailedRun)) process.exitCode = 1;
    });
}

function triplesOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= LEAST_TRIPLES) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${LEAST_TRIPLES}.`);
}

async function diagnose(flags: Flags): Promise<Diagnosis> {
  const unexamined = {
    node: process.versions.node,
    platform: `${process.platform} ${process.arch}`,
    processor: cpus().at(0)?.model ?? "",
    cores: availableParallelism(),
    adapter: null,
    limits: null,
    problem: null,
    checks: [],
    autoFromPins: null,
  };
  try {
    const offered = await node.requestAdapter();
    const limits = Object.fromEntries(LIMITS.map((name) => [name, offered.limits[name]]));
    const found = { ...unexamined, adapter: describeAdapter(offered.info), limits };
    return flags.checks ? { ...found, ...(await findingsOn(offered, flags)) } : found;
  } catch (error) {
    if (!(error instanceof NoGpuError)) throw error;
    return { ...unexamined, problem: replaceOptionNames(error.message) };
  }
}

async function findingsOn(adapter: GPUAdapter, { bench, triples }: Flags): Promise<Findings> {
  const { examine } = await import("../../doctor/examine.js");
  const usual = USUAL_TRIPLES[describeAdapter(adapter.info).software ? "software" : "hardware"];
  const status = new Status();
  const findings = await examine(node, adapter, bench ? (triples ?? usual) : undefined, (doing) => {
    if (bench) status.note(doing);
  });
  return { ...findings, problem: findings.problem && replaceOptionNames(findings.problem) };
}

function report(diagnosis: Diagnosis, { checks }: Flags): string[] {
  const { node, platform, processor, cores, adapter, limits, problem } = diagnosis;
  const rows = [
    ["node", `${node} on ${platform}, ${cores} cores`],
    ["processor", processor],
  ];
  if (!adapter) return [...twoColumns([...rows, ["adapter", "none"], ["auto", "uses cpu"]]), "", problem ?? ""];
  const kind = adapter.software
    ? "software: it runs the shaders on the CPU, and its times say nothing of a GPU"
    : `hardware, taken to ${sharesMemory(adapter) ? "share the host's memory" : "have memory of its own"}`;
  rows.push(["adapter", `${adapterName(adapter)} (${adapter.vendor})`], ["kind", kind]);
  if (checks && !problem) rows.push(["auto", autoChoiceOf(diagnosis)]);
  if (checks) rows.push(["checks", verdictOf(diagnosis)]);
  const limitRows = Object.entries(limits ?? {}).map(([name, value]) => [name, grouped(value)]);
  const tables = tablesOf(diagnosis, adapter.software).flatMap((table) => ["", ...markdownOf(table)]);
  return [...twoColumns(rows), "", ...twoColumns(limitRows), ...tables];
}
