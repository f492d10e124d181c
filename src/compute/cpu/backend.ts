// The two backends that run on the host: `reference` and `cpu`.

import { Arena } from "../arena.js";
import { arraysIn, type HostMemory, isHostArray, mapArrays, type OnHost } from "../arrays.js";
import { type Backend, F64 } from "../backend.js";
import { scoped } from "../kernels.js";
import type { Host } from "./host.js";
import { levelKernels } from "./level/kernels.js";
import { matrixKernels } from "./matrix/kernels.js";
import { batchesOfSegments, type Helper, Team } from "./team.js";
import { plainTwins, runItems, tunedTwins } from "./twins.js";

export function hostBackend(name: "cpu" | "reference", helpers: Helper[] = []): Backend<HostMemory> {
  const team = helpers.length > 0 ? new Team(helpers) : undefined;
  const twins = name === "cpu" ? tunedTwins : plainTwins;
  const arena = new Arena<ArrayBufferLike>({
    create: (bytes) => (team ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes)),
    bytesOf: (block) => block.byteLength,
    blocksIn: (value) => arraysIn(value, isHostArray).map((array) => array.buffer),
    largestBlock: Infinity,
  });
  const host: Host = {
    ints: (content) => filled(new Uint32Array(arena.take(4 * lengthOf(content)), 0, lengthOf(content)), content),
    reals: (content) => filled(new Float64Array(arena.take(8 * lengthOf(content)), 0, lengthOf(content)), content),
    async onSegments(twin, job) {
      if (team) await team.run(twin, job, batchesOfSegments(job.level.edgeStart));
      else runItems(twins, twin, job, 0, job.level.segmentCount);
    },
    async onSlabs(twin, job, count) {
      if (team) await team.run(twin, job, [...Array(count + 1).keys()]);
      else runItems(twins, twin, job, 0, count);
    },
  };
  return {
    name,
    adapter: null,
    precision: F64,
    kernels: scoped<HostMemory>({ ...levelKernels(host), ...matrixKernels(host) }, (work) => arena.scope(work)),
    ints: host.ints,
    reals: host.reals,
    download: <Value>(value: Value) =>
      Promise.resolve(mapArrays(value, isHostArray, (array) => array.slice()) as OnHost<Value>),
    scope: (work) => arena.scope(work),
    release(value) {
      arena.release(value);
    },
    usage: () => undefined,
    async close() {
      arena.drain();
      await team?.stop();
    },
  };
}

function lengthOf(content: number | ArrayLike<number>): number {
  return typeof content === "number" ? content : content.length;
}

function filled<Array extends Uint32Array | Float64Array>(array: Array, content: number | ArrayLike<number>): Array {
  if (typeof content === "number") array.fill(0);
  else array.set(content);
  return array;
}
