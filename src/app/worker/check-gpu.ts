// Checks and times this browser's GPU, as `doctor --bench` does.

import type { Findings } from "../../doctor/examine.js";
import { currentPlatform } from "../../runtime/platform.js";

export async function checkGpu(triples: number, onStep: (doing: string) => void): Promise<Findings> {
  const platform = currentPlatform();
  const { examine } = await import("../../doctor/examine.js");
  return examine(platform, await platform.requestAdapter(), triples, onStep);
}
