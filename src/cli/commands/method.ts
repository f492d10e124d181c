// The command of any method, made from its definition.

import { Command } from "commander";
import { checkOptions } from "../../core/options.js";
import { callMethod } from "../../methods/call.js";
import type { MethodDefinition } from "../../methods/definition.js";
import { implementationOf } from "../../methods/implementations.js";
import { TRUST_OPTIONS, type TrustOptions } from "../../methods/trust/options.js";
import { readInput, withInput } from "../flags/input.js";
import { addGroup, givenFlags } from "../flags/schema.js";
import { addTableFlags, readTables, type TableFlags } from "../flags/several-tables.js";
import { splitSideFiles } from "../flags/side-files.js";
import type { Interruption } from "../interruption.js";
import { checkLines } from "../output/checks.js";
import { addPipelineFlags, type PipelineFlags, runPipeline } from "../pipeline.js";

export function methodCommand(method: MethodDefinition, interruption: Interruption): Command {
  const { name, options: schema, combinesTables } = method;
  const command = withInput(new Command(name)).description(method.description);
  if (combinesTables) addTableFlags(command);
  addPipelineFlags(command, schema, method);
  return addGroup(command, "Checking the result:", TRUST_OPTIONS).action(async () => {
    const sideFiles = splitSideFiles(givenFlags(command), schema);
    const { types, directed, ...flags } = sideFiles.rest as PipelineFlags & TableFlags;
    const paths = command.args;
    const implementation = await implementationOf(name);
    await runPipeline(flags, interruption, {
      ...method,
      schema,
      inputs: [...paths, ...sideFiles.paths],
      check({ stability, null: rewirings, ...options }: TrustOptions) {
        checkOptions({ stability, null: rewirings }, TRUST_OPTIONS);
        method.check(options);
      },
      async load(reading) {
        const { status, signal } = reading;
        const hypergraph = combinesTables
          ? await readTables(paths, { types, directed, distinct: combinesTables.needsDistinctTypes(flags) }, reading)
          : await readInput(paths[0], { preferTable: method.needsTable, ...reading.flags }, status, signal);
        const fromFiles = await sideFiles.read(hypergraph, status);
        return {
          async run(options) {
            const result = await callMethod(name, hypergraph, { ...options, ...fromFiles });
            if (flags.out === undefined || !result.embeddingSample) return result;
            const { withTellingEmbedding } = await import("../../methods/spectral/picture.js");
            return withTellingEmbedding(hypergraph, result, { isAsked: result.embedding !== undefined, signal });
          },
          hypergraphOf: () => hypergraph,
        };
      },
      report: (hypergraph, result) => [...implementation.report(hypergraph, result), ...checkLines(result)],
    });
  });
}
