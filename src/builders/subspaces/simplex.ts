// How far each point of a hyperedge is from the affine hull of the others.
//
// A hyperedge is a base of p + 1 points and an apex. With r the apex's distance from the base's hull, and w(t) the
// barycentric coordinate of its foot for base point t, that point's distance h has 1/h^2 = |grad w(t)|^2 + w(t)^2/r^2.
// So the base is factorised once, and each apex then takes a single projection.

import type { Distance } from "../options.js";
import { type Cloud, dot, orthonormalise } from "./cloud.js";

/** Each point is lifted this far along an axis of its own, so that no base is flat, even in data without noise. */
const LIFT = 1e-6;
const MOST_POWER_STEPS = 200;

export class Simplex {
  private base: ArrayLike<number> = [];
  /** The coordinates, and the axes that lift the base. */
  private readonly width: number;
  private readonly directions: Float64Array;
  /** By base point: the gradient of its barycentric coordinate, along `directions`. */
  private readonly gradients: Float64Array;
  private readonly steepness: Float64Array;
  private readonly offset: Float64Array;
  private readonly foot: Float64Array;
  private readonly barycentric: Float64Array;

  constructor(
    private readonly cloud: Cloud,
    private readonly dimension: number,
    private readonly distance: Distance,
  ) {
    this.width = cloud.dimensions + dimension + 1;
    this.directions = new Float64Array(dimension * this.width);
    this.gradients = new Float64Array((dimension + 1) * dimension);
    this.steepness = new Float64Array(dimension + 1);
    this.offset = new Float64Array(this.width).fill(-LIFT, cloud.dimensions, cloud.dimensions + 1);
    this.foot = new Float64Array(dimension);
    this.barycentric = new Float64Array(dimension + 1);
  }

  setBase(base: ArrayLike<number>): void {
    const { dimension, width, directions, gradients } = this;
    this.base = base;
    gradients.fill(0);
    for (let side = 0; side < dimension; side++) {
      directions.set(this.offsetOf(base[side + 1]), side * width);
      directions[side * width + this.cloud.dimensions + side + 1] = LIFT;
      // The gradients are the rows of the inverse of the triangular factor, which grows by a column.
      const column = orthonormalise(directions, side, width);
      for (let row = 0; row <= side; row++) {
        let sum = row === side ? 1 : 0;
        for (let at = row; at < side; at++) sum -= gradients[(row + 1) * dimension + at] * column[at];
        gradients[side] -= gradients[(row + 1) * dimension + side] = sum / column[side];
      }
    }
    for (let point = 0; point <= dimension; point++)
      this.steepness[point] = dot(gradients, point * dimension, gradients, point * dimension, dimension);
  }

  /** Writes the squared distances of the base's points, and last the apex's, from place `first` on. */
  measure(apex: number, squares: Float64Array, first: number): void {
    const { dimension, width, directions, gradients, steepness, foot, barycentric } = this;
    const offset = this.offsetOf(apex);
    let square = dot(offset, 0, offset, 0, width);
    for (let side = 0; side < dimension; side++)
      square -= (foot[side] = dot(directions, side * width, offset, 0, width)) ** 2;
    square = Math.max(square, 0) + LIFT ** 2;
    for (let point = 0; point <= dimension; point++) {
      barycentric[point] = Number(point === 0) + dot(gradients, point * dimension, foot, 0, dimension);
      squares[first + point] = square / (steepness[point] * square + barycentric[point] ** 2);
    }
    squares[first + dimension + 1] = square;
    if (this.distance === "inhomogeneous") return;
    const own = squares.subarray(first, first + dimension + 2);
    const sum =
      this.distance === "fit" ? this.sumToBestFit(square) : own.reduce((all, each) => all + Math.sqrt(each), 0);
    own.fill((sum / own.length) ** 2);
  }

  private offsetOf(point: number): Float64Array {
    const { offset } = this;
    const { values, dimensions } = this.cloud;
    const [own, origin] = [point * dimensions, this.base[0] * dimensions];
    for (let axis = 0; axis < dimensions; axis++) offset[axis] = values[own + axis] - values[origin + axis];
    return offset;
  }

  /**
   * The points' summed distances from the subspace that fits them best. Its normal is the direction in which the whole
   * simplex's barycentric coordinates change fastest, and the distances are in proportion to those changes.
   */
  private sumToBestFit(square: number): number {
    const { dimension, gradients, barycentric } = this;
    const size = dimension + 1;
    const rows = new Float64Array((size + 1) * size);
    for (let point = 0; point <= size; point++) {
      if (point < size) rows.set(gradients.subarray(point * dimension, (point + 1) * dimension), point * size);
      rows[point * size + dimension] = (point < size ? -barycentric[point] : 1) / Math.sqrt(square);
    }
    const [normal, changes] = [
      new Float64Array(size).fill(1e-3, 0, dimension).fill(1, dimension),
      new Float64Array(size + 1),
    ];
    let value = 0;
    for (let step = 0, before = -1; step < MOST_POWER_STEPS && value - before > 1e-12 * value; step++) {
      orthonormalise(normal, 0, size);
      for (let point = 0; point <= size; point++) changes[point] = dot(rows, point * size, normal, 0, size);
      [before, value] = [value, dot(changes, 0, changes, 0, size + 1)];
      normal.fill(0);
      for (let cell = 0; cell < rows.length; cell++)
        normal[cell % size] += rows[cell] * changes[Math.floor(cell / size)];
    }
    return changes.reduce((sum, change) => sum + Math.abs(change), 0) / value;
  }
}
