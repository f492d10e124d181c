// Compares the kernels of `dense` with their twins on a scenario, by the checks that `doctor` makes.
// It uses no test framework, so that Node, Deno and Chromium run the same code.

import { compareLevelKernels } from "../../src/doctor/level-checks.ts";
import { scenarioLevel } from "./kernel-scenarios.js";

/** Returns, by kernel, the first difference in each output. `accuracy` is the relative error allowed in reals. */
export function compareKernels(backend, scenario, accuracy) {
  return compareLevelKernels(backend, scenarioLevel(scenario), accuracy);
}

/** What `compareKernels` returns when nothing differs. */
export function noDifferences(scenario) {
  const kernels = [
    "arrange",
    "iterate",
    "weigh",
    "rank",
    "sweep",
    "restrict",
    "orElse",
    "split",
    "components",
    "regroup",
  ];
  return Object.fromEntries(
    [...kernels, ...(scenario.includes("directed") ? ["sweepPairs"] : [])].map((name) => [name, []]),
  );
}
