// The degree tax as a function of a part's share of the volume, in constant time whatever the sizes of the hyperedges.

import { degreeTax } from "../../scores/degree-tax.js";

/** Chebyshev's nodes on a cell, with its ends: the curve is continuous, and exactly 0 at 0. */
const NODES = [0, 1, 2, 3, 4, 5].map((index) => (1 - Math.cos((Math.PI * index) / 5)) / 2);
const [, X1, X2, X3, X4] = NODES;

/** A polynomial of degree 5 on each of many cells, fitted when it is first needed. It is off by less than 1e-12. */
export class TaxCurve {
  private readonly cells: number;
  private readonly coefficients: Float64Array;

  constructor(
    private readonly weightBySize: [number, number][],
    private readonly exponent: number,
  ) {
    const longest = weightBySize.reduce((most, [size]) => Math.max(most, size), 1);
    // The step at a half is as wide as a binomial's deviation, and the rise towards 1 as steep as the exponent.
    const steepness = Math.max(4 * Math.sqrt(longest), Math.min(exponent, longest));
    this.cells = Math.ceil(16 * steepness);
    this.coefficients = new Float64Array(6 * (this.cells + 1)).fill(NaN);
  }

  at(share: number): number {
    const { coefficients: c, cells } = this;
    const place = share * cells;
    const cell = Math.min(place | 0, cells - 1);
    const at = 6 * cell;
    if (Number.isNaN(c[at])) this.fit(cell);
    const x = place - cell;
    const inner = c[at + 3] + (x - X3) * (c[at + 4] + (x - X4) * c[at + 5]);
    return c[at] + x * (c[at + 1] + (x - X1) * (c[at + 2] + (x - X2) * inner));
  }

  /** Newton's divided differences. */
  private fit(cell: number): void {
    const values = NODES.map((node) => degreeTax(this.weightBySize, (cell + node) / this.cells, this.exponent));
    for (let order = 1; order < NODES.length; order++) {
      for (let at = NODES.length - 1; at >= order; at--)
        values[at] = (values[at] - values[at - 1]) / (NODES[at] - NODES[at - order]);
    }
    this.coefficients.set(values, 6 * cell);
  }
}
