// The motif hypergraph: each instance of a pattern in a network is a hyperedge.

import { InputError } from "../../core/errors.js";
import { checkOptions } from "../../core/options.js";
import { fineRandom } from "../../core/random.js";
import { Yielder } from "../../core/yielding.js";
import { indices } from "../../hypergraph/groups.js";
import type { RoomCheck } from "../../runtime/memory.js";
import { type Arcs, arcsWhere } from "../adjacency.js";
import {
  type Bounds,
  type Built,
  checkSize,
  evenStarts,
  limitOf,
  ofOneType,
  ofTypes,
  type Size,
  withDisplayNames,
} from "../built.js";
import { MOTIF_OPTIONS, type MotifOptions } from "../options.js";
import { isOneNetwork, type Layered, layeredOf, type Networks } from "./layers.js";
import { LAYERS, shapeFor } from "./named.js";
import type { Shape } from "../../hypergraph/pattern.js";
import { Search } from "./search.js";
import { stagesOf } from "./stages.js";
import { instanceWeights, isWeighted } from "./weights.js";

/** A hypergraph with a hyperedge for each instance of a motif. */
export interface MotifHypergraph extends Built<{ motif: string; layers: number }> {
  /** Only if the pattern has costs: those of each hyperedge, by the bit mask of positions, with NaN for unknown. */
  readonly splitCosts?: Float64Array;
}

/** The work between two chances to abort. */
const STRETCH = 2 ** 20;
/** Beyond the limit, the work that goes into an exact count, and then again into an estimate. */
const GRACE = 2 ** 24;
/** Up to this many pins are kept while they are counted. More are found a second time, when their room is known. */
const FIRST_ROOM = 2 ** 22;
const REMEDY = "leave out hubs by `maxDegree` or `without`";

/**
 * Each hyperedge lists its vertices in the order of the pattern's. Vertices in no instance are kept, so the network
 * that comes with it has the same vertex numbers.
 */
export async function motifsIn(networks: Networks, options: MotifOptions, checkRoom?: RoomCheck) {
  checkOptions(options, MOTIF_OPTIONS);
  const warnings: string[] = [];
  const network = layeredOf(networks, options, warnings);
  const { motif = network.layers.size > 1 ? LAYERS : "triangle", limit } = options;
  const shape = motif === LAYERS ? undefined : shapeFor(motif);
  const yielder = new Yielder(options.signal);
  const { pins, weights } = shape
    ? await weightedInstances(shape, network, { limit, checkRoom }, yielder)
    : withLayers(network, { limit, checkRoom });
  const size = shape?.names.length ?? 3;
  const { names, layers } = network;
  const vertices = shape ? ofOneType(names) : ofTypes(["vertex", names], ["layer", [...layers.keys()]]);
  const hypergraph: MotifHypergraph = {
    ...withDisplayNames(vertices, [isOneNetwork(networks) ? [networks] : Object.values(networks)]),
    edgeCount: pins.length / size,
    pinStart: evenStarts(pins.length / size + 1, size),
    pins,
    ...(weights && { weights }),
    ...(shape?.costs && { splitCosts: shape.costs }),
    built: { motif: typeof motif === "string" ? motif : "pattern", layers: layers.size, warnings },
  };
  return { hypergraph, network, directed: shape?.links.some(({ directed }) => directed) ?? false };
}

async function weightedInstances(shape: Shape, network: Layered, bounds: Bounds, yielder: Yielder) {
  const pins = await instances(shape, network, bounds, yielder);
  return { pins, weights: isWeighted(network) ? await instanceWeights(network, shape, pins, yielder) : undefined };
}

async function instances(shape: Shape, network: Layered, bounds: Bounds, yielder: Yielder): Promise<Uint32Array> {
  const { stages, vertexAt } = stagesOf(shape, network);
  const room = new Uint32Array(FIRST_ROOM);
  const size = await count(new Search(stages, vertexAt, room), limitOf(bounds), yielder);
  const pinCount = size.edges * stages.length;
  checkSize({ ...size, pins: pinCount }, bounds, "instances of the motif", REMEDY);
  if (pinCount <= room.length) return room.slice(0, pinCount);
  const pins = new Uint32Array(pinCount);
  const again = new Search(stages, vertexAt, pins);
  while (!again.advance(STRETCH)) await yielder.yieldIfDue();
  return pins;
}

async function count(search: Search, limit: number, yielder: Yielder): Promise<Omit<Size, "pins">> {
  for (let grace = GRACE; grace > 0; grace -= search.found > limit ? STRETCH : 0) {
    await yielder.yieldIfDue();
    if (search.advance(STRETCH)) return { edges: search.found };
  }
  const estimate = Number(search.estimate(GRACE, fineRandom(0)).toPrecision(2));
  return estimate > search.found ? { edges: estimate, roughly: "about" } : { edges: search.found, roughly: "at least" };
}

/** {i, j, layer} for each edge of each layer, whatever its direction. */
function withLayers(network: Layered, bounds: Bounds) {
  const { names, layers } = network;
  if (layers.has(""))
    throw new InputError(`the motif ${LAYERS} needs some; give a network for each, or name a column with \`layer\``);
  const distinct = [...layers.values()].map(distinctEdges);
  const edges = distinct.reduce((sum, { from }) => sum + from.length, 0);
  checkSize({ edges, pins: 3 * edges }, bounds, "edges in all layers", REMEDY);
  const pins = new Uint32Array(3 * edges);
  const weights = isWeighted(network) ? new Float64Array(edges) : undefined;
  let pin = 0;
  distinct.forEach(({ from, to, weights: own }, layer) => {
    for (let edge = 0; edge < from.length; edge++) {
      if (weights) weights[pin / 3] = own?.[edge] ?? 1;
      pins[pin++] = from[edge];
      pins[pin++] = to[edge];
      pins[pin++] = names.length + layer;
    }
  });
  return { pins, weights };
}

/** By sorting, as there may be many small layers, and lists for all vertices would cost each as much as a large one. */
function distinctEdges({ from, to, weights }: Arcs): Arcs {
  const low = from.map((end, edge) => Math.min(end, to[edge]));
  const high = from.map((end, edge) => Math.max(end, to[edge]));
  const order = indices(from.length).sort(
    (a, b) => low[a] - low[b] || high[a] - high[b] || (weights ? weights[b] - weights[a] : 0),
  );
  const sorted = {
    from: order.map((edge) => low[edge]),
    to: order.map((edge) => high[edge]),
    weights: weights && Float64Array.from(order, (edge) => weights[edge]),
  };
  return arcsWhere(sorted, (a, b, edge) => edge === 0 || a !== sorted.from[edge - 1] || b !== sorted.to[edge - 1]);
}
