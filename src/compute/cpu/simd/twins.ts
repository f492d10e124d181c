// The twins that have a SIMD form. Each takes the job of its plain twin, and passes one slab of it to matrix.as,
// descent.as or topics.as.
// All arrays of a job must lie in the given memory.

import type { IterateJob } from "../reference/dense/iterate.js";
import { type DescendFactorJob, normaliseRows, type UpdateFactorJob } from "../reference/matrix/factors.js";
import { type AssignJob, tallyLayout, type TryJob } from "../reference/matrix/kmeans.js";
import type { DenseProductJob, GramJob, ResidualsJob, SparseProductJob } from "../reference/matrix/products.js";
import { slabRange } from "../reference/matrix/slabs.js";
import { type FitTopicsJob, scratchLength } from "../reference/topics/factors.js";
import descentLoopsIn from "./descent.as";
import { address } from "./heap.js";
import { iterateFast } from "./iterate.js";
import iterateLoopsIn from "./iterate.as";
import matrixLoopsIn from "./matrix.as";
import topicLoopsIn from "./topics.as";

/** The rows that one pass over the tiles of a Gram matrix reads: few enough to stay in the cache. */
const GRAM_ROWS = 64;
const DOUBLE = Float64Array.BYTES_PER_ELEMENT;

export function simdTwins(memory: WebAssembly.Memory) {
  const simd = matrixLoopsIn(memory);
  let topicLoops: ReturnType<typeof topicLoopsIn> | undefined;
  let descentLoops: ReturnType<typeof descentLoopsIn> | undefined;
  const descent = () => (descentLoops ??= descentLoopsIn(memory));
  const loopsFor = (isThin = false) => (isThin ? descent() : simd);
  const iterateLoops = iterateLoopsIn(memory);
  return {
    iterate(job: IterateJob, segment: number): void {
      iterateFast(job, segment, iterateLoops);
    },
    sparseProduct({ matrix, block, into, scale, keep, plus }: SparseProductJob, slab: number): void {
      const { first, end } = slabRange(slab, into.rows);
      // The most frequent call, so it is spelt out: V8 allocates an object that has a spread.
      simd.sparseRows({
        first,
        end,
        columns: block.columns,
        start: matrix.start,
        index: matrix.index,
        values: matrix.values,
        block: block.values,
        into: into.values,
        scale,
        keep,
        diagonal: plus?.diagonal ?? 0,
        shift: plus?.shift ?? 0,
        current: plus?.current.values ?? 0,
      });
    },
    denseProduct({ block, small: { columns, values: right }, product, isThin }: DenseProductJob, slab: number): void {
      const { first, end } = slabRange(slab, block.rows);
      const terms = block.columns;
      const left = address(block.values, first * terms);
      const rowStride = DOUBLE * terms;
      const out = address(product, first * columns);
      loopsFor(isThin).addProducts({
        rows: end - first,
        columns,
        terms,
        left,
        rowStride,
        termStride: DOUBLE,
        right,
        out,
      });
    },
    gram({ left, right, slabRows, slabs, isThin }: GramJob, slab: number): void {
      const { first, end } = slabRange(slab, left.rows, slabRows);
      for (let row = first; row < end; row += GRAM_ROWS) {
        loopsFor(isThin).addProducts({
          rows: left.columns,
          columns: right.columns,
          terms: Math.min(GRAM_ROWS, end - row),
          left: address(left.values, row * left.columns),
          rowStride: DOUBLE,
          termStride: DOUBLE * left.columns,
          right: address(right.values, row * right.columns),
          out: address(slabs, slab * left.columns * right.columns),
        });
      }
    },
    updateFactor(job: UpdateFactorJob, slab: number): void {
      const { rows, columns } = job.factor;
      const { first, end } = slabRange(slab, rows);
      const [factor, out] = [job.factor, job.numerator].map(({ values }) => address(values, first * columns));
      const floor = job.normalise ? job.tiny : job.floor;
      simd.updateRows({ rows: end - first, columns, factor, square: job.square.values, out, tiny: job.tiny, floor });
      if (job.normalise) normaliseRows(job, slab);
    },
    descendFactor(job: DescendFactorJob, slab: number): void {
      const { factor, square, numerator, sweeps, stride, tiny, floor, slopes } = job;
      const { rows, columns } = factor;
      const { first, end } = slabRange(slab, rows);
      descent().descendRows({
        ...{ first, end, columns, sweeps, stride, tiny, floor },
        factor: factor.values,
        square: square.values,
        numerator: numerator.values,
        slopes: address(slopes, slab * columns),
      });
    },
    residuals({ block: { rows, columns, values: block }, image, values, slabs }: ResidualsJob, slab: number): void {
      const { first, end } = slabRange(slab, rows);
      const sums = address(slabs, slab * columns);
      simd.addResiduals({ first, end, columns, block, image: image.values, values, sums });
    },
    fitTopics({ matrix, other, cosines, exclusivity, fadesAt, into, scratch }: FitTopicsJob, slab: number): void {
      const { rows, topicCount } = into;
      (topicLoops ??= topicLoopsIn(memory)).fitRows({
        ...{ ...matrix, ...slabRange(slab, rows), topicCount, cosines, exclusivity, fadesAt },
        other: other.slots,
        into: into.slots,
        scratch: address(scratch, slab * scratchLength(topicCount)),
      });
    },

    tryCentres(job: TryJob, slab: number): void {
      const { rows, columns, values: points } = job.points;
      const trials = job.candidates.length;
      const sums = address(job.sums, slab * trials);
      simd.tryCentres({ ...job, ...slabRange(slab, rows), rows, columns, points, trials, sums });
    },
    assign({ points, centres: block, labels, bounds, slabRows, tallies }: AssignJob, slab: number): void {
      const { first, end } = slabRange(slab, points.rows, slabRows);
      const { rows: centreCount, columns, values: centres } = block;
      const tally = address(tallies, slab * tallyLayout(block).length);
      simd.assignPoints({ first, end, columns, centreCount, points: points.values, centres, labels, bounds, tally });
    },
  };
}
