// The step of the paper's two algorithms: merging all parts that a hyperedge touches.

import { indices } from "../../hypergraph/groups.js";
import { find } from "../../hypergraph/union-find.js";
import { compacted, type Grouping } from "./level.js";
import type { Problem } from "./problem.js";
import { Ledger, Scratch } from "./sums.js";

interface Part {
  /** By hyperedge that it cuts: its vertices in it. */
  held: Ledger;
  /** By size for `degree-independent`, and else all under 0. */
  volumes: Ledger;
}

/** A gain that reads more hyperedges is remembered until the next merge, as many hyperedges join the same parts. */
const COSTLY = 256;

export class Merger {
  private readonly parent: Uint32Array;
  /** By root. A vertex that is alone has none until it is needed. */
  private readonly parts: (Part | undefined)[];
  private readonly known = new Map<string, number>();
  private readonly roots: Scratch;
  private readonly held: Scratch;
  private readonly volumes: Scratch;

  constructor(private readonly problem: Problem) {
    const { nodeCount, edgeCount } = problem.base;
    this.parent = indices(nodeCount);
    this.parts = new Array<undefined>(nodeCount).fill(undefined);
    this.roots = new Scratch(nodeCount);
    this.held = new Scratch(edgeCount);
    this.volumes = new Scratch(problem.weightBySize.length);
  }

  /** The roots of the parts that a hyperedge touches. The first cuts the most hyperedges. */
  touchedBy(edge: number): number[] {
    const { pinStart, pins } = this.problem.base;
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) this.roots.add(find(this.parent, pins[pin]), 1);
    const roots: number[] = [];
    for (let at = 0; at < this.roots.count; at++) {
      roots.push(this.roots.keys[at]);
      if (this.cutBy(roots[at]).keys.length > this.cutBy(roots[0]).keys.length)
        [roots[0], roots[at]] = [roots[at], roots[0]];
    }
    this.roots.clear();
    return roots;
  }

  cutBy(root: number): Ledger {
    return this.partOf(root).held;
  }

  gain(roots: number[]): number {
    const name = roots.length > 1 && this.cutBy(roots[1]).keys.length > COSTLY && roots.toSorted().join();
    const gain = (name ? this.known.get(name) : undefined) ?? this.earnedBy(roots) - this.taxOf(roots);
    if (name) this.known.set(name, gain);
    return gain;
  }

  merge([first, ...others]: number[]): void {
    const { held, volumes } = this.partOf(first);
    for (const root of others) {
      const part = this.partOf(root);
      part.held.keys.forEach((edge, at) => {
        held.add(edge, part.held.values[at]);
        if (held.get(edge) === this.problem.base.sizes[edge]) held.delete(edge);
      });
      part.volumes.keys.forEach((kind, at) => {
        volumes.add(kind, part.volumes.values[at]);
      });
      this.parent[root] = first;
      this.parts[root] = undefined;
    }
    this.known.clear();
  }

  grouping(): Grouping {
    return compacted(this.parent.map((_, vertex) => find(this.parent, vertex)));
  }

  /** It only looks up the hyperedges of the first part, so a giant part costs nothing. */
  private earnedBy(roots: number[]): number {
    const { base, rewards, rewardRow } = this.problem;
    const { sizes, weights } = base;
    const { held } = this;
    let earned = 0;
    for (let other = 1; other < roots.length; other++) {
      const { keys, values } = this.cutBy(roots[other]);
      for (let at = 0; at < keys.length; at++) {
        held.add(keys[at], values[at]);
        if (2 * values[at] > sizes[keys[at]])
          earned -= weights[keys[at]] * rewards[rewardRow[sizes[keys[at]]] + values[at]];
      }
    }
    const first = this.cutBy(roots[0]);
    for (let at = 0; at < held.count; at++) {
      const edge = held.keys[at];
      const before = rewardRow[sizes[edge]] + first.get(edge);
      earned += weights[edge] * (rewards[before + (held.values[edge] | 0)] - rewards[before]);
    }
    held.clear();
    return earned;
  }

  private taxOf(roots: number[]): number {
    const { volumes } = this;
    let tax = 0;
    for (let other = 1; other < roots.length; other++) {
      const { keys, values } = this.partOf(roots[other]).volumes;
      for (let at = 0; at < keys.length; at++) {
        volumes.add(keys[at], values[at]);
        tax -= this.tax(keys[at], values[at]);
      }
    }
    for (let at = 0; at < volumes.count; at++) {
      const kind = volumes.keys[at];
      const before = this.partOf(roots[0]).volumes.get(kind);
      tax += this.tax(kind, before + volumes.values[kind]) - this.tax(kind, before);
    }
    volumes.clear();
    return this.problem.resolution * tax;
  }

  private tax(kind: number, held: number): number {
    const { base, curve, volume, weightBySize } = this.problem;
    if (!base.byClass) return curve.at(held / volume);
    const [size, weight] = weightBySize[kind];
    return weight * (held / (size * weight)) ** size;
  }

  private partOf(root: number): Part {
    return (this.parts[root] ??= this.singleton(root));
  }

  private singleton(vertex: number): Part {
    const { linkStart, linkEdges, sizes, volumes, byClass } = this.problem.base;
    const own = (start: Uint32Array, values: Uint32Array | Float64Array) => [
      ...values.subarray(start[vertex], start[vertex + 1]),
    ];
    const edges = own(linkStart, linkEdges).filter((edge) => sizes[edge] > 1);
    return {
      held: new Ledger(edges, new Array<number>(edges.length).fill(1)),
      volumes: byClass
        ? new Ledger(own(byClass.start, byClass.classes), own(byClass.start, byClass.volumes))
        : new Ledger([0], [volumes[vertex]]),
    };
  }
}
