// What GML and GraphML share: nodes with ids and attributes, and edges that refer to those ids.

import { InputError, shown } from "../../../core/errors.js";
import type { Hypergraph } from "../../../hypergraph/hypergraph.js";
import type { Parsed, Sink } from "../../format.js";
import type { Settings } from "../../settings.js";
import { areDistinct } from "../../text/sample.js";
import { mayBeWeight } from "../../text/doubts.js";
import { NUMBER, WeightParser } from "../../text/weights.js";

/** By its name in small letters. */
export type Data = Map<string, string>;

export interface NetworkNode {
  id: string;
  /** Where it is first mentioned. */
  line: number;
  /** Only once it is declared. */
  data?: Data;
}

/** The attributes of a node that are of any use. */
const NODE_KEYS = /^(label|name|type|kind|hyperedgeweight)$/;

export class Network {
  readonly nodes: NetworkNode[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly parser: WeightParser;
  private weightKey?: string;
  /** An attribute of edges that could be their weight. */
  private measure?: string;

  constructor(
    private readonly options: Settings,
    private readonly sink: Sink,
  ) {
    this.parser = WeightParser.ofLinks({ ...options, decimal: "point" });
  }

  /** From 0, in the order of first mention. */
  nodeOf(id: string | undefined, what: string, line: number): number {
    if (!id) throw new InputError(`${what} is missing; add it`, { line });
    const number = this.numbers.get(id) ?? this.nodes.push({ id, line }) - 1;
    this.numbers.set(id, number);
    return number;
  }

  declare(id: string | undefined, data: Data, line: number): void {
    const node = this.nodes[this.nodeOf(id, "a node's id", line)];
    if (node.data) throw new InputError(`a second node has the id ${shown(id)}; give each its own`, { line });
    node.data = new Map([...data].filter(([key]) => NODE_KEYS.test(key)));
  }

  /** The attribute that `weight` names, or else the one called weight or value. */
  weightIn(data: Data, line: number): number | undefined {
    const given = this.options.weight === undefined ? undefined : String(this.options.weight).toLowerCase();
    const key = given ?? (data.has("weight") ? "weight" : "value");
    const text = data.get(key)?.trim();
    if (text === undefined && given !== undefined)
      throw new InputError(`this edge has no attribute ${shown(this.options.weight)}; add it, or correct \`weight\``, {
        line,
        code: "unknown-column",
        option: "weight",
      });
    if (text === undefined || (key === "value" && given === undefined && !NUMBER.test(text))) {
      this.measure ??= [...data].find(([name, value]) => mayBeWeight(name, value.trim()))?.[0];
      return undefined;
    }
    this.weightKey ??= key;
    return this.amount(text, line);
  }

  amount(text: string, line: number): number {
    return this.parser.unsigned(text, line);
  }

  /** Names are the first of these attributes that tells all nodes apart, or else the ids. Labels are shown. */
  vertices(nameKeys: string[], nodes = this.nodes) {
    const valuesOf = (key: string) => nodes.map(({ data }) => data?.get(key) ?? "");
    const names = nameKeys.map(valuesOf).find(areDistinct) ?? nodes.map(({ id }) => id);
    const labels = [valuesOf("label"), valuesOf("name")].find((all) => all.some(Boolean)) ?? [];
    const isShown = labels.some((label, node) => label !== "" && label !== names[node]);
    return {
      vertexCount: nodes.length,
      names,
      vertexType: new Uint16Array(nodes.length),
      types: [""],
      ...(isShown && { displayNames: labels }),
    };
  }

  /** After the builder has got the hyperedges. */
  parsed(title: string, parts: Omit<Hypergraph, "edgeCount" | "pinStart" | "pins">): Parsed {
    const { builder, warn, report } = this.sink;
    const { weightKey, measure } = this;
    for (const { id, line, data } of this.nodes)
      if (!data) warn("undeclared", line, () => `no node has the id ${shown(id)}, so one is added`);
    if (measure && !weightKey && !this.options.ignoreWeights) {
      const advice = "if it holds weights, name it in `weight`";
      warn("weight", undefined, () => `the edges' attribute ${shown(measure)} is left out; ${advice}`, {
        weight: measure,
      });
    }
    const hypergraph = { ...builder.finish(), ...parts };
    const assumed = [
      `${title}, ${hypergraph.targetStart ? "directed" : "undirected"}`,
      ...(weightKey && hypergraph.weights ? [`weights from ${shown(weightKey)}`] : []),
    ];
    return { hypergraph, assumed, isGraph: true, ...report() };
  }
}
