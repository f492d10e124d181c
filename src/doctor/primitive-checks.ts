// Compares the building blocks of the shaders with plain JavaScript, at lengths that no kernel's check could afford.

import type { Gpu } from "../compute/gpu/gpu.js";
import { scan, sort } from "../compute/gpu/primitives.js";
import { below, seededRandom } from "../core/random.js";
import { absoluteDifference, type Differences } from "./differences.js";

/** So many that each workgroup of the scan takes several tiles, and the last one a part of one. */
const SCANNED = 2 ** 22 + 4099;
const SORTED = 150_001;

export async function comparePrimitives(gpu: Gpu): Promise<Differences> {
  const random = seededRandom(1);
  const counts = new Uint32Array(SCANNED).map(() => below(100, random));
  // Half of the keys are among a few, so that stability shows.
  const keys = new Uint32Array(SORTED).map(() =>
    random() < 0.5 ? 2 ** 30 * below(4, random) : below(2 ** 24, random) * 255,
  );
  const places = keys.map((_, at) => at);
  const copied = gpu.allocate("ints", 4 * Math.floor(SORTED / 4));
  gpu.bind("primitives/copy", { values: gpu.ints(keys), copied })("main", copied.length / 4);
  const actual = await gpu.download({
    sums: scan(gpu, gpu.ints(counts)),
    sorted: sort(gpu, { keys: gpu.ints(keys), values: gpu.ints(places) }, 2 ** 32),
    copied,
  });
  let total = 0;
  return {
    scan: absoluteDifference(
      "sums",
      counts.map((count) => (total += count) - count),
      actual.sums,
    ),
    sort: [
      ...absoluteDifference("keys", keys.toSorted(), actual.sorted.keys),
      ...absoluteDifference(
        "values",
        places.toSorted((a, b) => keys[a] - keys[b] || a - b),
        actual.sorted.values,
      ),
    ],
    copy: absoluteDifference("copied", keys.subarray(0, copied.length), actual.copied),
  };
}
