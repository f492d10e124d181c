// As kernel-parity.js, for the matrix kernels.

import { compareMatrixKernels as compare } from "../../src/doctor/matrix-checks.ts";

export const MATRIX_SCENARIOS = {
  "one row": { rows: 1, columns: 4, k: 1, hub: 1 },
  "rows that fill no tile": { rows: 7, columns: 8, k: 7, hub: 0 },
  "several slabs, and a hub of 100,000 entries": { rows: 17_001, columns: 20, k: 5, hub: 100_000 },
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
    "descendFactor",
    "updateBackbone",
    "costTerms",
    "factorisation",
  ].map((name) => [name, []]),
);

export function compareMatrixKernels(backend, scenario, accuracy) {
  return compare(backend, MATRIX_SCENARIOS[scenario], accuracy);
}
