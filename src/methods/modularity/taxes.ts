// The volumes of the parts of a level, and what joining one adds to the degree tax.

import { type ClassVolumes, type Level, sumByLabel } from "./level.js";
import type { Problem } from "./problem.js";
import type { TaxCurve } from "./tax-curve.js";

export interface Taxes {
  /** The tax of the node and the part together, less that of each alone. `inside`: whether the part holds it now. */
  joining(node: number, part: number, inside: boolean): number;
  move(node: number, from: number, to: number): void;
}

export function taxesOf(problem: Problem, level: Level, labels: Uint32Array): Taxes {
  return level.byClass ? new TaxesBySize(problem, level.byClass, labels) : new SharedTaxes(problem, level, labels);
}

class SharedTaxes implements Taxes {
  private readonly volumes: Float64Array;
  private readonly nodeVolumes: Float64Array;
  /** By part, or below 0 until it is needed. */
  private readonly taxes: Float64Array;
  private readonly curve: TaxCurve;
  private readonly perVolume: number;
  private readonly resolution: number;

  constructor({ curve, volume, resolution }: Problem, level: Level, labels: Uint32Array) {
    this.nodeVolumes = level.volumes;
    this.volumes = sumByLabel(level.volumes, labels, level.nodeCount);
    this.taxes = new Float64Array(level.nodeCount).fill(-1);
    this.curve = curve;
    this.perVolume = 1 / volume;
    this.resolution = resolution;
  }

  joining(node: number, part: number, inside: boolean): number {
    const { curve, perVolume, taxes } = this;
    const own = this.nodeVolumes[node];
    const volume = this.volumes[part];
    if (taxes[part] < 0) taxes[part] = curve.at(volume * perVolume);
    const changed = curve.at((inside ? volume - own : volume + own) * perVolume) - taxes[part];
    return this.resolution * ((inside ? -changed : changed) - curve.at(own * perVolume));
  }

  move(node: number, from: number, to: number): void {
    this.volumes[from] -= this.nodeVolumes[node];
    this.volumes[to] += this.nodeVolumes[node];
    this.taxes[from] = this.taxes[to] = -1;
  }
}

/** Most parts have few of the sizes, so each size lists only the parts that have it. */
class TaxesBySize implements Taxes {
  private readonly volumes: Map<number, number>[];

  constructor(
    private readonly problem: Problem,
    private readonly nodes: ClassVolumes,
    labels: Uint32Array,
  ) {
    this.volumes = problem.weightBySize.map(() => new Map<number, number>());
    labels.forEach((part, node) => {
      this.add(node, part, 1);
    });
  }

  joining(node: number, part: number, inside: boolean): number {
    const { start, classes, volumes } = this.nodes;
    let tax = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const others = (this.volumes[classes[at]].get(part) ?? 0) - (inside ? volumes[at] : 0);
      if (others <= 0) continue;
      const [size, weight] = this.problem.weightBySize[classes[at]];
      const [a, b] = [volumes[at] / (size * weight), others / (size * weight)];
      tax += weight * (power(a + b, size) - power(a, size) - power(b, size));
    }
    return this.problem.resolution * tax;
  }

  move(node: number, from: number, to: number): void {
    this.add(node, from, -1);
    this.add(node, to, 1);
  }

  private add(node: number, part: number, sign: number): void {
    const { start, classes, volumes } = this.nodes;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const ofSize = this.volumes[classes[at]];
      ofSize.set(part, (ofSize.get(part) ?? 0) + sign * volumes[at]);
    }
  }
}

/** By squaring, which is several times as fast as `**`. */
function power(base: number, exponent: number): number {
  let product = 1;
  for (let bits = exponent, square = base; bits > 0; bits >>= 1, square *= square) if (bits & 1) product *= square;
  return product;
}
