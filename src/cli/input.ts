// The flags that say how to read INPUT, which every command with an input shares.

import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../errors.js";
import { FORMATS, type ReadOptions } from "../formats/options.js";
import { SEPARATORS } from "../formats/text/scanner.js";
import { read, type ReadHypergraph } from "../node.js";
import { counted, type Status } from "./terminal.js";

export type InputFlags = Omit<ReadOptions, "signal" | "onProgress">;

/** Only checks the spelling. The library checks the range. */
export function numeric(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

/** The separator itself is as good as its name. */
function separatorName(text: string): string {
  return Object.entries(SEPARATORS).find(([, separator]) => separator === text.replace("\\t", "\t"))?.[0] ?? text;
}

export function withInput(command: Command): Command {
  return command
    .argument("<input>", "a table, a list of hyperedges or an incidence list; - for standard input")
    .optionsGroup("Input:")
    .addOption(new Option("--format <name>", "default: table with a header or --columns, else edges").choices(FORMATS))
    .option("--columns <a,b,c>", "the columns with vertices, by name or position from 1", (list) =>
      list.split(",").map((column) => column.trim()),
    )
    .option("--weight <column>", "the column with each hyperedge's weight")
    .option("--separator <name>", `${Object.keys(SEPARATORS).join(", ")}; default: detected`, separatorName)
    .option("--header", "the first row names the columns; default: detected")
    .option("--no-header", "the first row is data")
    .option("--encoding <name>", "default: UTF-8, UTF-16 or Windows-1252, detected")
    .option("--decimal <mark>", "point or comma; default: detected")
    .option("--sheet <name>", "a workbook's sheet, by name or position; default: the first");
}

/** Separates the flags for reading from the others. */
export function splitFlags<Flags extends InputFlags>(flags: Flags) {
  const { format, columns, weight, separator, header, encoding, decimal, sheet, ...rest } = flags;
  return { input: { format, columns, weight, separator, header, encoding, decimal, sheet }, rest };
}

export async function readInput(
  path: string,
  flags: InputFlags,
  status: Status,
  signal: AbortSignal,
): Promise<ReadHypergraph> {
  if (path === "-" && process.stdin.isTTY)
    throw new InputError("- reads standard input, and nothing is piped in; name a file");
  const hypergraph = await read(path === "-" ? process.stdin : path, { ...flags, signal, onProgress: status.progress });
  const { edgeCount, vertexCount, input } = hypergraph;
  status.note(
    `Read ${counted(edgeCount, "hyperedge")} on ${counted(vertexCount, "vertex", "vertices")}: ${input.assumed}.`,
  );
  status.warn(input.warnings);
  return hypergraph;
}
