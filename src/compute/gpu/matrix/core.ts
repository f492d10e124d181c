// The small matrices of a fused factorisation, laid out in one array, and the steps that fused-core.wgsl takes on them.

import { constants } from "virtual:shaders";
import type { HostMemory } from "../../arrays.js";
import type { FactorJob } from "../../fused-factors.js";
import type { Block } from "../../matrix-kernels.js";

const { FOLD, MULTIPLY, MULTIPLY_ADD, UPDATE, COST } = constants["matrix/fused-core"];

/** A matrix in the array. */
interface Place {
  first: number;
  rows: number;
  columns: number;
}

/** One end of a link. */
interface End {
  link: number;
  /** 0 at the link's `from`. */
  side: number;
  other: number;
  /** With a row for each cluster of the other layer. */
  backbone: Place;
  /** The other factor's transpose, times the link, times this factor. Only at the end that is updated later. */
  target?: Place;
}

export interface CoreLayer {
  /** Those with a target come last. Their backbones lie one below the other, from `firstBackbone`. */
  ends: End[];
  firstBackbone: number;
  /** The targets, and below them `gram`. */
  sums: Place;
  gram: Place;
  square: Place;
}

export class Core {
  readonly layers: CoreLayer[];
  /** Eight words for each. */
  readonly steps: number[] = [];
  /** The number of cost terms. */
  termCount = 0;
  private length = 0;
  private readonly scratch: number[];

  constructor(private readonly job: FactorJob) {
    const widths = job.factors.map(({ columns }) => columns);
    this.layers = widths.map((columns, layer) => {
      const firstBackbone = this.length;
      const ends = job.links
        .flatMap(({ from, to }, link) => [
          ...(from === layer ? [{ link, side: 0, other: to }] : []),
          ...(to === layer ? [{ link, side: 1, other: from }] : []),
        ])
        .sort((a, b) => b.other - a.other)
        .map((end): End => ({ ...end, backbone: this.place(widths[end.other], columns) }));
      const first = this.length;
      for (const end of ends) if (end.other < layer) end.target = this.place(widths[end.other], columns);
      const gram = this.place(columns, columns);
      const sums = { first, rows: (this.length - first) / columns, columns };
      return { ends, firstBackbone, sums, gram, square: this.place(columns, columns) };
    });
    const widest = Math.max(...widths);
    this.scratch = [0, 1].map(() => this.place(widest, widest).first);
  }

  /** The array at the start, when it holds only the backbones. */
  content(): Float64Array {
    const core = new Float64Array(this.length);
    this.job.links.forEach(({ from, to, backbone: { rows, columns, values } }, link) => {
      core.set(values, this.backboneAt(to, link).first);
      const transposed = this.backboneAt(from, link).first;
      values.forEach(
        (value, cell) => (core[transposed + (cell % columns) * rows + Math.floor(cell / columns)] = value),
      );
    });
    return core;
  }

  backbonesIn(core: Float64Array): Block<HostMemory>[] {
    return this.job.links.map(({ to }, link) => {
      const { first, rows, columns } = this.backboneAt(to, link);
      return { rows, columns, values: core.slice(first, first + rows * columns) };
    });
  }

  /** The range of the steps that `list` adds. */
  program(list: () => void): Record<"firstStep" | "endStep", number> {
    const firstStep = this.steps.length / 8;
    list();
    return { firstStep, endStep: this.steps.length / 8 };
  }

  /** Takes in a layer's Gram product. */
  addFold(layer: number): void {
    this.add(FOLD, this.layers[layer].sums);
  }

  /** What multiplies a factor in its denominator: the sum of B G B' over its links. */
  addSquare(layer: number): void {
    const { ends, square } = this.layers[layer];
    ends.forEach(({ link, other, backbone }, at) => {
      const half = this.addProduct(this.layers[other].gram, backbone, 0);
      this.add(at === 0 ? MULTIPLY : MULTIPLY_ADD, square, this.backboneAt(other, link), half, half.rows);
    });
  }

  /** Updates every backbone, and takes its terms of the cost. */
  addBackbones(): void {
    for (const { ends, gram } of this.layers) {
      for (const { link, other, backbone, target } of ends) {
        if (!target) continue;
        const fit = () => this.addProduct(this.addProduct(this.layers[other].gram, backbone, 0), gram, 1);
        this.add(UPDATE, backbone, target, fit(), this.backboneAt(other, link).first);
        this.add(COST, backbone, target, fit(), this.termCount);
        this.termCount += backbone.rows;
      }
    }
  }

  private backboneAt(layer: number, link: number): Place {
    return this.layers[layer].ends.filter((end) => end.link === link)[0].backbone;
  }

  private addProduct(one: Place, two: Place, scratch: number): Place {
    const product = { first: this.scratch[scratch], rows: one.rows, columns: two.columns };
    this.add(MULTIPLY, product, one, two, one.columns);
    return product;
  }

  private add(kind: number, into: Place, one = into, two = into, more = 0): void {
    this.steps.push(kind, into.rows, into.columns, into.first, one.first, two.first, more, 0);
  }

  private place(rows: number, columns: number): Place {
    const first = this.length;
    this.length += rows * columns;
    return { first, rows, columns };
  }
}
