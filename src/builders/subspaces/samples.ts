// The hypergraph of Li and Milenkovic for subspaces: hyperedges of p + 2 points, where splitting one point off costs
// exp(-h^2 / theta^2), with h its distance from the affine hull of the others.

import { checkOptions } from "../../core/options.js";
import { below, distinctBelow, fineRandom, type Random } from "../../core/random.js";
import { Yielder } from "../../core/yielding.js";
import type { Points } from "../../formats/side-files/points.js";
import { groupByKey } from "../../hypergraph/groups.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { RoomCheck } from "../../runtime/memory.js";
import { type Built, checkSize, evenStarts, ofOneType } from "../built.js";
import { SIMPLEX_OPTIONS, type SimplexOptions } from "../options.js";
import { type Cloud, cloudOf } from "./cloud.js";
import { Simplex } from "./simplex.js";

/** Hyperedges of `size` points, with each pin's squared distance. */
export interface Sample {
  size: number;
  pins: Uint32Array;
  squares: Float64Array;
}

/** Uniform sampling aims to put each point in this many hyperedges that lie within its subspace. */
const PURE_EDGES_A_POINT = 30;
const MOST_DEFAULT_SAMPLES = 1_000_000;
/** A run holds three samples (its first, its best and its latest), and the projection of one. */
export const SAMPLED_PIN_BYTES = 60;

export class Sampler {
  private readonly simplex: Simplex;
  private readonly random: Random;
  private readonly yielder: Yielder;
  private readonly size: number;

  constructor(
    private readonly cloud: Cloud,
    private readonly options: SimplexOptions,
    private readonly checkRoom?: RoomCheck,
  ) {
    this.simplex = new Simplex(cloud, options.dimension, options.distance ?? "inhomogeneous");
    this.random = fineRandom(options.seed ?? 0);
    this.yielder = new Yielder(options.signal);
    this.size = options.dimension + 2;
  }

  async uniform(edges: number): Promise<Sample> {
    const { size, simplex } = this;
    const sample = this.roomFor(edges);
    for (let first = 0; first < sample.pins.length; first += size) {
      const points = distinctBelow(this.cloud.count, size, this.random);
      sample.pins.set(points, first);
      simplex.setBase(points);
      simplex.measure(points[size - 1], sample.squares, first);
      if (first % (1024 * size) === 0) await this.yielder.yieldIfDue();
    }
    return sample;
  }

  /** Tuples of p + 1 points of one cluster, each with every other point as the last of a hyperedge. */
  async withinClusters(tuples: number, labels: Uint32Array): Promise<Sample> {
    const { size, simplex, random } = this;
    const { count } = this.cloud;
    const { start, items } = groupByKey(labels, this.options.k);
    const { pins, squares } = this.roomFor(tuples * (count - size + 1));
    for (let first = 0; first < pins.length;) {
      const cluster = labels[below(count, random)];
      const own = items.subarray(start[cluster], start[cluster + 1]);
      const pool = own.length < size - 1 ? items : own;
      const base = distinctBelow(pool.length, size - 1, random).map((place) => pool[place]);
      simplex.setBase(base);
      for (let apex = 0; apex < count; apex++) {
        if (base.includes(apex)) continue;
        for (let place = 0; place < size - 1; place++) pins[first + place] = base[place];
        pins[first + size - 1] = apex;
        simplex.measure(apex, squares, first);
        first += size;
      }
      await this.yielder.yieldIfDue();
    }
    return { size, pins, squares };
  }

  private roomFor(edges: number): Sample {
    const { size } = this;
    checkSize({ edges, pins: edges * size }, this.options, "hyperedges", "lower `samples`");
    this.checkRoom?.(SAMPLED_PIN_BYTES * edges * size);
    return { size, pins: new Uint32Array(edges * size), squares: new Float64Array(edges * size) };
  }
}

export function uniformSamples(points: number, { dimension, k }: Pick<SimplexOptions, "dimension" | "k">): number {
  const wanted = Math.ceil((PURE_EDGES_A_POINT * points * k ** (dimension + 1)) / (dimension + 2));
  return Math.min(wanted, MOST_DEFAULT_SAMPLES);
}

/** The thetas worth trying, falling. The one at place q suits a sample of which one hyperedge in k^(q + 1) is pure. */
export function thetasFor({ size, squares }: Sample, k: number): number[] {
  const largest = new Float64Array(squares.length / size);
  for (let edge = 0, pin = 0; edge < largest.length; edge++)
    for (const end = pin + size; pin < end; pin++) largest[edge] = Math.max(largest[edge], squares[pin]);
  largest.sort();
  const rank = (q: number) => Math.max(Math.round(largest.length / k ** (q + 1)), 1);
  return Array.from({ length: size }, (_, q) => Math.sqrt(10 * largest[rank(q) - 1]));
}

/** A uniform sample has so few pure hyperedges that lower values are worth trying too. */
export function uniformThetas(sample: Sample, k: number): number[] {
  const thetas = thetasFor(sample, k);
  return [...thetas, ...[2, 4, 8].map((divisor) => thetas[sample.size - 1] / divisor)];
}

/** The costs are the incidence weights. `theta` is in the unit of the cloud. */
export function hypergraphAt({ names }: Cloud, { size, pins, squares }: Sample, theta: number): Hypergraph {
  const edgeCount = pins.length / size;
  const pinWeights = new Float64Array(pins.length);
  for (let pin = 0; pin < pins.length; pin++) pinWeights[pin] = Math.exp(-squares[pin] / theta / theta);
  return { ...ofOneType(names), edgeCount, pinStart: evenStarts(edgeCount + 1, size), pins, pinWeights };
}

/** Draws the hyperedges uniformly. Without `theta`, it takes a middling one of those that `subspaces` tries. */
export async function simplicesIn(points: Points, options: SimplexOptions): Promise<Built<{ theta: number }>> {
  checkOptions(options, SIMPLEX_OPTIONS);
  const cloud = cloudOf(points, options);
  const sample = await new Sampler(cloud, options).uniform(options.samples ?? uniformSamples(cloud.count, options));
  const theta = options.theta ?? uniformThetas(sample, options.k)[sample.size] * cloud.scale;
  return { ...hypergraphAt(cloud, sample, theta / cloud.scale), built: { theta, warnings: [] } };
}
