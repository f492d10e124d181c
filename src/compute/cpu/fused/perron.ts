// The Perron vectors of a level, by the solver of the fused rounds.

import type { Yielder } from "../../../core/yielding.js";
import type { SolveJob } from "../../fused-rounds.js";
import { Crew, type WasmContext } from "./crew.js";
import { intsAt, loadLevel, reserveBuffers, SEGMENT_INTS } from "./edge-buffers.js";

/** By side: the masses. Undefined if the level does not fit in the WebAssembly memory. */
export async function fusedPerronVectors(context: WasmContext, job: SolveJob, yielder: Yielder) {
  const { level, norms } = job;
  const { segmentCount, vertexCount, vertexStart } = level;
  const buffers = reserveBuffers(context, level, segmentCount);
  const masses = norms.flatMap(() => context.reserve(8 * vertexCount) ?? []);
  const crew = Crew.hire(context, job);
  if (!buffers || !crew || masses.length < norms.length) return undefined;
  loadLevel(context, buffers, level);
  const segments = intsAt(context, buffers.segments, SEGMENT_INTS * segmentCount);
  const goal = { kind: "masses", masses, vertexStart } as const;
  await crew.run(buffers, level.edgeCount, { goal, segments, largeCount: segmentCount }, yielder);
  return masses.map((address) => new Float64Array(context.memory.buffer, address, vertexCount));
}
