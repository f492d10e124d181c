// The matrix kernels on the host: makes each twin's outputs and scratch arrays, and runs it on every slab.

import type { HostMemory } from "../../../arrays.js";
import type { Implementation } from "../../../kernels.js";
import { gramSlabRows, type MatrixJobs, type MatrixKernels } from "../../../matrix-kernels.js";
import type { HostContext } from "../../host-context.js";
import { costTerms, updateBackbone } from "./factors.js";
import { loosenBounds, moveToMeans, sample, tallyLayout } from "./kmeans.js";
import { columnSums, SLAB_ROWS, slabCount } from "./slabs.js";

export function matrixKernels(host: HostContext): Implementation<MatrixKernels<HostMemory>> {
  return {
    sparseProduct: (job) => host.onSlabs("sparseProduct", job, slabCount(job.into.rows)),
    async denseProduct(job) {
      const { rows } = job.block;
      const product = job.addTo?.values ?? host.reals(rows * job.small.columns);
      await host.onSlabs("denseProduct", { ...job, product }, slabCount(rows));
      return { rows, columns: job.small.columns, values: product };
    },
    async gram(job) {
      const { left, right } = job;
      const slabRows = gramSlabRows(job, SLAB_ROWS);
      const count = Math.ceil(left.rows / slabRows);
      const slabs = host.reals(count * left.columns * right.columns);
      await host.onSlabs("gram", { ...job, slabRows, slabs }, count);
      return {
        rows: left.columns,
        columns: right.columns,
        values: columnSums(slabs, host.reals(left.columns * right.columns)),
      };
    },
    async residuals(job) {
      const { rows, columns } = job.block;
      const slabs = host.reals(slabCount(rows) * columns);
      await host.onSlabs("residuals", { ...job, slabs }, slabCount(rows));
      return columnSums(slabs, host.reals(columns));
    },
    seedCentres: (job) => seedCentres(host, job),
    lloyd: (job) => lloyd(host, job),
    updateFactor: (job) => host.onSlabs("updateFactor", job, slabCount(job.factor.rows)),
    descendFactor(job) {
      const slabs = slabCount(job.factor.rows);
      return host.onSlabs("descendFactor", { ...job, slopes: host.reals(slabs * job.factor.columns) }, slabs);
    },
    updateBackbone,
    costTerms: (job) => costTerms(job, host.reals(job.backbone.rows)),
  };
}

async function seedCentres(
  host: HostContext,
  { points, k, trials, tie, randoms }: MatrixJobs<HostMemory>["seedCentres"],
) {
  const { rows, columns } = points;
  const centres = host.reals(k * columns);
  const candidates = host.ints(trials).fill(Math.min(Math.floor(randoms[0] * rows), rows - 1));
  const nearest = host.reals(rows).fill(Infinity);
  const tried = host.reals(rows * trials);
  const slabs = host.reals(slabCount(rows) * trials);
  for (let centre = 0; centre < k; centre++) {
    await host.onSlabs("tryCentres", { points, candidates, nearest, tried, sums: slabs.fill(0) }, slabCount(rows));
    const sums = columnSums(slabs, new Float64Array(trials));
    const best = sums.reduce((winner, sum, trial) => (sum < sums[winner] * (1 - tie) ? trial : winner), 0);
    nearest.set(tried.subarray(best * rows, (best + 1) * rows));
    centres.set(points.values.subarray(candidates[best] * columns, (candidates[best] + 1) * columns), centre * columns);
    const draws = randoms.subarray((centre + 1) * trials, (centre + 2) * trials);
    const slabSums = slabs.filter((_, cell) => cell % trials === best);
    candidates.set(sample(nearest, slabSums, draws));
  }
  return { rows: k, columns, values: centres };
}

async function lloyd(host: HostContext, job: MatrixJobs<HostMemory>["lloyd"]) {
  const { points, centres, labels, count, bounds = host.reals(points.rows) } = job;
  const { moved, inertia, length } = tallyLayout(centres);
  // A slab's tally is as large as a Gram matrix, or smaller.
  const slabRows = gramSlabRows({ left: points, right: points }, 4 * SLAB_ROWS);
  const slabs = Math.ceil(points.rows / slabRows);
  const [tallies, total] = [host.reals(slabs * length), host.reals(length)];
  for (let step = 0; step < count; step++) {
    await host.onSlabs("assign", { points, centres, labels, bounds, slabRows, tallies: tallies.fill(0) }, slabs);
    loosenBounds(bounds, labels, moveToMeans(centres, columnSums(tallies, total.fill(0))));
    // After the first step the centres are the means of these labels, so further steps would repeat this one.
    if (step > 0 && total[moved] === 0) break;
  }
  return { moved: total[moved], inertia: total[inertia] };
}
