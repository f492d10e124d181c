// Twins of shaders/matrix/update-factor.wgsl, descend-factor.wgsl, update-backbone.wgsl and cost-terms.wgsl.

import type { HostMemory } from "../../../arrays.js";
import type { MatrixJobs } from "../../../matrix-kernels.js";
import { slabRange } from "./slabs.js";

type Jobs = MatrixJobs<HostMemory>;
export type UpdateFactorJob = Jobs["updateFactor"];
/** `slopes` has a row of room for each slab, which only the SIMD form uses. */
export type DescendFactorJob = Jobs["descendFactor"] & { slopes: Float64Array };

export function updateFactor(job: UpdateFactorJob, slab: number): void {
  const { factor, square, numerator, normalise, tiny, floor } = job;
  const { columns, values } = factor;
  const { first, end } = slabRange(slab, factor.rows);
  for (let row = first; row < end; row++) {
    for (let column = 0; column < columns; column++) {
      const cell = row * columns + column;
      let sum = 0;
      for (let inner = 0; inner < columns; inner++) {
        sum += values[row * columns + inner] * square.values[inner * columns + column];
      }
      const updated = (values[cell] * numerator.values[cell]) / (sum + tiny);
      numerator.values[cell] = values[cell] > 0 ? Math.max(updated, normalise ? tiny : floor) : 0;
    }
  }
  if (normalise) normaliseRows(job, slab);
}

export function normaliseRows({ numerator: { rows, columns, values }, floor }: UpdateFactorJob, slab: number): void {
  const { first, end } = slabRange(slab, rows);
  for (let row = first; row < end; row++) {
    let sum = 0;
    for (let cell = row * columns; cell < (row + 1) * columns; cell++) sum += values[cell];
    for (let cell = row * columns; cell < (row + 1) * columns; cell++) {
      if (values[cell] > 0) values[cell] = Math.max(values[cell] / sum, floor);
    }
  }
}

export function descendFactor(job: DescendFactorJob, slab: number): void {
  const { factor, square, numerator, sweeps, stride, tiny, floor } = job;
  const { columns, values } = factor;
  const { first, end } = slabRange(slab, factor.rows);
  for (let row = first; row < end; row++) {
    for (let step = 0; step < sweeps * columns; step++) {
      const column = step % columns;
      const curvature = square.values[column * columns + column];
      if (curvature <= tiny) continue;
      const cell = row * columns + column;
      let slope = numerator.values[cell];
      for (let inner = 0; inner < columns; inner++) {
        slope -= values[row * columns + inner] * square.values[column * columns + inner];
      }
      const moved = values[cell] + (stride * slope) / curvature;
      values[cell] = moved < floor ? 0 : moved;
    }
  }
}

export function updateBackbone({ backbone, transposed, target, fitted, tiny, floor }: Jobs["updateBackbone"]): void {
  const { rows, columns, values } = backbone;
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const fit = fitted.values[cell];
      const updated = fit > 0 ? (values[cell] * target.values[cell]) / (fit + tiny) : values[cell];
      transposed.values[column * rows + row] = values[cell] = values[cell] > 0 ? Math.max(updated, floor) : 0;
    }
  }
}

export function costTerms({ backbone, target, fitted }: Jobs["costTerms"], terms: Float64Array): Float64Array {
  const { rows, columns, values } = backbone;
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      terms[row] += values[cell] * (fitted.values[cell] - 2 * target.values[cell]);
    }
  }
  return terms;
}
