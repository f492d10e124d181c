// As kernel-parity.js, for the matrix kernels. Inputs are small whole numbers, so most sums are exact even in f32.

import { isHostArray, mapArrays } from "../../src/compute/arrays.ts";
import { hostBackend } from "../../src/compute/cpu/backend.ts";
import { longRowsOf } from "../../src/compute/matrix-kernels.ts";
import { randomOf, range } from "./hypergraphs.js";
import { differencesOf } from "./kernel-parity.js";

export const MATRIX_SCENARIOS = {
  "one row": { rows: 1, columns: 4, k: 1, hub: 1 },
  "rows that fill no tile": { rows: 7, columns: 8, k: 7, hub: 0 },
  "several slabs, and a hub of 100,000 entries": { rows: 9001, columns: 20, k: 5, hub: 100_000 },
  "200 columns and 90 centres": { rows: 301, columns: 200, k: 90, hub: 70 },
};

export const NO_MATRIX_DIFFERENCES = Object.fromEntries(
  [
    "sparseProduct",
    "denseProduct",
    "gram",
    "residuals",
    "seedCentres",
    "lloyd",
    "updateFactor",
    "updateBackbone",
    "costTerms",
  ].map((name) => [name, []]),
);

export async function compareMatrixKernels(backend, scenario, accuracy) {
  const { rows, columns, k, hub } = MATRIX_SCENARIOS[scenario];
  const random = randomOf(rows);
  const reals = (length) => Float64Array.from(range(length), () => Math.floor(9 * random()) - 4);
  const blockOf = (rows, columns) => ({ rows, columns, values: reals(rows * columns) });

  const twin = hostBackend("reference");
  const differences = {};
  async function compare(kernel, hostJob) {
    const outputs = [];
    for (const each of [twin, backend]) {
      const job = mapArrays(hostJob, isHostArray, (array) =>
        each[array instanceof Uint32Array ? "ints" : "reals"](array),
      );
      const result = await each.kernels[kernel](job);
      const { into, centres, labels, numerator, backbone, transposed } = job;
      outputs.push(await each.download({ result, into, centres, labels, numerator, backbone, transposed }));
      each.release([job, result]);
    }
    (differences[kernel] ??= []).push(...differencesOf(...outputs, accuracy, () => false));
    return outputs[0];
  }

  const start = [0];
  for (const row of range(rows)) start.push(start[row] + (row === rows >> 1 ? hub : Math.floor(6 * random())));
  const index = Uint32Array.from(range(start[rows]), () => (rows + 3) * random());
  const matrix = { start: Uint32Array.from(start), index, values: reals(index.length), ...longRowsOf(start) };
  const [block, other] = [blockOf(rows, columns), blockOf(rows, columns)];
  const product = { matrix, block: blockOf(rows + 3, columns), into: other };
  await compare("sparseProduct", { ...product, scale: 1, keep: 0 });
  await compare("sparseProduct", {
    ...product,
    scale: 0.5,
    keep: -2,
    plus: { diagonal: reals(rows), shift: 0.25, current: block },
  });
  await compare("denseProduct", { block, small: blockOf(columns, columns + 4) });
  await compare("denseProduct", { block, small: blockOf(columns, columns), addTo: other });
  await compare("gram", { left: block, right: blockOf(rows, columns + 4) });
  await compare("residuals", { block, image: other, values: reals(columns) });

  // Zeros stand for padding where they are updated, and reach the floor where they multiply.
  const positive = (rows, columns) => ({ rows, columns, values: reals(rows * columns).map(Math.abs) });
  const guards = { tiny: 2 ** -6, floor: 2 ** -9 };
  for (const normalise of [false, true]) {
    const [factor, numerator] = [positive(rows, columns), positive(rows, columns)];
    await compare("updateFactor", { factor, numerator, square: positive(columns, columns), normalise, ...guards });
  }
  const [backbone, target, fitted] = range(3).map(() => positive(columns, columns + 4));
  await compare("updateBackbone", { backbone, target, fitted, transposed: blockOf(columns + 4, columns), ...guards });
  await compare("costTerms", { backbone, target, fitted });

  // Points around k far corners, so that no label hangs on rounding.
  const corners = reals(k * columns);
  const points = {
    rows,
    columns,
    values: block.values.map((value, cell) => value + 100 + 9 * corners[cell % corners.length]),
  };
  const randoms = Float64Array.from(range(3 * k), () => Math.fround(random()));
  const { result: centres } = await compare("seedCentres", { points, k, trials: 3, tie: 1e-5, randoms });
  const { labels } = await compare("lloyd", { points, centres, labels: new Uint32Array(rows), count: 1 });
  // One more centre, far from every point, stays empty.
  const withEmpty = {
    rows: k + 1,
    columns,
    values: Float64Array.of(...centres.values, ...new Array(columns).fill(999)),
  };
  await compare("lloyd", { points, centres: withEmpty, labels, count: 3 });
  return differences;
}
