// The flags that the applications share.

import { Command } from "commander";
import { type Schema, without } from "../../core/options.js";
import { someNames, someText } from "../../core/rules.js";
import { COMMON_OPTIONS } from "../../methods/shared/options.js";
import { withInput } from "../flags/input.js";
import { aPath } from "../flags/output.js";
import { addFlags, addGroup } from "../flags/schema.js";
import { addPipelineFlags } from "../pipeline.js";

const TEXT_FLAGS = [
  "columns",
  "separator",
  "header",
  "encoding",
  "decimal",
  "quotes",
  "member",
  "sheet",
  "names",
  "nameColumns",
];

/** The flags for reading text, and these others of `withInput`, with any help that they need in place of its own. */
export function withReading(command: Command, texts: Record<string, string | undefined>): Command {
  command.optionsGroup("Input:");
  for (const option of withInput(new Command()).options) {
    const name = option.attributeName();
    option.description = texts[name] ?? option.description;
    if (TEXT_FLAGS.includes(name) || name in texts) command.addOption(option);
  }
  return command;
}

export function withNetworkReading(command: Command): Command {
  return withReading(command, {
    format: undefined,
    columns: "the columns with the two ends of an edge, by name or position from 1",
    weight: "a column of weights, which are not used",
    ...{ ignoreWeights: undefined, skipIncomplete: undefined },
    ...{ where: undefined, exclude: undefined, minCount: undefined, largestComponent: undefined },
  });
}

/** The flags of a file of pairs, and of its columns. */
export function pairFlags(name: string, help: string): Schema {
  return {
    [name]: { rule: someText("a path"), help, required: true, flag: { value: "file" } },
    [`${name}Columns`]: { rule: someNames, help: "the two columns of that file", defaultText: "the first two" },
  };
}

/** `building` are those of the options that belong to the builder. */
export function addApplicationFlags(
  command: Command,
  schema: Schema,
  { building, ...rest }: { building: Schema; assigns?: string },
): Command {
  const buildingNames = Object.keys(building).filter((name) => !(name in COMMON_OPTIONS));
  addGroup(command, "Building:", Object.fromEntries(buildingNames.map((name) => [name, schema[name]])));
  addPipelineFlags(command, without(schema, ...buildingNames), rest);
  return addFlags(command, {
    saveHypergraph: { rule: aPath, help: "also write what was built; .json (HIF) holds the most" },
  });
}
