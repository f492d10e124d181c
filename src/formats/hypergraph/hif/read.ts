// The Hypergraph Interchange Format, as a hypergraph.

import { InputError, shown } from "../../../core/errors.js";
import { warnOfVertexWeights } from "../../../core/warnings.js";
import { withRoom } from "../../../hypergraph/builder.js";
import type { Attributes, Hypergraph } from "../../../hypergraph/hypergraph.js";
import type { Parsed, Parser, Sink } from "../../format.js";
import type { Settings } from "../../settings.js";
import { JsonScanner } from "../../text/json.js";
import { type JsonObject, jsonText, type JsonValue, Literal, scalarText } from "../../text/json-values.js";
import { NameTable } from "../../text/names.js";
import type { Fields } from "../../text/scanner.js";
import { Incidences, usablePinWeights } from "../shared/incidences.js";
import { HifItems, type Item, type ItemHandler } from "./items.js";
import { LABEL_KEYS, TYPES_KEY } from "./write.js";

export function hifParser(options: Settings, sink: Sink): Parser {
  const reader = new HifReader(options, sink);
  const items = new HifItems(reader);
  const scanner = new JsonScanner(items);
  return {
    push: scanner.push.bind(scanner),
    end() {
      scanner.end();
      return reader.finish("HIF", items);
    },
  };
}

/** Also serves the other kinds of JSON that have nodes, edges and attributes. */
export class HifReader implements ItemHandler {
  private readonly ids;
  /** By id: 1 if it was written as a number, 2 as text, 3 as both. */
  private readonly spellings = { node: new Uint8Array(0), edge: new Uint8Array(0) };
  private readonly incidences = new Incidences();
  private isTarget = new Uint8Array(0);
  private undirectedLine?: number;
  private hasDirections = false;
  private readonly weights = { nodes: [] as (number | undefined)[], edges: [] as (number | undefined)[] };
  private readonly labels: (string | undefined)[] = [];
  private readonly typeNames: (string | undefined)[] = [];
  /** By node, by edge and by incidence, as JSON. */
  private readonly attributes: Record<Item["section"], (string | undefined)[]> = {
    nodes: [],
    edges: [],
    incidences: [],
  };

  constructor(
    private readonly options: Settings,
    private readonly sink: Sink,
  ) {
    this.ids = { node: this.sink.names, edge: new NameTable(this.sink.decoder) };
  }

  idOf(key: "node" | "edge", token: Fields, isNumber: boolean): number {
    const id = this.ids[key].vertexOf(token, 0, 0);
    const spellings = (this.spellings[key] = withRoom(this.spellings[key], id));
    if (spellings[id] === (isNumber ? 2 : 1))
      this.sink.warn(
        "spelling",
        token.line,
        () => `${key} ${token.text(0)} comes as a number and as text, and is read as one`,
      );
    spellings[id] |= isNumber ? 1 : 2;
    return id;
  }

  onItem(item: Item): void {
    const { section, node, edge, line, weight, direction, attrs } = item;
    const id = section === "incidences" ? this.incidences.count : section === "edges" ? edge : node;
    const amount = (key: string) => amountOf(attrs?.get(key));
    if (section === "incidences") {
      this.incidences.add(edge, node, line, weight);
      (this.isTarget = withRoom(this.isTarget, id))[id] = Number(direction === "head");
      if (direction) this.hasDirections = true;
      else this.undirectedLine ??= line;
      if (weight !== undefined && weight < 0 && !this.options.ignoreWeights)
        this.sink.warn("negative", line, () => `${item.place()}.weight is negative, so no incidence weights are used`);
    } else if (section === "edges") {
      // XGI keeps a hyperedge's weight among its attributes.
      const key = this.options.weight === undefined ? undefined : String(this.options.weight);
      const given =
        key === undefined ? (weight ?? amount("weight")) : (amount(key) ?? (key === "weight" ? weight : undefined));
      if (key !== undefined && given === undefined)
        throw new InputError(`${item.place()} has no attribute ${shown(key)}; add it, or correct \`weight\``, { line });
      this.setWeight(item, this.weights.edges, edge, this.options.ignoreWeights ? 1 : given);
    } else {
      this.setWeight(item, this.weights.nodes, node, weight);
      const [labelKey] = LABEL_KEYS.filter((key) => typeof attrs?.get(key) === "string");
      if (labelKey) this.labels[node] = scalarText(attrs?.get(labelKey));
      if (labelKey === "label" && this.labels[node]) attrs?.delete(labelKey);
      if (typeof attrs?.get("type") === "string") {
        this.typeNames[node] = scalarText(attrs.get("type"));
        attrs.delete("type");
      }
    }
    if (attrs?.size) this.attributes[section][id] = jsonText(attrs);
  }

  private setWeight(
    { section, place, line }: Item,
    weights: (number | undefined)[],
    id: number,
    weight: string | number | undefined,
  ): void {
    if (weight === undefined) return;
    if (typeof weight !== "number" || !(weight >= 0 && weight < Infinity)) {
      const fault = `${place()} has the weight ${shown(weight)}; weights are finite numbers, and not negative`;
      if (section !== "edges") throw new InputError(fault, { line });
      throw new InputError(`${fault}; to let all weigh 1, use \`ignoreWeights\``, {
        line,
        remedy: { ignoreWeights: true },
      });
    }
    if ((weights[id] ?? weight) !== weight)
      throw new InputError(`${place()} comes again with another weight; keep one of the two`, { line });
    weights[id] = weight + 0;
  }

  finish(title: string, { networkType, metadata }: { networkType?: string; metadata?: JsonObject }): Parsed {
    const incidenceOfPin: number[] = [];
    const { builder, warn } = this.sink;
    const edgeNames = this.ids.edge.finish().names;
    const directed = this.isDirected(networkType, edgeNames.length);
    if (this.options.weight !== undefined && this.weights.edges.length === 0)
      throw new InputError(`no hyperedge has the attribute ${shown(this.options.weight)}; correct \`weight\``);
    const { kept, pinWeights } = this.incidences.addTo(builder, {
      edgeCount: edgeNames.length,
      isTarget: directed ? this.isTarget : undefined,
      weightOf: (edge) => this.weights.edges[edge],
      onPin: this.attributes.incidences.length > 0 ? (incidence) => incidenceOfPin.push(incidence) : undefined,
      onRepeat(line) {
        warn("repeat", line, () => "an incidence comes again, and counts once");
        return false;
      },
      onEmpty(edge, isOneSided) {
        const lack = isOneSided ? "lacks a head or a tail" : "has no node";
        warn(lack, undefined, () => `edge ${shown(edgeNames[edge])} ${lack}, and is left out`);
      },
    });
    const weighed = usablePinWeights(pinWeights);
    if (directed && weighed.pinWeights)
      warn("directed", undefined, () => "the weights of directed incidences are left out");
    const isCounted = kept.every((edge, place) => edgeNames[edge] === String(place + 1));
    const listed = metadata?.get(TYPES_KEY);
    const vertices = this.vertices(Array.isArray(listed) ? listed.filter((type) => typeof type === "string") : []);
    if (vertices.types.some(Boolean)) metadata?.delete(TYPES_KEY);
    const textsOf = (section: Item["section"], ids: Iterable<number>) =>
      Array.from(ids, (id) => this.attributes[section][id] ?? "");
    const attributes: Attributes = {
      ...(metadata?.size && { metadata: jsonText(metadata) }),
      ...(this.attributes.nodes.length > 0 && { vertices: textsOf("nodes", vertices.names.keys()) }),
      ...(this.attributes.edges.length > 0 && { edges: textsOf("edges", kept) }),
      ...(incidenceOfPin.length > 0 && { pins: textsOf("incidences", incidenceOfPin) }),
    };
    const hypergraph = {
      ...builder.finish(),
      ...vertices,
      ...(Object.keys(attributes).length > 0 && { attributes }),
      ...(!directed && weighed),
      ...(!isCounted && { edgeNames: Array.from(kept, (edge) => edgeNames[edge]) }),
    };
    return { hypergraph, assumed: [`${title}, ${directed ? "directed" : "undirected"}`], ...this.sink.report() };
  }

  private isDirected(networkType: string | undefined, edgeCount: number): boolean {
    const isDeclared = networkType === "directed";
    if (this.incidences.count === 0 || (!isDeclared && !this.hasDirections)) return false;
    let fault: string | undefined;
    if (networkType !== undefined && !isDeclared) fault = `the network-type is ${networkType}`;
    else if (this.undirectedLine !== undefined) fault = `the incidence on line ${this.undirectedLine} has no direction`;
    else if (!this.incidences.hasTwoSides(this.isTarget, edgeCount)) fault = "no edge has both a head and a tail";
    if (fault) this.sink.warn("direction", undefined, () => `${fault}, so all is read as undirected`);
    return !fault;
  }

  private vertices(listed: string[]): Omit<Hypergraph, "edgeCount" | "pinStart" | "pins"> {
    const { vertexCount, names, vertexType } = this.sink.names.finish();
    const each = <Value>(valueOf: (vertex: number) => Value) => names.map((_, vertex) => valueOf(vertex));
    const isWeighted = this.weights.nodes.some((weight) => weight !== 1);
    if (isWeighted) warnOfVertexWeights(this.sink.warn);
    const plain = {
      ...{ vertexCount, names, vertexType, types: [""] },
      ...(this.labels.length > 0 && { displayNames: each((vertex) => this.labels[vertex] ?? "") }),
      ...(isWeighted && { vertexWeights: Float64Array.from(each((vertex) => this.weights.nodes[vertex] ?? 1)) }),
    };
    // Types count where they are as this package writes them: listed in the metadata, and before each name.
    const numbers = new Map(listed.map((type, index) => [type, index]));
    const prefixOf = (vertex: number) => (listed.length > 1 ? `${this.typeNames[vertex] ?? ""}:` : "");
    const hasType = (name: string, vertex: number) =>
      numbers.has(this.typeNames[vertex] ?? "\0") && name.startsWith(prefixOf(vertex)) && name !== prefixOf(vertex);
    if (listed.length === 0 || numbers.size < listed.length || listed.length > 0xffff || !names.every(hasType)) {
      const { nodes } = this.attributes;
      this.typeNames.forEach((type, vertex) => {
        const others = nodes[vertex] ? `,${nodes[vertex].slice(1)}` : "}";
        nodes[vertex] = `{"type":${JSON.stringify(type)}${others}`;
      });
      return plain;
    }
    return {
      ...plain,
      types: listed,
      names: each((vertex) => names[vertex].slice(prefixOf(vertex).length)),
      vertexType: Uint16Array.from(each((vertex) => numbers.get(this.typeNames[vertex] ?? "") ?? 0)),
    };
  }
}

/** Text stays text, to be refused as a weight. */
export function amountOf(value: JsonValue | undefined): string | number | undefined {
  if (value instanceof Literal) return /\d/.test(value.text) ? Number(value.text) : undefined;
  return scalarText(value);
}
